// Reads what `ghdl --synth --out=raw` prints: every gate with its inputs, and nothing rewritten.
import { ImportError } from '../cells.js';

export interface Wire {
  readonly id: string;
  readonly name: string;
  readonly width: number;
}

export interface RawGate {
  /** `$add` for a gate, or `\name` for an instance of a module. */
  readonly type: string;
  /** `%12` if GHDL made it up, else such as `\block.\signal`. */
  readonly name: string;
  readonly parameters: readonly number[];
  readonly inputs: readonly Wire[];
  readonly outputs: readonly Wire[];
}

export interface RawModule {
  readonly name: string;
  readonly inputs: { name: string; width: number }[];
  readonly outputs: { name: string; width: number; driver?: Wire }[];
  readonly gates: RawGate[];
  /** The wires that stand for its inputs, by name. */
  readonly read: Map<string, Wire>;
}

const MODULE = /\s*module \{m\d+\} (.+)/y;
const PORT = /\s*(input|output) (.+?)(?:\[(-?\d+):0\])?;/y;
const REMARK = /\s*(?:parameter|attribute) .*/y;
const OUTPUT = /\s*(\\[^{\n]+) := /y;
const WIRE = /\s*([%\\$][^{\n]*)\{n(\d+)w(\d+)\}/y;
const LITERAL = /\d+'uh([\da-f]+)/y;
const GATE = /\s*([\\$][^{\n]*)\{i\d+\}(?: #\(([^)]*)\))?/y;
const ATTRIBUTES = /(?: ?\(\*.*?\*\))+/y;
const PIN = /\s*\.[^{\n]*\{p\d+\}: /y;
const SLICE = /\[(?:\d+:)?(\d+)\]/y;
const NOTHING: Wire = { id: '', name: '', width: 0 };

/** The top module comes first. */
export function parseRaw(text: string): RawModule[] {
  const modules: RawModule[] = [];
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const fail = (): never => {
    const near = text.slice(at, at + 80).trim();
    throw new ImportError(`GHDL's netlist has a form that is not known, at "${near}".`, 'tool');
  };
  const wire = (): Wire => {
    const [, name = '', id = '', width] = take(WIRE) ?? fail();
    return { id, name, width: Number(width) };
  };
  /** A wire that is read only once is defined where it is read. */
  const value = (module: RawModule): Wire => {
    if (take(/\s*\?(?:\{n0\w*\})?/y)) return NOTHING;
    const outputs: Wire[] = [];
    if (take(/\s*\(/y)) {
      do outputs.push(wire());
      while (take(/,/y));
      if (!take(/\)/y)) fail();
    } else outputs.push(wire());
    const [first = NOTHING] = outputs;
    if (take(/ := /y)) define(module, outputs);
    else if (!first.name.includes(':')) module.read.set(first.name, first);
    return first;
  };
  const define = (module: RawModule, outputs: Wire[], header = take(GATE)): void => {
    const name = outputs[0]?.name.replace(/:[^:]*$/, '') ?? '';
    const add = (type: string, parameters: number[], inputs: Wire[]): void =>
      void module.gates.push({ type, name, parameters, inputs, outputs });
    if (!header) {
      const digits = take(LITERAL)?.[1];
      if (digits) {
        add('$const_UB32', [parseInt(digits, 16)], []);
        return;
      }
      const whole = value(module);
      add('$extract', [Number((take(SLICE) ?? fail())[1])], [whole]);
      return;
    }
    take(ATTRIBUTES);
    const inputs: Wire[] = [];
    if (take(/ \(/y)) {
      do {
        take(PIN);
        inputs.push(value(module));
      } while (take(/,/y));
      if (!take(/\)/y)) fail();
    }
    const parameters = header[2]?.split(',').map((item) => Number(item.split('=').at(-1)));
    add(header[1] ?? '', parameters ?? [], inputs);
  };

  while (!take(/\s*$/y)) {
    const name = take(MODULE)?.[1];
    if (name) modules.push({ name, inputs: [], outputs: [], gates: [], read: new Map() });
    if (name || take(REMARK)) continue;
    const module = modules.at(-1) ?? fail();
    let match;
    if ((match = take(PORT))) {
      const ports = match[1] === 'input' ? module.inputs : module.outputs;
      ports.push({ name: match[2] ?? '', width: Number(match[3] ?? 0) + 1 });
    } else if ((match = take(OUTPUT))) {
      const port = match[1];
      (module.outputs.find(({ name }) => name === port) ?? fail()).driver = value(module);
    } else if ((match = take(GATE))) define(module, [], match);
    else value(module);
  }
  return modules.filter(({ name }) => name !== '$top');
}

/** The user's names in one of GHDL's, without those that it made up. */
export function namesIn(name: string): string[] {
  return name.split('.').flatMap((part) => (/^[%$]/.test(part) ? [] : part.replace(/^\\/, '')));
}

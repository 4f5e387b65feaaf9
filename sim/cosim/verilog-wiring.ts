// Reads what `iverilog -tvlog95 -pfileline=1` prints: the elaborated design, with macros, parameters
// and generates resolved, one statement a line, and each statement's place in a comment.
import { splitOutside } from './unit.js';
import { ALL_BITS, type Drive, type Net, type Place } from './wiring.js';

const MODULE = /^module (\S+?) ?(?:\((.*)\))?;.*\n([^]*?)^endmodule/gm;
const PLACE = / ?\/\* (\S+):(\d+) \*\//g;
const DECLARATION = /^ {2}(input|output|inout|wire|tri|reg) (?:signed )?(?:\[.*?\] )?(\w+)( = )?/;
const ASSIGNMENT = /(?:^|\s)(\w+(?:\[[^=]*\])?|\{[^=]*\}) (<?=) (.*);$/;
const INSTANCE = /^ {2}(\S+) +\S+ ?\((.*)\);$/;
const HIGH_IMPEDANCE = /'s?[bh][\da-fx]*z/i;

interface Module {
  readonly nets: Map<string, Net>;
  readonly inputs: Set<string>;
  readonly ports: readonly string[];
  readonly lines: readonly { readonly code: string; readonly place: Place }[];
}

/** A statement of a module, with the conditions that it has read and the variables that it has set so far. */
interface Block {
  readonly kind: string;
  readonly reads: Net[];
  readonly sets: Net[];
}

/** The ports of a module, each with all that is behind it. `fileOf` gives a copy's own name. */
export function verilogPorts(text: string, top: string, fileOf: (copy: string) => string): Net[] {
  const modules = new Map(
    [...text.matchAll(MODULE)].map(([, name = '', ports = '', body = '']) => [
      name,
      declare(ports.split(', '), body, fileOf),
    ]),
  );
  for (const module of modules.values()) wire(module, modules, HIGH_IMPEDANCE.test(text));
  const module = modules.get(top);
  return module?.ports.flatMap((port) => module.nets.get(port) ?? []) ?? [];
}

function declare(ports: string[], body: string, fileOf: (copy: string) => string): Module {
  const lines = body.split('\n').map((text) => {
    const [, file = '', line = 0] = [...text.matchAll(PLACE)].at(-1) ?? [];
    return { code: text.replace(PLACE, ''), place: { file: fileOf(file), line: Number(line) } };
  });
  const module = { nets: new Map<string, Net>(), inputs: new Set<string>(), ports, lines };
  for (const { code, place } of lines) {
    const [, kind, name, initial] = DECLARATION.exec(code) ?? [];
    if (!name) continue;
    if (kind === 'input') module.inputs.add(name);
    const hasValue = module.inputs.has(name) || initial !== undefined;
    module.nets.set(name, { name, ...place, hasValue, drives: [], reads: [] });
  }
  return module;
}

function wire(module: Module, modules: ReadonlyMap<string, Module>, mayFloat: boolean): void {
  const netsIn = (code: string): Net[] =>
    (code.match(/(?<!['\w])\w+/g) ?? []).flatMap((word) => module.nets.get(word) ?? []);
  const drive = (target: string, made: Drive, reads: Net[], isSure: boolean): void => {
    for (const part of splitOutside(target.replace(/^\{(.*)\}$/, '$1'), ',')) {
      const [net] = netsIn(part);
      net?.drives.push({ ...made, bits: isSure ? literalBits(part) : undefined });
      net?.reads.push(...reads);
    }
  };
  // A statement of the module begins a block, and a process goes on in lines that are indented further.
  let block: Block = { kind: '', reads: [], sets: [] };
  for (const { code, place } of module.lines) {
    const kind = /^ {2}(?!end\b|else\b|endcase\b)(\S+)/.exec(code)?.[1];
    if (kind) block = { kind, reads: [], sets: [] };
    // Processes may share a scratch variable, which each sets before it reads it.
    for (const net of netsIn(code.replace(ASSIGNMENT, ' $3')))
      if (block.sets.includes(net)) net.drives.push({ ...place, driver: block });
    const [, type = '', connections = ''] = INSTANCE.exec(code) ?? [];
    const inner = modules.get(type);
    const assignment = ASSIGNMENT.exec(code);
    if (inner) {
      const actuals = splitOutside(connections.replace(/(^|,)\s*(?=,|$)/g, '$1 0'), ',');
      actuals.forEach((actual, at) => {
        const port = inner.nets.get(inner.ports[at] ?? '');
        if (port && inner.inputs.has(port.name)) port.reads.push(...netsIn(actual));
        else drive(actual, { ...place, driver: {} }, port ? [port] : [], !!port && !mayFloat);
      });
    } else if (assignment) {
      const [, target = '', operator, value = ''] = assignment;
      block.reads.push(...netsIn(code.slice(0, assignment.index)));
      const reads = [...netsIn(value), ...block.reads];
      if (block.kind === 'initial') for (const net of netsIn(target)) net.hasValue = true;
      else {
        const isSure = /^(?:assign|always)$/.test(block.kind) && !HIGH_IMPEDANCE.test(value);
        drive(target, { ...place, driver: block }, reads, isSure);
        if (block.kind === 'always' && operator === '=') block.sets.push(...netsIn(target));
      }
    } else if (!DECLARATION.test(code)) {
      block.reads.push(...netsIn(code));
      // A gate, a task or whatever else is not understood may drive any net that it names.
      if (!/^(?:always|initial|function)$/.test(block.kind))
        for (const net of netsIn(code)) net.drives.push({ ...place, driver: block });
    }
  }
}

/** Of `a`, `a[3]` or `a[7:0]`. */
function literalBits(target: string): Drive['bits'] {
  if (/^\w+$/.test(target)) return ALL_BITS;
  const [, left, right = left] = /^\w+\[(\d+)(?::(\d+))?\]$/.exec(target) ?? [];
  const ends = [Number(left), Number(right)];
  return left === undefined ? undefined : [Math.min(...ends), Math.max(...ends)];
}

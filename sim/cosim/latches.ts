// GHDL 2.0 refuses only a few latches. The others show in the netlist that it prints: as a mux
// that feeds itself, or as a signal that is left undefined.
import type { Finding } from '../findings.js';
import { hdlWarning } from './sensitivity.js';
import { lineAt, type Source } from './unit.js';
import { baseType, withoutVhdlComments } from './vhdl-source.js';

/** Those inside a process, which are the registers, are indented further. */
const ASSIGNMENT =
  /^(?: {2}-- (.+):(\d+):\d+\n)? {2}(?:with (\w+) select )?(\w+) <=\s+([^;]*);(.*)/gm;
const REFUSAL = /^(.+?):(\d+):\d+:.*latch inferr?ed for net "([^"]+)"/gm;
const UNDEFINED = /^(?:'X'|"X+"|\(.*=> 'X'\))$/;
const TEMPORARY = /^n\d+(?:_[oq])?$/;

interface Place {
  readonly file: string;
  readonly line: number;
}
interface Latch extends Place {
  readonly signal: string;
}
interface Net extends Place {
  readonly value: string;
  readonly selector: string | undefined;
  readonly isSignal: boolean;
}
type Nets = ReadonlyMap<string, Net>;

/** `netlist` and `messages` are what `ghdl --synth` prints, with the user's file names. */
export function findLatches(
  netlist: string,
  messages: string,
  sources: readonly Source[],
): Finding[] {
  const codes = new Map(
    sources.map(({ file, text }) => [file, withoutVhdlComments(text).toLowerCase()]),
  );
  const valuesOf = (signal: string, file: string, bits: number): number =>
    countValues(signal.toLowerCase(), bits, codes.get(file) ?? '', sources);
  const refused = [...messages.matchAll(REFUSAL)].map(([, file = '', line, signal = '']) => {
    return { file, line: Number(line), signal };
  });
  const printed = netlist
    .split(/^architecture /m)
    .map(readNets)
    .flatMap((nets) => [...selfFeeding(nets, valuesOf), ...leftUndefined(nets, codes)]);
  const latches = [...refused, ...printed]
    .map((latch) => ({ ...latch, signal: latch.signal.toLowerCase() }))
    .filter((latch) => !waitsForClock(latch, codes.get(latch.file) ?? ''));
  const distinct = new Map(latches.map((latch) => [`${latch.file} ${latch.signal}`, latch]));
  return [...distinct.values()].map(({ signal, file, line }) =>
    hdlWarning(
      'hdl/latch',
      { file, line },
      `${signal} becomes a latch, because some path through its logic does not assign it. Give it a default value first, or an else.`,
    ),
  );
}

function readNets(architecture: string): Nets {
  return new Map(
    [...architecture.matchAll(ASSIGNMENT)].map(
      ([, file = '', line, selector, name = '', value = '', remark = '']) => [
        name,
        { file, line: Number(line), selector, value, isSignal: remark.includes('signal)') },
      ],
    ),
  );
}

function selfFeeding(
  nets: Nets,
  valuesOf: (signal: string, file: string, bits: number) => number,
): Latch[] {
  // `when others => null` is harmless if the other choices already cover every value.
  const reachesOthers = ({ selector = '', file }: Net): boolean => {
    const tests = [...closure([selector], (name) => joined(nets.get(name)?.value ?? ''))]
      .map((name) => nets.get(name)?.value ?? '')
      .filter((value) => joined(value).length === 0)
      .map((value) => /^'1' when (?:wrap_)?(\w+) = "(\d+)"/.exec(value));
    const [, signal = '', bits = ''] = tests[0] ?? [];
    return tests.every(Boolean) && tests.length < valuesOf(signal, file, bits.length);
  };
  const passedOn = (name: string): string[] => {
    const net = nets.get(name);
    if (!net) return [];
    const choices = net.value.split(net.selector ? /,\s+/ : ' else ');
    return choices
      .filter((choice) => !choice.endsWith(' when others') || reachesOthers(net))
      .flatMap((choice) => /^(\w+)(?: when |$)/.exec(choice)?.[1] ?? []);
  };
  const inputs = new Map([...nets.keys()].map((name) => [name, passedOn(name)]));
  const behind = (name: string): Set<string> =>
    closure(inputs.get(name) ?? [], (input) => inputs.get(input) ?? []);

  return [...nets].flatMap(([name, { value }]) => {
    const mux = nets.get(value);
    if (TEMPORARY.test(name) || !mux?.value.includes(' when ')) return [];
    const holds = behind(value).has(value);
    return holds ? { file: mux.file, line: mux.line, signal: name.replace(/^wrap_/, '') } : [];
  });
}

function leftUndefined(nets: Nets, codes: ReadonlyMap<string, string>): Latch[] {
  return [...nets].flatMap(([signal, { value, isSignal, file, line }]) => {
    if (!isSignal || !UNDEFINED.test(value)) return [];
    const code = codes.get(file) ?? '';
    const isAssigned = assignmentTo(signal, `(?!\\s*(?:'[xu-]'|\\(\\s*others\\s*=>\\s*'[xu-]'))`);
    return isAssigned.test(code) ? { file, line, signal } : [];
  });
}

/** GHDL does not take `wait until CLK = '1'` for an edge, as other tools do. */
function waitsForClock({ signal, line }: Latch, code: string): boolean {
  return [...code.matchAll(/\bprocess\b[^]*?\bend\s+process\b/g)].some(
    ({ 0: body, index }) =>
      /\bwait\s+(?:on|until)\b/.test(body) &&
      (assignmentTo(signal).test(body) ||
        (lineAt(code, index) <= line && line <= lineAt(code, index + body.length))),
  );
}

/** How many values a signal has, or 0 if its declaration does not show that. */
function countValues(
  signal: string,
  bits: number,
  code: string,
  sources: readonly Source[],
): number {
  const declaration = `\\b${signal}\\s*(?:,[\\w\\s,]+)?:\\s*(?:(?:in|out|inout|buffer)\\s+)?([\\w.]+)`;
  const type = baseType(new RegExp(declaration).exec(code)?.[1] ?? '', sources);
  if (/(?:vector|signed)$/.test(type)) return 2 ** bits;
  const enumeration = new RegExp(`\\btype\\s+${type}\\s+is\\s*\\(([^)]*)`, 'i');
  const literals = sources.map(({ text }) => enumeration.exec(withoutVhdlComments(text))?.[1]);
  return literals.find(Boolean)?.split(',').length ?? 0;
}

function assignmentTo(signal: string, value: string = ''): RegExp {
  const name = signal.replace(/\W.*/, '');
  return new RegExp(`\\b${name}\\s*(?:\\([^;]*?\\)\\s*)?<=${value}`);
}

/** The nets of `a & b` or `a or b`. */
function joined(value: string): string[] {
  return /^\w+(?: (?:&|or) \w+)+$/.test(value) ? value.split(/ (?:&|or) /) : [];
}

function closure(start: readonly string[], next: (name: string) => string[]): Set<string> {
  const found = new Set(start);
  for (const name of found) for (const other of next(name)) found.add(other);
  return found;
}

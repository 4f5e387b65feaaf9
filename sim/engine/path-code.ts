import { Bank } from '../../rtl/analysis/memories.js';
import type { Signal } from '../../rtl/language/expr.js';
import { signalsIn } from '../../rtl/language/netlist.js';
import { compileFunction, Emitter } from './javascript.js';
import { fullLength, LOG_END } from './log.js';
import type { Path } from './path.js';
import type { Program } from './program.js';

/**
 * Takes a path, from the log's cycle `first`, and gives the cycles done: 0 if a guard fails. A path
 * that ends where it began is repeated while the guards hold, the log has room and `most` allows.
 */
export type PathCode = (values: Int32Array, log: Int32Array, first: number, most: number) => number;

export function compilePath(
  program: Program,
  { guards, watched, stores, writes: words }: Omit<Path, 'endKey' | 'meetsUntil'>,
  repeats: boolean,
): PathCode {
  const local = (signal: Signal): string => `s${program.slot(signal)}`;
  const cell = (signal: Signal): string => `v[${program.slot(signal)}]`;
  const emitter = new Emitter(local, (bank) => program.slot(bank));
  const { lines } = emitter;
  for (const guard of guards) lines.push(`if (!${emitter.value(guard)}) break;`);

  const width = watched[0]?.length ?? 0;
  const rows = watched.flatMap((terms, cycle) => {
    const isSame = terms.every((term, at) => term === watched[cycle - 1]?.[at]);
    return isSame ? [] : { cycle, levels: terms.map((term) => emitter.value(term)) };
  });
  const writes = rows.flatMap(({ cycle, levels }) => [`n + ${cycle}`, ...levels]);
  const logging = `${writes.map((value, at) => `log[end + ${at}] = ${value};`).join(' ')} end += ${writes.length};`;
  // A loop in which nothing moves, such as idling, must not fill the log.
  const still = repeats && rows.length === 1 ? (rows[0]?.levels ?? []) : [];
  const changed = ['n === first', ...still.map((level, at) => `w${at} !== ${level}`)].join(' || ');
  const remember = still.map((level, at) => `w${at} = ${level};`).join(' ');
  lines.push(still.length > 0 ? `if (${changed}) { ${remember} ${logging} }` : logging);

  const stored = [...stores.keys()];
  const next = [...stores.values()].map((term, at) => `const next${at} = ${emitter.value(term)};`);
  const written = words.map(({ bank, when, address, value }) => {
    const word = `v[${program.slot(bank)} + ${emitter.value(address)}]`;
    return `if (${emitter.value(when)}) ${word} = ${emitter.value(value)};`;
  });
  const ports = words.flatMap(({ when, address, value }) => [when, address, value]);
  const read = signalsIn([...guards, ...watched.flat(), ...stores.values(), ...ports]).filter(
    (signal) => !(signal instanceof Bank),
  );
  const goesOn = repeats ? `n <= last && end < ${fullLength(width)}` : 'false';
  return compileFunction(
    ['v', 'log', 'first', 'most'],
    [
      ...[...new Set([...read, ...stored])].map(
        (signal) => `let ${local(signal)} = ${read.includes(signal) ? cell(signal) : 0};`,
      ),
      ...still.map((_, at) => `let w${at} = 0;`),
      `let n = first, end = log[${LOG_END}];`,
      `const last = first + most - ${watched.length};`,
      'do {',
      ...lines,
      ...next,
      ...written,
      ...stored.map((signal, at) => `${local(signal)} = next${at};`),
      `n += ${watched.length};`,
      `} while (${goesOn});`,
      'if (n === first) return 0;',
      ...stored.map((signal) => `${cell(signal)} = ${local(signal)};`),
      `log[${LOG_END}] = end;`,
      'return n - first;',
    ],
    emitter.tables,
  ) as PathCode;
}

import type { Bit, Cell } from '../cells.js';
import { times } from '../words/fold.js';
import { extended, pin } from './pins.js';
import type { Wiring } from './wiring.js';

/** The levels that some bits must have. */
type Pattern = ReadonlyMap<Bit, boolean>;

/** What the conditions of a `$pmux` say about the `case` that it came from. */
export interface Case {
  /** No two conditions can hold at once. */
  readonly exclusive: boolean;
  /** For a case on few bits: those, and the arm that each of their values takes, if any. */
  readonly table?: { readonly index: Bit[]; readonly arms: (number | undefined)[] };
}

const MOST_INDEX_BITS = 12;
const DEEPEST_CONDITION = 64;

export function readCase(cell: Cell, wiring: Wiring): Case {
  const patterns = pin(cell, 'S').flatMap((bit, arm) =>
    patternsOf(bit, wiring, DEEPEST_CONDITION).map((pattern) => ({ pattern, arm })),
  );
  const index = [...new Set(patterns.flatMap(({ pattern }) => [...pattern.keys()]))];
  if (index.length > MOST_INDEX_BITS) {
    const exclusive = patterns.every((a, at) =>
      patterns.every(
        (b, other) =>
          other >= at ||
          a.arm === b.arm ||
          [...a.pattern].some(([bit, level]) => b.pattern.get(bit) === !level),
      ),
    );
    return { exclusive };
  }
  const order = wiring.netsOf(index[0] ?? 'x')[0]?.bits ?? [];
  if (index.every((bit) => order.includes(bit)))
    index.sort((a, b) => order.indexOf(a) - order.indexOf(b));
  const arms = times<number | undefined>(2 ** index.length, () => undefined);
  for (const { pattern, arm } of patterns) {
    const values = index.reduce<number[]>(
      (lower, bit, at) => {
        const level = pattern.get(bit);
        const raised = lower.map((value) => value + 2 ** at);
        return level === undefined ? [...lower, ...raised] : level ? raised : lower;
      },
      [0],
    );
    for (const value of values) {
      if ((arms[value] ??= arm) !== arm) return { exclusive: false };
    }
  }
  return { exclusive: true, table: index.length > 0 ? { index, arms } : undefined };
}

/** Whether every value of the index that has a name, or else every value, has an arm. */
export function isComplete({ table }: Case, wiring: Wiring): boolean {
  if (!table) return false;
  const { index, arms } = table;
  const named = wiring
    .netsOf(index[0] ?? 'x')
    .find(({ labels, bits }) => labels && bits.join() === index.join());
  return [...(named?.labels ?? arms).keys()].every((value) => arms[value] !== undefined);
}

/** `bit` is high exactly when one of these matches. */
function patternsOf(bit: Bit, wiring: Wiring, depth: number): Pattern[] {
  if (bit === '0') return [];
  if (bit === '1') return [new Map()];
  const itself = [new Map([[bit, true]])];
  const cell = wiring.drivers.get(bit);
  if (!cell || depth === 0 || pin(cell, 'Y').length !== 1) return itself;
  const width = Math.max(pin(cell, 'A').length, pin(cell, 'B').length);
  const [a, b] = [extended(cell, 'A', width), extended(cell, 'B', width)];
  const isOr =
    ['$reduce_or', '$logic_or'].includes(cell.type) || (cell.type === '$or' && width === 1);
  // Only the first operand is followed far, which keeps shared gates from being walked again and again.
  if (isOr)
    return [...a, ...b].flatMap((part, at) =>
      patternsOf(part, wiring, at ? depth >> 3 : depth - 1),
    );
  if (cell.type !== '$eq' && cell.type !== '$logic_not' && (cell.type !== '$not' || width > 1))
    return itself;
  const pattern = new Map<Bit, boolean>();
  for (const [at, left] of a.entries()) {
    const [tested, level] = typeof left === 'number' ? [left, b[at]] : [b[at] ?? 'x', left];
    if ((level !== '0' && level !== '1') || tested === 'x' || tested === 'z') return itself;
    const known = typeof tested === 'number' ? pattern.get(tested) : tested === '1';
    if (known === (level === '0')) return [];
    if (typeof tested === 'number') pattern.set(tested, level === '1');
  }
  return [pattern];
}

import { isBelow } from '../analysis/memories.js';
import { constant, type Expr, type Op } from '../language/expr.js';
import type { Memory } from '../language/netlist.js';
import { ifElse } from '../language/operators.js';

/** These stand alone in an assignment, so that no language's rules for widths come into play. */
export const STANDALONE: readonly Op[] = ['mul', 'div', 'rem', 'shl', 'shr', 'read'];
const SHIFT_BITS = 5;

/** An array has a word for every value of its index, so that no index is ever out of range. */
export function addressBits({ depth }: Memory): number {
  return Math.max(2, Math.ceil(Math.log2(depth)));
}

export function resized(value: Expr, width: number): Expr {
  return value.width < width ? value.zeroExtend(width) : value.bits(width - 1, 0);
}

/**
 * One of those operators, kept from the cases that HDL leaves undefined: a division by 0, a huge
 * shift, an address past the end. `bare` makes the operator itself.
 */
export function guarded(op: Op, a: Expr, b: Expr, bare: (b: Expr) => Expr, memory?: Memory): Expr {
  const { width } = a;
  const isZero = b.eq(0);
  const within = (bits: number): Expr =>
    ifElse(isBelow(b, 2 ** bits), bare(resized(b, bits)), constant(0, width));
  if (memory) return within(addressBits(memory));
  if (op === 'mul') return width === 1 ? a.and(b) : bare(b);
  if (width === 1) return op === 'div' ? a.or(isZero) : a.and(isZero);
  if (op === 'shl' || op === 'shr') return within(SHIFT_BITS);
  return ifElse(isZero, op === 'div' ? 2 ** width - 1 : a, bare(b));
}

/** The words that are not 0 at power-up, with their addresses. */
export function initialWords({ initial = [], depth }: Memory): (readonly [number, number])[] {
  const words = initial === 'unknown' ? [] : initial.slice(0, depth);
  return words.flatMap((word, at) => (word === 0 ? [] : [[at, word] as const]));
}

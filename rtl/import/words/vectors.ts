import { MAX_WIDTH, type Expr } from '../../language/expr.js';
import { chunks, fold, nth, times } from './fold.js';
import type { Vector, Words } from './words.js';

export function limbs(w: Words, a: Vector): Expr[] {
  return chunks(a, MAX_WIDTH).map((bits) => w.pack(bits));
}

export function resize(w: Words, a: Vector, width: number, signed: boolean = false): Vector {
  const fill = (signed ? a.at(-1) : undefined) ?? w.zero;
  return times(width, (at) => a[at] ?? fill);
}

/** The number of bits below the leading zeros, and at least 1. */
export function significant(w: Words, ...vectors: Vector[]): number {
  return Math.max(1, ...vectors.map((a) => a.findLastIndex((bit) => bit !== w.zero) + 1));
}

export function valueOf(a: Vector): bigint | undefined {
  if (a.some((bit) => bit.op !== 'constant')) return undefined;
  return a.reduceRight((high, bit) => high * 2n + BigInt(bit.param), 0n);
}

/** Applies `make` to the limbs of vectors of one width. */
export function byLimb(w: Words, vectors: Vector[], make: (...limbs: Expr[]) => Expr): Vector {
  const split = vectors.map((a) => limbs(w, a));
  return nth(split, 0).flatMap((_, at) => w.bits(make(...split.map((a) => nth(a, at)))));
}

export function bitwise(w: Words, op: 'not' | 'and' | 'or' | 'xor', ...vectors: Vector[]): Vector {
  return byLimb(w, vectors, (...args) => w.op(op, ...args));
}

export function choose(w: Words, condition: Expr, high: Vector, low: Vector): Vector {
  return byLimb(w, [high, low], (a, b) => w.mux(condition, a, b));
}

/** `high` where the mask is 1, and `low` elsewhere. */
export function blend(w: Words, mask: Vector, high: Vector, low: Vector): Vector {
  const kept = bitwise(w, 'and', low, bitwise(w, 'not', mask));
  return bitwise(w, 'or', bitwise(w, 'and', high, mask), kept);
}

export function equal(w: Words, a: Vector, b: Vector): Expr {
  const places = times(a.length, (at) => at).filter((at) => a[at] !== b[at]);
  const isFixed = (at: number): boolean => a[at]?.op === 'constant' && b[at]?.op === 'constant';
  if (places.some(isFixed)) return w.zero;
  const word = (from: Vector, some: number[]): Expr => w.pack(some.map((at) => nth(from, at)));
  return chunks(places, MAX_WIDTH).reduce(
    (all, some) => w.op('and', all, w.op('eq', word(a, some), word(b, some))),
    w.one,
  );
}

export function allOf(w: Words, a: Vector): Expr {
  const bits = [...new Set(a)];
  if (isLoose(bits)) return bits.reduce((all, bit) => w.op('and', all, bit), w.one);
  return equal(
    w,
    bits,
    times(bits.length, () => w.one),
  );
}

export function anyOf(w: Words, a: Vector): Expr {
  const bits = [...new Set(a)];
  if (isLoose(bits)) return bits.reduce((any, bit) => w.op('or', any, bit), w.zero);
  return w.op('not', equal(w, bits, resize(w, [], bits.length)));
}

/** Separate conditions read better, and simplify better, as gates than as a word. */
function isLoose(bits: Vector): boolean {
  return bits.filter((bit) => bit.op === 'slice').length < 2;
}

export function parity(w: Words, a: Vector): Expr {
  let bits = a;
  while (bits.length > 1) {
    const half = bits.length >> 1;
    const folded = bitwise(w, 'xor', bits.slice(0, half), bits.slice(half, 2 * half));
    bits = [...folded, ...bits.slice(2 * half)];
  }
  return bits[0] ?? w.zero;
}

/** Gives a function that follows one bit down a tree of muxes, and asks `atEnd` about each end. */
export function throughMuxes(w: Words, atEnd: (bit: Expr) => Expr): (bit: Expr) => Expr {
  const done = new Map<Expr, Expr>();
  const wordOf = (bit: Expr): Expr => (bit.op === 'slice' ? nth(bit.args, 0) : bit);
  const armsOf = (bit: Expr): Expr[] => {
    const { op, args } = wordOf(bit);
    const at = bit.op === 'slice' ? bit.param : 0;
    return op === 'select' ? args.slice(1).map((arm) => nth(w.bits(arm), at)) : [];
  };
  return (root) =>
    fold(root, done, armsOf, (bit, arms) =>
      arms.length > 0 ? w.gates(nth(wordOf(bit).args, 0), arms) : atEnd(bit),
    );
}

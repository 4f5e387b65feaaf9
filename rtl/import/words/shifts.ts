import { MAX_WIDTH, type Expr } from '../../language/expr.js';
import { negate } from './arithmetic.js';
import { times } from './fold.js';
import { anyOf, blend, choose, resize, significant, valueOf } from './vectors.js';
import type { Vector, Words } from './words.js';

/** `fill` has the width of the result, and shows wherever no bit of `a` arrives. */
export function shift(w: Words, op: 'shl' | 'shr', a: Vector, by: Vector, fill: Vector): Vector {
  const way = op === 'shr' ? 1 : -1;
  const moved = (from: Vector, distance: number, width: number): Vector =>
    times(width, (at) => from[at + way * distance] ?? fill[at % fill.length] ?? w.zero);
  const fixed = valueOf(by);
  if (fixed !== undefined) return moved(a, Number(fixed), fill.length);

  const span = Math.max(a.length, fill.length);
  const amount = by.slice(0, significant(w, by));
  if (span <= MAX_WIDTH && amount.length <= MAX_WIDTH) {
    const apply = (x: Vector): Vector =>
      w.bits(w.op(op, w.pack(resize(w, x, span)), w.pack(amount))).slice(0, fill.length);
    const most = amount.reduce((total, bit, at) => total + (bit === w.zero ? 0 : 2 ** at), 0);
    const staysInside = op === 'shr' && most + fill.length <= a.length;
    if (staysInside || valueOf(fill) === 0n) return apply(a);
    return blend(w, apply(a.map(() => w.one)), apply(a), fill);
  }

  const stages = Math.min(amount.length, Math.ceil(Math.log2(span)));
  let value = a;
  for (const [at, bit] of [...amount.slice(0, stages).entries()].reverse()) {
    // Only the bits that the smaller steps can still bring into the result.
    const width = fill.length + (op === 'shr' ? 2 ** at - 1 : 0);
    value = choose(w, bit, moved(value, 2 ** at, width), moved(value, 0, width));
  }
  return choose(w, anyOf(w, amount.slice(stages)), fill, moved(value, 0, fill.length));
}

/** To the right, or to the left if the amount is negative. */
export function shiftEitherWay(w: Words, a: Vector, by: Vector, fill: Vector): Vector {
  const sign: Expr = by.at(-1) ?? w.zero;
  const right = shift(w, 'shr', a, by.slice(0, -1), fill);
  return sign === w.zero ? right : choose(w, sign, shift(w, 'shl', a, negate(w, by), fill), right);
}

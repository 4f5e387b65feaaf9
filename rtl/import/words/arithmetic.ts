import { MAX_WIDTH, type Expr } from '../../language/expr.js';
import { chunks, nth, times } from './fold.js';
import { byLimb, choose, limbs, resize, significant, valueOf } from './vectors.js';
import type { Vector, Words } from './words.js';

/** Here and below, both sides have one width, and so has the result. */
export function sum(w: Words, op: 'add' | 'sub', a: Vector, b: Vector): Vector {
  const wraps = (from: Expr, to: Expr): Expr =>
    op === 'add' ? w.op('lt', to, from) : w.op('lt', from, to);
  let carry = w.zero;
  return byLimb(w, [a, b], (x, y) => {
    const plain = w.op(op, x, y);
    const whole = w.op(op, plain, w.pack(resize(w, [carry], x.width)));
    if (a.length > MAX_WIDTH) carry = w.op('or', wraps(x, plain), wraps(plain, whole));
    return whole;
  });
}

export function negate(w: Words, a: Vector): Vector {
  return sum(w, 'sub', resize(w, [], a.length), a);
}

export function less(w: Words, a: Vector, b: Vector, signed: boolean = false): Expr {
  const [signA = w.zero, signB = w.zero] = signed ? [a.at(-1), b.at(-1)] : [];
  const width = significant(w, a, b);
  const others = limbs(w, resize(w, b, width));
  const unsigned = limbs(w, resize(w, a, width)).reduce((lower, x, at) => {
    const y = nth(others, at);
    return w.op('or', w.op('lt', x, y), w.op('and', w.op('eq', x, y), lower));
  }, w.zero);
  return w.op('xor', unsigned, w.op('xor', signA, signB));
}

export function multiply(w: Words, a: Vector, b: Vector): Vector {
  const product = (x: Vector, y: Vector, width: number): Vector =>
    w.bits(w.op('mul', w.pack(resize(w, x, width)), w.pack(resize(w, y, width))));
  const needed = Math.min(a.length, significant(w, a) + significant(w, b));
  if (needed <= MAX_WIDTH) return resize(w, product(a, b, needed), a.length);
  // The product of two half words fits a word.
  const half = MAX_WIDTH / 2;
  let total = resize(w, [], needed);
  for (const [i, x] of chunks(a, half).entries()) {
    for (const [j, y] of chunks(b, half).entries()) {
      const low = (i + j) * half;
      if (low >= needed || valueOf(x) === 0n || valueOf(y) === 0n) continue;
      const term = [...resize(w, [], low), ...product(x, y, MAX_WIDTH)];
      total = sum(w, 'add', total, resize(w, term, needed));
    }
  }
  return resize(w, total, a.length);
}

interface Division {
  readonly quotient: Vector;
  readonly remainder: Vector;
}

/** Rounds toward zero, or down if `floor`. The most negative number needs a spare bit. */
export function divide(w: Words, a: Vector, b: Vector, signed: boolean, floor: boolean): Division {
  if (!signed) return divideUnsigned(w, a, b);
  const [signA, signB] = [nth(a, -1), nth(b, -1)];
  const negateIf = (when: Expr, x: Vector): Vector => choose(w, when, negate(w, x), x);
  // No magnitude needs the copies of the sign.
  const magnitude = (x: Vector): Vector => {
    const sign = nth(x, -1);
    const short = x.slice(0, x.findLastIndex((bit) => bit !== sign) + 2);
    return resize(w, negateIf(sign, short), x.length);
  };
  const plain = divideUnsigned(w, magnitude(a), magnitude(b));
  const differ = w.op('xor', signA, signB);
  const quotient = negateIf(differ, plain.quotient);
  const remainder = negateIf(signA, plain.remainder);
  if (!floor) return { quotient, remainder };
  const adjust = w.op('and', differ, less(w, resize(w, [], a.length), plain.remainder));
  return {
    quotient: sum(w, 'sub', quotient, resize(w, [adjust], a.length)),
    remainder: choose(w, adjust, sum(w, 'add', remainder, b), remainder),
  };
}

function divideUnsigned(w: Words, a: Vector, b: Vector): Division {
  const result = (quotient: Vector, remainder: Vector): Division => ({
    quotient: resize(w, quotient, a.length),
    remainder: resize(w, remainder, a.length),
  });
  const power = significant(w, b) - 1;
  if (valueOf(b) === 1n << BigInt(power)) return result(a.slice(power), a.slice(0, power));
  const width = significant(w, a, b);
  if (width <= MAX_WIDTH) {
    const [x, y] = [w.pack(a.slice(0, width)), w.pack(b.slice(0, width))];
    return result(w.bits(w.op('div', x, y)), w.bits(w.op('rem', x, y)));
  }
  const divisor = resize(w, b, power + 2);
  let rest = resize(w, [], divisor.length);
  const digits = times(width, (step) => {
    rest = [nth(a, width - 1 - step), ...rest.slice(0, -1)];
    const short = less(w, rest, divisor);
    rest = choose(w, short, rest, sum(w, 'sub', rest, divisor));
    return w.op('not', short);
  });
  return result(digits.reverse(), rest);
}

export function power(w: Words, base: Vector, exponent: Vector): Vector {
  let square = base;
  let result = resize(w, [w.one], base.length);
  for (const bit of exponent.slice(0, significant(w, exponent))) {
    result = choose(w, bit, valueOf(result) === 1n ? square : multiply(w, result, square), result);
    square = multiply(w, square, square);
  }
  return result;
}

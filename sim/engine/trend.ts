import { compute } from '../../rtl/analysis/compute.js';
import { Expr } from '../../rtl/language/expr.js';

/**
 * A value over the rounds of a loop. In each round k below `rounds` it is `value + k * step`,
 * wrapped to its width. `rounds` is at least 1, and `step` goes the shorter way round.
 */
export interface Trend {
  readonly value: number;
  readonly step: number;
  readonly rounds: number;
}

export function steady(value: number, rounds: number = Infinity): Trend {
  return { value, step: 0, rounds };
}

export function moving(
  value: number,
  step: number,
  width: number,
  rounds: number = Infinity,
): Trend {
  return { value, step: (step << (32 - width)) >> (32 - width), rounds };
}

/** The rounds for which a value is sure to stay as it is. */
export function steadyFor({ step, rounds }: Trend): number {
  return step === 0 ? rounds : 1;
}

/** The trend of one operator, given those of its arguments. It may end early, but never late. */
export function trendOf(node: Expr, args: readonly Trend[]): Trend {
  const { op, width, param } = node;
  const [a = steady(0), b = a] = args;
  if (op === 'select') {
    const chosen = args[a.value + 1] ?? a;
    return steadyFor(a) < chosen.rounds ? { ...chosen, rounds: steadyFor(a) } : chosen;
  }
  const value = compute(
    node,
    args.map((arg) => arg.value),
  );
  const from = node.args[0]?.width ?? width;
  const both = Math.min(a.rounds, b.rounds);
  const by = (step: number, rounds: number = Infinity): Trend =>
    moving(value, step, width, Math.min(both, rounds));

  if (op === 'concat') {
    let [step, rounds] = [0, Infinity];
    args.forEach((part, at) => {
      const bits = node.args[at]?.width ?? 0;
      step = (step << bits) + part.step;
      rounds = Math.min(rounds, at === 0 ? part.rounds : withinBits(part, bits));
    });
    return by(step, rounds);
  }
  if (op === 'and' || op === 'or') {
    // One side may decide alone, whatever the other does.
    const decides = op === 'and' ? 0 : 2 ** width - 1;
    const alone = (side: Trend): number => (side.value === decides ? steadyFor(side) : 0);
    if (alone(a) > 1 || alone(b) > 1) return steady(value, Math.max(alone(a), alone(b)));
  }
  if (a.step === 0 && b.step === 0) return steady(value, both);
  const [fixed, other] = a.step === 0 ? [a, b] : [b, a];
  const shiftedDown = (bits: number): Trend =>
    a.step % 2 ** bits === 0
      ? by(a.step / 2 ** bits, bits + width > from ? withinBits(a, from) : Infinity)
      : by(0, withinBits(a, bits));
  switch (op) {
    case 'not':
      return by(-a.step);
    case 'add':
      return by(a.step + b.step);
    case 'sub':
      return by(a.step - b.step);
    case 'slice':
      return shiftedDown(param);
    case 'eq': {
      const gap = moving((a.value - b.value + 2 ** from) % 2 ** from, a.step - b.step, from);
      if (gap.step === 0) return by(0);
      return by(0, value === 1 ? 1 : between(gap, 1, 2 ** from));
    }
    case 'lt': {
      const gap = { value: a.value - b.value, step: a.step - b.step, rounds: both };
      const same = value === 1 ? between(gap, -Infinity, 0) : between(gap, 0, Infinity);
      return by(0, Math.min(same, withinBits(a, from), withinBits(b, from)));
    }
    default:
  }
  if (fixed.step !== 0) return by(0, 1);
  if (op === 'mul') return by(Math.imul(other.step, fixed.value));
  if (op === 'and' || op === 'or' || op === 'xor') {
    // The lowest bits are all kept, all inverted or all forced, until a carry leaves them.
    const lowest = fixed.value & 1;
    const differing = lowest ? ~fixed.value : fixed.value;
    const bits = differing === 0 ? width : 31 - Math.clz32(differing & -differing);
    const bit = (level: number): number => compute(new Expr(op, 1), [level, lowest]);
    return by((bit(1) - bit(0)) * other.step, bits < width ? withinBits(other, bits) : Infinity);
  }
  if (b.step !== 0) return by(0, 1);
  if (op === 'shl') return by(b.value < width ? a.step << b.value : 0);
  if (op === 'shr') return b.value < width ? shiftedDown(b.value) : by(0);
  if (b.value === 0) return by(0, 1);
  const low = a.value - (a.value % b.value);
  return by(op === 'rem' ? a.step : 0, between(a, low, Math.min(low + b.value, 2 ** from)));
}

/** The rounds until a carry or a borrow leaves the lowest `bits`. */
function withinBits(trend: Trend, bits: number): number {
  const low = trend.value - (trend.value % 2 ** bits);
  return between(trend, low, low + 2 ** bits);
}

/** The rounds for which a value, unwrapped, is at least `low` and below `high`. */
function between({ value, step, rounds }: Trend, low: number, high: number): number {
  if (step === 0) return rounds;
  return Math.min(rounds, Math.ceil((step > 0 ? high - value : low - 1 - value) / step));
}

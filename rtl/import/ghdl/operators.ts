import type { Bit } from '../cells.js';
import type { Builder } from './builder.js';
import { filled } from './design.js';

const pairs = (text: string): Map<string, string> =>
  new Map(text.split(' ').map((pair) => [pair.replace(/:.*/, ''), `$${pair.replace(/.*:/, '')}`]));
const UNSIGNED = pairs(
  'pos not neg and or xor xnor add sub eq ne umul:mul udiv:div umod:mod lsl:shl lsr:shr ' +
    'ult:lt ule:le ugt:gt uge:ge red_and:reduce_and red_or:reduce_or red_xor:reduce_xor',
);
const SIGNED = pairs(
  'smul:mul sdiv:div srem:mod smod:modfloor asr:sshr slt:lt sle:le sgt:gt sge:ge',
);

/** Builds a gate that has no memory. */
export function buildOperator(build: Builder): unknown {
  const { type, inputs, outputs } = build.gate;
  const [[a = [], b = [], c = [], d = [], e = []], [y = []]] = [inputs, outputs];
  const direct = UNSIGNED.get(type) ?? SIGNED.get(type);
  if (direct) return build.operate(direct, y, a, inputs[1], SIGNED.has(type));
  switch (type) {
    case 'nand':
    case 'nor':
      return build.operate('$not', y, build.operate(`$${type.slice(1)}`, y.length, a, b));
    case 'abs':
      return build.mux(a.slice(-1), a, build.operate('$neg', y.length, a), y);
    case 'umin':
    case 'smin':
    case 'umax':
    case 'smax': {
      const test = type.endsWith('min') ? '$lt' : '$gt';
      return build.mux(build.operate(test, 1, a, b, type.startsWith('s')), b, a, y);
    }
    case 'rol':
    case 'ror': {
      const size = Array.from(a.length.toString(2)).reverse() as Bit[];
      const amount = build.operate('$mod', Math.max(b.length, size.length), b, size);
      if (type === 'ror') return build.operate('$shr', y, [...a, ...a], amount);
      return build.operate('$shl', [...build.bits.fresh(a.length), ...y], [...a, ...a], amount);
    }
    case 'mux4': {
      const low = a.slice(0, 1);
      return build.mux(a.slice(1), build.mux(low, b, c), build.mux(low, d, e), y);
    }
    case 'tri':
      return build.mux(a, filled(y.length, 'z'), b, y);
    default:
      return build.refuse(`What GHDL calls "${type.replace(/^\\/, '')}"`);
  }
}

import type { Expr } from '../../language/expr.js';
import { ImportError, type Cell } from '../cells.js';
import { asWiring } from '../graph/parts.js';
import { isSigned, MUXES, numberOf, pin, SHIFTS } from '../graph/pins.js';
import { divide, less, multiply, negate, power, sum } from '../words/arithmetic.js';
import { shift, shiftEitherWay } from '../words/shifts.js';
import { allOf, anyOf, bitwise, choose, equal, parity, resize, valueOf } from '../words/vectors.js';
import type { Vector } from '../words/words.js';
import { lowerMux } from './muxes.js';
import type { Values } from './values.js';

/** The result of a combinational cell, as yosys defines it. */
export function lowerLogic(cell: Cell, values: Values): Vector {
  const { w } = values;
  const wired = asWiring(cell);
  if (wired) return values.get(wired, cell);
  if (MUXES.has(cell.type)) return lowerMux(cell, values);
  const [A, B] = [values.get(pin(cell, 'A'), cell), values.get(pin(cell, 'B'), cell)];
  if (SHIFTS.has(cell.type)) return lowerShift(cell, A, B, values);

  const width = pin(cell, 'Y').length;
  const signed = isSigned(cell);
  const both = (size: number): [Vector, Vector] => [
    resize(w, A, size, signed),
    resize(w, B, size, signed),
  ];
  const [a, b] = both(width);
  const [left, right] = both(Math.max(A.length, B.length));
  const high = (bit: Expr): Vector => resize(w, [bit], width);
  const low = (bit: Expr): Vector => high(w.op('not', bit));
  const divided = (part: 'quotient' | 'remainder', floor: boolean): Vector => {
    const result = divide(w, ...both(left.length), signed, floor)[part];
    // Only the most negative number over -1 has a quotient that does not fit.
    const isNegative = signed && part === 'quotient' && width > left.length;
    const exact = isNegative ? divide(w, ...both(left.length + 1), signed, floor)[part] : result;
    return choose(w, anyOf(w, B), resize(w, exact, width, signed), values.blank('x', width, cell));
  };
  const results: Partial<Record<string, () => Vector>> = {
    $pos: () => a,
    $not: () => bitwise(w, 'not', a),
    $and: () => bitwise(w, 'and', a, b),
    $or: () => bitwise(w, 'or', a, b),
    $xor: () => bitwise(w, 'xor', a, b),
    $xnor: () => bitwise(w, 'not', bitwise(w, 'xor', a, b)),
    $neg: () => negate(w, a),
    $add: () => sum(w, 'add', a, b),
    $sub: () => sum(w, 'sub', a, b),
    $mul: () => multiply(w, a, b),
    $div: () => divided('quotient', false),
    $mod: () => divided('remainder', false),
    $divfloor: () => divided('quotient', true),
    $modfloor: () => divided('remainder', true),
    $pow: () => lowerPower(cell, A, B, values),
    $eq: () => high(equal(w, left, right)),
    $eqx: () => high(equal(w, left, right)),
    $ne: () => low(equal(w, left, right)),
    $nex: () => low(equal(w, left, right)),
    $lt: () => high(less(w, left, right, signed)),
    $ge: () => low(less(w, left, right, signed)),
    $gt: () => high(less(w, right, left, signed)),
    $le: () => low(less(w, right, left, signed)),
    $logic_not: () => low(anyOf(w, A)),
    $logic_and: () => high(w.op('and', anyOf(w, A), anyOf(w, B))),
    $logic_or: () => high(w.op('or', anyOf(w, A), anyOf(w, B))),
    $reduce_and: () => high(allOf(w, A)),
    $reduce_or: () => high(anyOf(w, A)),
    $reduce_bool: () => high(anyOf(w, A)),
    $reduce_xor: () => high(parity(w, A)),
    $reduce_xnor: () => low(parity(w, A)),
  };
  const result = results[cell.type];
  if (result) return result();
  throw new ImportError(
    `A cell of type ${cell.type} cannot be imported.`,
    'unsupported',
    cell.source,
  );
}

function lowerShift(cell: Cell, A: Vector, B: Vector, values: Values): Vector {
  const { w } = values;
  const { type } = cell;
  const width = pin(cell, 'Y').length;
  const a = type === '$shiftx' ? A : resize(w, A, Math.max(A.length, width), isSigned(cell));
  const fill = type === '$shiftx' ? values.blank('x', width, cell) : resize(w, [], width);
  if (type.endsWith('shl')) return shift(w, 'shl', a.slice(0, width), B, fill);
  if (type.startsWith('$shift') && numberOf(cell, 'B_SIGNED')) return shiftEitherWay(w, a, B, fill);
  const sign = type === '$sshr' && isSigned(cell) ? a.slice(-1) : undefined;
  return shift(w, 'shr', a, B, sign ? resize(w, sign, width, true) : fill);
}

function lowerPower(cell: Cell, A: Vector, B: Vector, { w }: Values): Vector {
  const base = resize(w, A, pin(cell, 'Y').length, isSigned(cell));
  const zeros = resize(w, [], base.length);
  const sign = numberOf(cell, 'B_SIGNED') ? (B.at(-1) ?? w.zero) : w.zero;
  if (valueOf(base) === 2n)
    return choose(w, sign, zeros, shift(w, 'shl', resize(w, [w.one], base.length), B, zeros));
  if (sign === w.zero) return power(w, base, B);
  throw new ImportError(
    'A power whose exponent may be negative cannot be imported.',
    'unsupported',
    cell.source,
  );
}

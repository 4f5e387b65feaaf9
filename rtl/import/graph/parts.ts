import type { Bit, Cell } from '../cells.js';
import { chunks, times } from '../words/fold.js';
import {
  BITWISE,
  CARRYING,
  extended,
  isSigned,
  MUXES,
  numberOf,
  pin,
  SHIFTS,
  withPins,
} from './pins.js';

/** A cell that makes only bits `from` up to `to` of the result, from no more inputs than they need. */
export function partOf(cell: Cell, from: number, to: number): Cell | undefined {
  const { type, connections } = cell;
  const width = pin(cell, 'Y').length;
  const Y = pin(cell, 'Y').slice(from, to);
  const each = (names: string[], take: (name: string) => Bit[]): Cell['connections'] =>
    Object.fromEntries(
      names.filter((name) => name in connections).map((name) => [name, take(name)]),
    );
  if (BITWISE.has(type)) {
    return withPins(cell, {
      Y,
      ...each(['A', 'B'], (name) => extended(cell, name, to).slice(from)),
    });
  }
  if (MUXES.has(type)) {
    const take = (name: string): Bit[] =>
      chunks(pin(cell, name), width).flatMap((word) => word.slice(from, to));
    return withPins(cell, { Y, ...each(type === '$bwmux' ? ['A', 'B', 'S'] : ['A', 'B'], take) });
  }
  const rewired = asWiring(cell);
  if (rewired) return { ...cell, type: '$pos', connections: { A: rewired.slice(from, to), Y } };
  const isLeftShift = type === '$shl' || type === '$sshl';
  if (!CARRYING.has(type) && !isLeftShift) return undefined;
  const operands = each(isLeftShift ? ['A'] : ['A', 'B'], (name) => extended(cell, name, to));
  return withPins(cell, { Y: [...times<Bit>(from, () => 'x'), ...Y], ...operands });
}

/** The result of a cell that only moves bits about. */
export function asWiring(cell: Cell): Bit[] | undefined {
  const { type } = cell;
  const [A, B, { length }] = [pin(cell, 'A'), pin(cell, 'B'), pin(cell, 'Y')];
  if (type === '$concat') return [...A, ...B];
  if (type === '$slice') return A.slice(numberOf(cell, 'OFFSET')).slice(0, length);
  if (!SHIFTS.has(type) || B.some((bit) => bit !== '0' && bit !== '1')) return undefined;
  const amount = BigInt(`0b0${B.toReversed().join('')}`);
  const mayBeNegative = type.startsWith('$shift') && numberOf(cell, 'B_SIGNED') !== 0;
  const distance = Number(mayBeNegative ? BigInt.asIntN(B.length, amount) : amount);
  const source = type === '$shiftx' ? A : extended(cell, 'A', Math.max(A.length, length));
  const sign = type === '$sshr' && isSigned(cell) ? A.at(-1) : undefined;
  const fill = type === '$shiftx' ? 'x' : (sign ?? '0');
  return times(
    length,
    (at) => source[type.endsWith('shl') ? at - distance : at + distance] ?? fill,
  );
}

import type { Bit, Cell, SourceLine } from '../cells.js';

const set = (names: string): Set<string> => new Set(names.split(' ').map((name) => `$${name}`));

export const FLIP_FLOPS = set('dff dffe adff adffe aldff aldffe sdff sdffe sdffce dffsr dffsre');
export const LATCHES = set('dlatch adlatch dlatchsr sr');
/** They drive nothing. */
export const REMARKS = set(
  'print check assert assume cover live fair scopeinfo specify2 specify3 specrule',
);
/** Each bit of the result needs the same bit of A and B. */
export const BITWISE = set('pos buf not and or xor xnor');
/** Each bit of the result needs the bits of A and B up to it. */
export const CARRYING = set('add sub neg mul');
export const MUXES = set('mux pmux bmux bwmux tribuf resolve');
export const SHIFTS = set('shl sshl shr sshr shift shiftx');
const OTHERS = set(
  'eq ne eqx nex lt le gt ge div mod divfloor modfloor pow logic_not logic_and logic_or ' +
    'reduce_and reduce_or reduce_bool reduce_xor reduce_xnor concat slice mem_v2',
);

export function isKnown({ type }: Cell): boolean {
  const kinds = [FLIP_FLOPS, LATCHES, BITWISE, CARRYING, MUXES, SHIFTS, OTHERS];
  return kinds.some((kind) => kind.has(type));
}

export function pin(cell: Cell, name: string): readonly Bit[] {
  return cell.connections[name] ?? [];
}

export function outputPin({ type }: Cell): string {
  return FLIP_FLOPS.has(type) || LATCHES.has(type) ? 'Q' : 'Y';
}

export function outputsOf(cell: Cell): readonly Bit[] {
  return pin(cell, outputPin(cell));
}

export function inputsOf(cell: Cell): Bit[] {
  const output = outputPin(cell);
  return Object.entries(cell.connections).flatMap(([name, bits]) => (name === output ? [] : bits));
}

export function withPins(cell: Cell, pins: Cell['connections']): Cell {
  return { ...cell, connections: { ...cell.connections, ...pins } };
}

export function numberOf(cell: Cell, name: string, otherwise: number = 0): number {
  const value = cell.parameters[name] ?? otherwise;
  return typeof value === 'number' ? value : parseInt(value, 2);
}

/** A parameter as `width` bits. */
export function bitsOf(cell: Cell, name: string, width: number, otherwise: Bit = '0'): Bit[] {
  const value = cell.parameters[name];
  if (value === undefined) return Array<Bit>(width).fill(otherwise);
  const text = typeof value === 'number' ? BigInt.asUintN(width, BigInt(value)).toString(2) : value;
  return Array.from({ length: width }, (_, at) => {
    const digit = text[text.length - 1 - at] ?? '0';
    return digit === '0' || digit === '1' ? digit : 'x';
  });
}

/** An operation is signed only if all of its operands are. */
export function isSigned(cell: Cell): boolean {
  const isUnary = SHIFTS.has(cell.type) || cell.type === '$pow' || !cell.connections.B;
  return numberOf(cell, 'A_SIGNED') !== 0 && (isUnary || numberOf(cell, 'B_SIGNED') !== 0);
}

export function extended(cell: Cell, name: string, width: number): Bit[] {
  const bits = pin(cell, name);
  const fill = (isSigned(cell) ? bits.at(-1) : undefined) ?? '0';
  return Array.from({ length: width }, (_, at) => bits[at] ?? fill);
}

export function placeOf(source: SourceLine | undefined): string {
  return source ? `${source.file}:${source.line}` : 'an unknown line';
}

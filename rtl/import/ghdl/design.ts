import type { Bit, SourceLine } from '../cells.js';

export interface Position extends SourceLine {
  readonly column: number;
}

/** What the user's source says of a type. */
export interface Shape {
  /** NaN if it is not plain, as when it depends on a generic. */
  readonly width: number;
  readonly labels?: ReadonlyMap<number, string>;
  /** How many values it has, if it is an enumeration or an integer range. */
  readonly values?: number;
  /** Whether its first value, which VHDL starts a signal with, is all zeros. */
  readonly startsAtZero?: boolean;
  /** The fields of a record or the elements of an array, from the least significant bits up. */
  readonly parts?: readonly (Shape & { readonly suffix: string })[];
}

/** What the user's source says of a signal, port or variable. */
export interface Declared extends Shape {
  readonly name: string;
  readonly source?: SourceLine;
  /** Whether it is assigned in a clocked process, and so is no mere copy of a register. */
  readonly registered?: boolean;
  /** A line that assigns it under a condition, outside any clocked process. */
  readonly conditional?: SourceLine;
}

/** What the netlist has lost, and the analysed source still knows. */
export interface Sources {
  /** The entity that GHDL named a module after. */
  unit(module: string): string;
  declared(unit: string, name: string, at?: Position): Declared | undefined;
  /** Whether a Z is written anywhere. */
  readonly hasZ: boolean;
  /** Whether `at` is a call of the standard `resize`. */
  resizes(at: Position): boolean;
  /** The lines that assign `target` in the statement at `at`: by default, then in each arm. */
  arms(at: Position, target: string): (SourceLine | undefined)[];
}

/** One of GHDL's gates in the flattened design. */
export interface Gate {
  /** Without its `$`. */
  readonly type: string;
  readonly parameters: readonly number[];
  readonly path: readonly string[];
  inputs: Bit[][];
  outputs: Bit[][];
  readonly at?: Position;
  /** For a gate that only marks a signal, variable or port. */
  readonly declared?: Declared;
}

export function lineOf(at: SourceLine | undefined): SourceLine | undefined {
  return at && { file: at.file, line: at.line };
}

/** Most significant first. Nothing unless all are constant. */
export function textOf(bits: readonly Bit[]): string | undefined {
  return bits.some((bit) => typeof bit === 'number') ? undefined : [...bits].reverse().join('');
}

export function filled(width: number, bit: Bit): Bit[] {
  return new Array<Bit>(width).fill(bit);
}

export function driversOf(gates: readonly Gate[]): Map<Bit, Gate> {
  const drivers = new Map<Bit, Gate>();
  for (const gate of gates) for (const bit of gate.outputs.flat()) drivers.set(bit, gate);
  return drivers;
}

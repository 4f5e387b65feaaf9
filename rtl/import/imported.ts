import type { Expr, Signal } from '../language/expr.js';
import type { Module } from '../language/module.js';
import type { SourceLine } from './cells.js';
import type { Place } from './words/words.js';

/** Ports are named as the design spells them; one bit of a port is `KEY[0]`, counted from 0. */
export interface ImportOptions {
  readonly clock: string;
  /** The input that becomes RESET_L, and the level at which it resets. */
  readonly reset?: { readonly port: string; readonly active: 0 | 1 };
  /** From the design's name of a port to the module's. */
  readonly rename?: Readonly<Record<string, string>>;
  /** Inputs that are held at a value, and so are not the module's. */
  readonly tied?: Readonly<Record<string, number>>;
  /** What a register with no initial value holds at first. The default is `'unknown'`. */
  readonly powerUp?: 'unknown' | 'zero';
  /** Whether registers may be clocked by other registers. */
  readonly derivedClocks?: boolean;
}

/** Something that has no value in the design, and is 0 in the module. */
export interface Assumption {
  readonly kind: 'x' | 'z' | 'undriven';
  /** The signal that it is assigned to, or '' if that has no name. */
  readonly name: string;
  readonly source?: SourceLine;
  /** High in each cycle in which it may reach an output or a register. */
  readonly selected: Signal;
}

export interface Imported {
  readonly module: Module;
  /** Those that can reach an output or a register. */
  readonly assumptions: readonly Assumption[];
  /** Registers and memories with no initial value and no asynchronous RESET_L, whatever `powerUp` is. */
  readonly unknownAtPowerUp: readonly Signal[];
  /** Outputs that may change in mid-cycle. The module shows them just before the rising edge. */
  readonly midCycle: readonly Signal[];
  /** The line that made each node of an expression, where the tool gave one. */
  readonly places: ReadonlyMap<Expr, Place>;
}

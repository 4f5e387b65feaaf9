import type { Expr, Module } from '../../../rtl/index.js';
import type { Diagram } from '../../../waves/diagram.js';
import type { BusWord, Point } from '../../chips/index.js';
import type { Picture } from '../../picture.js';

/**
 * A tick is a cycle, or a change of the pins when there is no clock. An operation is a command
 * when there are no LCD_CTRL ports.
 */
export type Stride = 'tick' | 'word' | 'operation';

/** All that is shown at one position of the cursor. */
export interface Moment {
  readonly timePs: number;
  readonly cycle?: number;
  /** Such as `draw 0x001C 3`. */
  readonly operation?: string;
  readonly line?: number;
  /** The word on the bus now, or the last one. */
  readonly word?: BusWord;
  readonly pointer?: Point;
  /** As drawn so far. */
  readonly screen: Picture;
  /** The ports or pins, and the states. */
  readonly signals: readonly { name: string; text: string }[];
  /** Only with a netlist: any signal or expression of `Session.design` in this cycle. */
  readonly value?: (expr: Expr) => number;
}

/** A run or a recording that can be visited at any time, in any order. */
export interface Session {
  /** The first and the last position of the cursor. */
  readonly startPs: number;
  readonly endPs: number;
  readonly periodPs?: number;
  /** Absent for recordings and HDL. */
  readonly design?: Module;
  /** A sentence, when only a part of the run can be stepped through. */
  readonly kept?: string;
  /** The nearest cursor position. */
  snap(timePs: number): number;
  move(timePs: number, stride: Stride, direction: 1 | -1): number;
  at(timePs: number): Moment;
  /** Unfolded round the cursor, in pages so that it does not shift at every step. */
  window(timePs: number, columns: number): Diagram;
  /** When the pixel shown there at that time was written. */
  writeOf(x: number, y: number, timePs: number): number | undefined;
}

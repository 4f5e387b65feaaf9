import type { Tone } from './annotations.js';

/** One cycle, one step of a trace without a clock, or one fold. */
export interface Column {
  readonly startPs: number;
  readonly endPs: number;
  /** The number on the axis; empty on a fold. */
  readonly tick: string;
  /** What a fold stands for, such as `76,796 more pixels`. */
  readonly fold?: string;
}

/** `blank` is the space between two spans. */
export type Shape = 'low' | 'high' | 'value' | 'unknown' | 'floating' | 'blank';

/**
 * A lane's level from column `from` up to, but not including, column `to`. It runs on through a
 * fold. Two neighbours that are alike have a glitch between them.
 */
export interface Segment {
  readonly from: number;
  readonly to: number;
  readonly shape: Shape;
  readonly text: string;
  readonly tone?: Tone;
}

export interface Lane {
  readonly name: string;
  readonly group?: string;
  readonly kind: 'clock' | 'bit' | 'bus' | 'spans';
  /** None on the clock's lane. */
  readonly segments: readonly Segment[];
}

/** An arrow or a mark, from the left edge of column `from` to the left edge of column `to`. */
export interface Note {
  readonly from: number;
  readonly to: number;
  readonly label: string;
  /** The index of the lane that it points at. A mark may have none. */
  readonly lane?: number;
}

/** A timing diagram, laid out in columns and ready for any of the writers. */
export interface Diagram {
  readonly title?: string;
  /** What the ticks count: `cycle`, for whole columns, or a unit of time, for their left edges. */
  readonly axis: string;
  readonly columns: readonly Column[];
  readonly lanes: readonly Lane[];
  readonly arrows: readonly Note[];
  readonly marks: readonly Note[];
  readonly foot: string;
  /** Whether it ends early, at its last column's `endPs`, to keep within `fitColumns`. */
  readonly cut: boolean;
}

/** The runs of columns from `from` up to `to` that folds leave between them. */
export function unfoldedRuns(
  columns: readonly Column[],
  from: number,
  to: number,
): [from: number, to: number][] {
  const runs: [number, number][] = [];
  for (let start = from, column = from; column <= to; column++) {
    if (column < to && columns[column]?.fold === undefined) continue;
    if (column > start) runs.push([start, column]);
    start = column + 1;
  }
  return runs;
}

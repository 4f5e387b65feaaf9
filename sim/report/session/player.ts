import type { Expr } from '../../../rtl/index.js';
import type { Level, SignalInfo } from '../../../waves/trace.js';
import type { Chip } from '../../chips/index.js';
import type { Step } from '../../script/index.js';

export interface OperationStart {
  readonly timePs: number;
  /** Absent where the last operation is over and none follows. */
  step?: Step;
}

/** What is wanted from playing a segment. */
export interface Watch {
  /** Changes after this time are left out. */
  readonly untilPs: number;
  readonly onOperation?: (start: OperationStart) => void;
  readonly levelsFromPs?: number;
  /** Hears the lanes' levels from `levelsFromPs` on, beginning with those then in force. */
  readonly onLevels?: (timePs: number, levels: Level[], value?: (expr: Expr) => number) => void;
}

/** A stretch of a run that can be played on its own, once the chip is as it was at its start. */
export interface Segment {
  readonly startPs: number;
  /** When the strobe began, should the segment's first change end a word. */
  readonly strobePs: number;
  /** Gives the segment that follows, if it was played to its end and there is one. */
  play(watch: Watch): Segment | undefined;
}

/** Puts a run on a chip's pins again. */
export interface Player {
  readonly chip: Chip;
  readonly lanes: readonly SignalInfo[];
  readonly first: Segment;
  /** Without operations of its own, commands stand in for them. */
  readonly hasOperations: boolean;
  /** When the strobe began that ends, at `endPs`, the word that the chip is announcing. */
  strobeStart(endPs: number): number;
  /** For a read that the chip is announcing, what the pins really had. */
  readonly answer?: number;
}

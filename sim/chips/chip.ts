import type { Findings } from '../findings.js';
import type { Picture } from '../picture.js';

/** How one datasheet limit fared. */
export interface TimingResult {
  /** The id of the finding that breaking it gives, such as `ili9341/twc`. */
  readonly rule: string;
  readonly symbol: string;
  readonly description: string;
  readonly bound: 'min' | 'max';
  readonly limitPs: number;
  /** The shortest interval seen for a minimum, the longest for a maximum. Absent if none was. */
  readonly worstPs?: number;
  /** Negative when the limit was broken. */
  readonly marginPs?: number;
  /** How many intervals were measured. */
  readonly count: number;
  /** Present when no datasheet confirms the limit. */
  readonly unconfirmed?: true;
  /** Present when the times are too coarse to show whether the limit was met. */
  readonly doubtful?: true;
}

/** One transfer, as the chip understood it. */
export interface BusWord {
  /** The strobe edge that ended it. */
  readonly timePs: number;
  /** On a serial bus, its first clock. */
  readonly startPs?: number;
  /** On a serial bus a read has the value that was on the line, and this if no line moved. */
  readonly unanswered?: true;
  readonly kind: 'command' | 'parameter' | 'pixel' | 'read';
  /** The whole data bus. For a read, what the chip returned, with unspecified bits 0. */
  readonly value: number;
  /** Short enough for a diagram: `2A column`, `x low`, `pixel 3`. */
  readonly name: string;
}

/** A place on the glass, from its top left corner. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** An LCD controller that sees only its pins. Times are whole picoseconds, and may be negative. */
export interface Chip {
  readonly findings: Findings;
  /** How many writes the chip has taken. */
  readonly words: number;
  /** Where the next pixel will land, unless that is off the glass or unspecified. */
  readonly pointer: Point | undefined;

  /**
   * Set this when the data given to `drive` includes the chip's own answers, as in a recording.
   * Each read is then compared with the model's, and the chip's output delays are measured.
   */
  compareReads: boolean;
  /** Called for each transfer, before it takes effect. */
  onWord: ((word: BusWord) => void) | undefined;
  /** Called for each pixel stored, with its place on the glass. */
  onPixel: ((timePs: number, x: number, y: number) => void) | undefined;

  /**
   * Gives the level of every pin from `timePs` on; `control` has a bit for each one-bit pin.
   * Simultaneous changes are one call, and time never goes back. An edge samples the other pins
   * as they were just before it. Until the first call the bus is idle.
   */
  drive(timePs: number, control: number, data: number, address?: number): void;

  /**
   * As `drive`, for where a recording begins: the pins have had these levels for an unknown time,
   * so they make no edge and no interval is measured from before now.
   */
  assume(timePs: number, control: number, data: number, address?: number): void;

  /** A transfer is under way whose command was not seen: ignores data until the next command. */
  awaitCommand(): void;

  /** Says that times are known only to one sampling step. Within it, no limit counts as broken. */
  setResolution(stepPs: number): void;

  /**
   * Gives masks of the bits that are X or Z, from the next `drive` until it is called again.
   * A bit that the chip samples while undefined is a finding.
   */
  setUndefined(control: number, data: number, address?: number): void;

  /**
   * What the chip puts on the data bus at `timePs`, which is not before the last `drive`.
   * Undefined while the bus floats or settles, and when the value is unspecified.
   */
  output(timePs: number): number | undefined;

  /** What the picture takes for granted. */
  readonly notes?: readonly string[];

  /** From now on, legal traffic that looks like a mistake gets a finding that names its cause. */
  inferCauses?(): void;

  /** Reports what only the end of a run can show, such as a display never switched on. */
  finish(timePs: number): void;

  /** What the glass shows. */
  screen(): Picture;

  /** Every timing limit, measured or not, in the datasheet's order. */
  timing(): TimingResult[];

  /** Forgets the worst values and counts, but not when the last edges were. */
  clearTiming(): void;
}

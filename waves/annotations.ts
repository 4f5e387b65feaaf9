/** What a box is filled with, by meaning. */
export type Tone = 'command' | 'parameter' | 'payload' | 'state' | 'fault';

export interface Span {
  readonly endPs: number;
  readonly label: string;
  /** What a fold calls many of these, such as `pixels`. */
  readonly plural: string;
  readonly tone?: Tone;
}

/** A lane of labelled spans that do not overlap, such as the words on a bus. */
export interface SpanLane {
  readonly name: string;
  /** What a fold calls spans of mixed kinds, such as `words`. */
  readonly plural: string;
  /**
   * The signals that the spans are decoded from. The lane is drawn under the last of them that is
   * shown, or not at all, and folding respects all of them, shown or not.
   */
  readonly sources: readonly string[];
  /** Draws it above the first of them instead, and a column for each change, as suits a serial bus. */
  readonly isAbove?: boolean;
  /** When each span starts, strictly rising. */
  readonly starts: ArrayLike<number>;
  /** Asked only for the few spans that are drawn or that border a fold. */
  describe(index: number): Span;
}

/** A measurement between two edges of a signal, labelled with the time between them. */
export interface Arrow {
  readonly signal: string;
  readonly fromPs: number;
  readonly toPs: number;
}

/** A violation at `timePs`. With `sincePs`, it is the interval between the two that is wrong. */
export interface Mark {
  readonly label: string;
  readonly timePs: number;
  readonly sincePs?: number;
  readonly signal?: string;
}

export interface Annotations {
  readonly spans?: SpanLane;
  readonly arrows?: readonly Arrow[];
  readonly marks?: readonly Mark[];
  /** Good times for a diagram to end early, such as the ends of operations; strictly rising. */
  readonly breaks?: ArrayLike<number>;
}

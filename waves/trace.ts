/**
 * A number when every bit is known and the signal is at most 32 bits wide. Otherwise text: the
 * bits, most significant first, as `0`, `1`, `x` and `z`, or the value of a string or real signal.
 */
export type Level = number | string;

export interface SignalInfo {
  readonly name: string;
  readonly width: number;
  /** Neighbouring signals of one group are drawn under one heading. */
  readonly group?: string;
  /** Names of the values 0, 1, 2…, such as the states of an FSM. */
  readonly labels?: readonly string[];
  /** How a bus is printed; hexadecimal by default. */
  readonly radix?: 'hex' | 'decimal';
}

/** A signal's changes: it has `levels[i]` from `times[i]` on. Times rise strictly. */
export interface SignalTrace extends SignalInfo {
  readonly times: ArrayLike<number>;
  readonly levels: ArrayLike<Level>;
}

/** A steady clock: cycle `n` begins with the rising edge at `originPs + n * periodPs`. */
export interface TraceClock {
  readonly name: string;
  readonly periodPs: number;
  readonly originPs: number;
}

/** What some signals did from `startPs` up to, but not including, `endPs`. */
export interface Trace {
  readonly startPs: number;
  readonly endPs: number;
  /** It is a part of something longer, whose end is not known. */
  readonly goesOn?: boolean;
  /** The clock is not among `signals`. A trace may have none. */
  readonly clock?: TraceClock;
  readonly signals: readonly SignalTrace[];
}

/** Takes changes as they happen, in time order. `signal` indexes the list the sink was made for. */
export interface TraceSink {
  change(timePs: number, signal: number, level: Level): void;
}

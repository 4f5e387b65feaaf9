import type { TraceSink } from '../trace.js';

export interface RecordedSignal {
  /** Without scope or range. */
  readonly name: string;
  readonly scope: readonly string[];
  readonly width: number;
  /** The numbers of a vector's leftmost and rightmost bits, unless they run down to 0. */
  readonly range?: readonly [left: number, right: number];
  /** Strings, reals and analogue columns are `text`: only `trace` gives their values. */
  readonly kind: 'bits' | 'text';
  /** Equal for aliases of one net. */
  readonly source: string;
}

export interface RecordingListener {
  /**
   * All changes at one time have been applied. For selected signal `i`, `values[i]` are its low 32
   * bits, `unknown[i]` the mask of those that are X, U, Z or -, and `floating[i]` the mask of those
   * that are Z. An unknown bit is 0 in `values`, and a signal is unknown until its first value.
   * Called only when a selected signal changed. Return false to stop reading.
   */
  instant(
    timePs: number,
    values: Int32Array,
    unknown: Int32Array,
    floating: Int32Array,
  ): boolean | undefined;
}

export interface RecordingSink extends TraceSink {
  /** Once this is true, reading stops at the end of the instant. */
  readonly full?: boolean;
  progress?(fraction: number): void;
}

export interface ReadSummary {
  /** The last time that was read. */
  readonly endPs: number;
  /** What the reader assumed or left out, as sentences. */
  readonly notes: string[];
  /** From `scan`: the selected bits that rose and fell within one time, which no listener hears. */
  readonly lostPulses?: ReadonlyMap<RecordedSignal, LostPulses>;
  /** From `scan`: the first values are all X or U, which is no change, so no listener hears it. */
  readonly startsUnknown?: true;
  /** Dumping was switched off for a while. */
  readonly hasGap?: true;
}

export interface LostPulses {
  readonly firstPs: number;
  /** How many times have one or more. */
  readonly count: number;
}

/** What a file's header says about how far its contents can be trusted. */
export interface Caveats {
  /** The file does not state the unit of its times, and another would fit as well. */
  readonly hasGuessedUnit?: boolean;
  /** SignalTap puts unknown levels before its first sample. They are not a power-on. */
  readonly startsBlank?: boolean;
}

/** A dump or a capture. Each call streams it from its start, synchronously, with flat memory. */
export interface Recording extends Caveats {
  readonly file: string;
  readonly format: 'vcd' | 'csv';
  readonly signals: readonly RecordedSignal[];
  scan(
    selected: readonly RecordedSignal[],
    listener: RecordingListener,
    onProgress?: (fraction: number) => void,
  ): ReadSummary;
  /** Gives whole levels, of any width or kind, for the changes before `toPs`. */
  trace(selected: readonly RecordedSignal[], sink: RecordingSink, toPs?: number): ReadSummary;
}

/** The bytes of a file, wherever they are kept. */
export interface ByteSource {
  readonly file: string;
  readonly size: number;
  /** Fills `into` from `position` on, as far as there are bytes, and gives their count. */
  read(into: Uint8Array, position: number): number;
}

export function bytesSource(file: string, bytes: Uint8Array): ByteSource {
  return {
    file,
    size: bytes.length,
    read(into, position) {
      const part = bytes.subarray(position, position + into.length);
      into.set(part);
      return part.length;
    },
  };
}

import { ByteReader, ByteWriter } from './bytes.js';
import { KEPT } from './limits.js';

/** A log's first channels. Those of ports follow. */
export const CHANNEL = { control: 0, data: 1, address: 2, stepsBegun: 3, firstPort: 4 } as const;
const MOST_CHANNELS = 30;
/** A chunk is played from its start for each move of the cursor. */
const CHUNK_BYTES = 65_536;

/** Rows of a time since the last row, a mask of channels, and their levels. The first has all. */
export interface LogChunk<Bytes> {
  readonly startPs: number;
  readonly rows: Bytes;
}

/** The level of each channel: its bits, those that are X or Z, and those that are Z. */
export class Channels {
  readonly values = new Int32Array(MOST_CHANNELS);
  readonly unknown = new Int32Array(MOST_CHANNELS);
  readonly floating = new Int32Array(MOST_CHANNELS);
}

/** Takes changes from any source, in time order, until it is full. */
export class LevelLog {
  /** The time of the first change that did not fit. */
  fullAtPs: number | undefined;
  private readonly levels = new Channels();
  private readonly chunks: LogChunk<ByteWriter>[] = [];
  private used = 0;
  private changed = 0;
  private nowPs = -Infinity;
  private writtenPs = 0;

  constructor(private readonly mostBytes: number = KEPT.logBytes) {}

  /** As `Chip.drive`. */
  drive(timePs: number, control: number, data: number, address: number = 0): void {
    this.set(timePs, CHANNEL.control, control);
    this.set(timePs, CHANNEL.data, data);
    this.set(timePs, CHANNEL.address, address);
  }

  set(timePs: number, channel: number, value: number, lost: number = 0, free: number = 0): void {
    if (timePs > this.nowPs) {
      this.writeRow();
      this.nowPs = timePs;
    }
    const { values, unknown, floating } = this.levels;
    const bit = 1 << channel;
    const isSame =
      values[channel] === value && unknown[channel] === lost && floating[channel] === free;
    if (isSame && this.used & bit) return;
    values[channel] = value;
    unknown[channel] = lost;
    floating[channel] = free;
    this.used |= bit;
    this.changed |= bit;
  }

  finish(): LogChunk<Uint8Array>[] {
    this.writeRow();
    return this.chunks.map(({ startPs, rows }) => ({ startPs, rows: rows.written() }));
  }

  private writeRow(): void {
    if (this.changed === 0 || this.fullAtPs !== undefined) return;
    let rows = this.chunks.at(-1)?.rows;
    if (!rows || rows.length >= CHUNK_BYTES) {
      if (this.chunks.length * CHUNK_BYTES >= this.mostBytes) {
        this.fullAtPs = this.nowPs;
        return;
      }
      rows = new ByteWriter();
      this.chunks.push({ startPs: (this.writtenPs = this.nowPs), rows });
      this.changed = this.used;
    }
    const { values, unknown, floating } = this.levels;
    rows.number(this.nowPs - this.writtenPs);
    rows.number(this.changed);
    for (let left = this.changed; left !== 0; left &= left - 1) {
      const channel = 31 - Math.clz32(left & -left);
      const lost = (unknown[channel] ?? 0) >>> 0;
      rows.number(((values[channel] ?? 0) >>> 0) * 2 + (lost === 0 ? 0 : 1));
      if (lost === 0) continue;
      rows.number(lost);
      rows.number((floating[channel] ?? 0) >>> 0);
    }
    this.writtenPs = this.nowPs;
    this.changed = 0;
  }
}

/** Goes through one chunk. */
export class RowReader extends Channels {
  timePs: number;
  /** A bit for each channel that the last row gave. */
  changed = 0;
  private readonly bytes: ByteReader;

  constructor({ startPs, rows }: LogChunk<Uint8Array>) {
    super();
    this.timePs = startPs;
    this.bytes = new ByteReader(rows);
  }

  next(): boolean {
    const { bytes } = this;
    if (bytes.ended) return false;
    this.timePs += bytes.number();
    this.changed = bytes.number();
    for (let left = this.changed; left !== 0; left &= left - 1) {
      const channel = 31 - Math.clz32(left & -left);
      const code = bytes.number();
      this.values[channel] = code / 2;
      this.unknown[channel] = code & 1 ? bytes.number() : 0;
      this.floating[channel] = code & 1 ? bytes.number() : 0;
    }
    return true;
  }
}

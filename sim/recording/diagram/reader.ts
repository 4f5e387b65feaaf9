import { TooLongError } from '../../../waves/read/read-error.js';
import type { ReadSummary, Recording, RecordingSink } from '../../../waves/read/recording.js';
import type { Level } from '../../../waves/trace.js';
import { LT24_PINS, type WordsBefore } from '../../diagrams/index.js';
import type { RecordedLane } from './lanes.js';

export interface LaneReader {
  readonly recording: Recording;
  readonly onProgress?: (fraction: number) => void;
}

/** Streams lanes into `sink`, with the channels of a bus joined. A file too long ends early. */
export function readLanes(
  { recording, onProgress }: LaneReader,
  lanes: readonly RecordedLane[],
  sink: RecordingSink,
  toPs?: number,
): ReadSummary {
  const parts = lanes.flatMap(({ wire, width }, lane) => {
    const bus = wire.parts.length > 1 || wire.parts[0]?.shift ? new JoinedBus(width) : undefined;
    return wire.parts.map((part) => ({ ...part, lane, bus }));
  });
  let endPs = 0;
  const joiner: RecordingSink = {
    get full() {
      return sink.full;
    },
    progress: onProgress,
    change(timePs, index, level) {
      const part = parts[index];
      if (!part) return;
      const { lane, bus, shift, signal } = part;
      sink.change((endPs = timePs), lane, bus ? bus.set(shift, signal.width, level) : level);
    },
  };
  try {
    return recording.trace(
      parts.map(({ signal }) => signal),
      joiner,
      toPs,
    );
  } catch (error) {
    if (!(error instanceof TooLongError) || endPs === 0) throw error;
    return { endPs, notes: [error.message] };
  }
}

class JoinedBus {
  private value = 0;
  private unknown = -1;

  constructor(private readonly width: number) {}

  set(shift: number, width: number, level: Level): Level {
    const mask = (2 ** width - 1) << shift;
    const known = typeof level === 'number';
    this.value = (this.value & ~mask) | (known ? level << shift : 0);
    this.unknown = known ? this.unknown & ~mask : this.unknown | mask;
    if (this.unknown << (32 - this.width) === 0) return this.value >>> 0;
    let bits = '';
    for (let bit = this.width - 1; bit >= 0; bit--) {
      bits += (this.unknown >> bit) & 1 ? 'x' : String((this.value >> bit) & 1);
    }
    return bits;
  }
}

/** Counts the words that go by before a window, so that those in it get their true names. */
export class WordCounter implements WordsBefore {
  command: number | undefined;
  count = 0;
  /** For each lane, its place among select, strobe, isData and data, or -1. */
  private readonly roles: readonly number[];
  /** As they were before this instant, which is what the strobe's edge samples. */
  private readonly held: (Level | undefined)[] = [undefined, undefined, undefined, undefined];
  private readonly next = [...this.held];
  private nowPs = -1;

  constructor(lanes: readonly RecordedLane[]) {
    const { select, strobe, isData, data } = LT24_PINS;
    this.roles = lanes.map(({ id }) => [select, strobe, isData, data].indexOf(id));
  }

  change(timePs: number, lane: number, level: Level): void {
    const role = this.roles[lane] ?? -1;
    if (role < 0) return;
    const { held, next } = this;
    if (timePs !== this.nowPs) for (let index = 0; index < 4; index++) held[index] = next[index];
    this.nowPs = timePs;
    next[role] = level;
    if (role !== 1 || level === 0 || held[1] !== 0 || held[0] === 1) return;
    if (held[2] !== 0) this.count++;
    else [this.command, this.count] = [typeof held[3] === 'number' ? held[3] : undefined, 0];
  }
}

import type { Expr } from '../../../rtl/index.js';
import type { Level } from '../../../waves/trace.js';
import type { BusWord, Chip } from '../../chips/index.js';
import type { OperationStart, Player, Segment, Watch } from './player.js';
import { Snapshot } from './snapshot.js';

/** A word at the time when its strobe began. */
export interface WordStart {
  readonly timePs: number;
  readonly word: BusWord;
  /** The chip's writes since the run began, this one included. */
  readonly writes: number;
}

export interface Events {
  readonly words: WordStart[];
  readonly commands: WordStart[];
  readonly operations: OperationStart[];
}

export interface Sample {
  readonly timePs: number;
  readonly levels: readonly Level[];
  readonly value?: (expr: Expr) => number;
}

interface Checkpoint {
  readonly segment: Segment;
  readonly chip: Snapshot;
  /** A bit for each pixel that the segment writes, once it has been played. */
  written?: Uint8Array;
  /** The kinds of event that it is known not to have. */
  lacks?: readonly string[];
}

const CACHED_SEGMENTS = 4;

/** A run with a checkpoint for each segment, made when the cursor first goes past it. */
export class Tape {
  private readonly checkpoints: Checkpoint[];
  private readonly cache = new Map<Checkpoint, Events>();
  private readonly chip: Chip;
  private readonly width: number;
  private readonly pixels: number;
  private readonly setUpWrites: number;

  /** Nothing after `limitPs` is played. */
  constructor(
    private readonly player: Player,
    private readonly limitPs: number,
  ) {
    this.chip = player.chip;
    const { width, height } = this.chip.screen();
    [this.width, this.pixels, this.setUpWrites] = [width, width * height, this.chip.words];
    this.checkpoints = [{ segment: player.first, chip: new Snapshot(this.chip) }];
  }

  /** The segment that holds a time. */
  indexAt(timePs: number): number {
    const { checkpoints } = this;
    for (let last; (last = checkpoints.at(-1)) && !last.written;) {
      if (last.segment.startPs > timePs) break;
      this.explore(last);
    }
    const index = checkpoints.findLastIndex(({ segment }) => segment.startPs <= timePs);
    return Math.max(0, index);
  }

  /** The levels from one time to another, both included. It leaves the chip as it is at the last. */
  samples(fromPs: number, untilPs: number): Sample[] {
    const samples: Sample[] = [];
    const onLevels: Watch['onLevels'] = (timePs, levels, value) =>
      samples.push({ timePs, levels, value });
    const [first, last] = [this.indexAt(fromPs), this.indexAt(untilPs)];
    for (const checkpoint of this.checkpoints.slice(first, last + 1)) {
      this.play(checkpoint, { untilPs, levelsFromPs: fromPs, onLevels });
    }
    return samples;
  }

  /** The last event at or before a time. */
  last<Kind extends keyof Events>(kind: Kind, timePs: number): Events[Kind][number] | undefined {
    const index = this.indexAt(timePs);
    const straddles = (this.checkpoints[index + 1]?.segment.strobePs ?? Infinity) <= timePs;
    for (let at = index + Number(straddles); at >= 0; at--) {
      const found = this.eventsOf(at, kind).findLast((event) => event.timePs <= timePs);
      if (found) return found;
    }
    return undefined;
  }

  /** When the first event after a time is. */
  next(kind: keyof Events, timePs: number): number | undefined {
    for (let at = this.indexAt(timePs), checkpoint; (checkpoint = this.checkpoints[at]); at++) {
      this.indexAt(checkpoint.segment.startPs);
      const found = this.eventsOf(at, kind).find((event) => event.timePs > timePs);
      if (found) return found.timePs;
    }
    return undefined;
  }

  /** When a pixel was last stored, up to a time. */
  writeOf(x: number, y: number, untilPs: number): number | undefined {
    const place = this.placeOf(x, y);
    let foundPs: number | undefined;
    const onPixel: Chip['onPixel'] = (timePs, atX, atY) => {
      if (atX === x && atY === y) foundPs = timePs;
    };
    const last = this.indexAt(untilPs);
    for (const checkpoint of this.checkpoints.slice(0, last + 1).reverse()) {
      const isWritten = (checkpoint.written?.[place >> 3] ?? 0) & (1 << (place & 7));
      if (isWritten) this.play(checkpoint, { untilPs }, { onPixel });
      if (foundPs !== undefined) break;
    }
    return foundPs;
  }

  /** A chip's registers may enlarge its screen later. Pixels then share bits, which only costs time. */
  private placeOf(x: number, y: number): number {
    return (y * this.width + x) % this.pixels;
  }

  private explore(checkpoint: Checkpoint): void {
    const written = (checkpoint.written = new Uint8Array(Math.ceil(this.pixels / 8)));
    const onPixel: Chip['onPixel'] = (_, x, y) => {
      const place = this.placeOf(x, y);
      written[place >> 3] = (written[place >> 3] ?? 0) | (1 << (place & 7));
    };
    const segment = this.play(checkpoint, { untilPs: this.limitPs }, { onPixel });
    if (segment) this.checkpoints.push({ segment, chip: new Snapshot(this.chip, checkpoint.chip) });
  }

  private eventsOf<Kind extends keyof Events>(index: number, kind: Kind): Events[Kind][number][] {
    const { cache } = this;
    const checkpoint = this.checkpoints[index];
    if (!checkpoint || checkpoint.lacks?.includes(kind)) return [];
    const events = cache.get(checkpoint) ?? this.listen(checkpoint);
    checkpoint.lacks = Object.keys(events).filter((key) => !events[key as Kind].length);
    cache.delete(checkpoint);
    cache.set(checkpoint, events);
    for (const oldest of [...cache.keys()].slice(0, -CACHED_SEGMENTS)) cache.delete(oldest);
    return events[kind];
  }

  private listen(checkpoint: Checkpoint): Events {
    const { player, chip } = this;
    const events: Events = { words: [], commands: [], operations: [] };
    const onWord = (heard: BusWord): void => {
      const word =
        heard.kind === 'read' ? { ...heard, value: player.answer ?? heard.value } : heard;
      const writes = chip.words - this.setUpWrites;
      const start = { timePs: player.strobeStart(word.timePs), word, writes };
      events.words.push(start);
      if (word.kind === 'command') events.commands.push(start);
    };
    const onOperation = (start: OperationStart): number => events.operations.push(start);
    this.play(checkpoint, { untilPs: this.limitPs, onOperation }, { onWord });
    return events;
  }

  private play(
    { segment, chip }: Checkpoint,
    watch: Watch,
    { onWord, onPixel }: Partial<Pick<Chip, 'onWord' | 'onPixel'>> = {},
  ): Segment | undefined {
    chip.restore();
    Object.assign(this.chip, { onWord, onPixel });
    return segment.play(watch);
  }
}

import type { RecordingSink } from '../../../waves/read/recording.js';
import { TraceRecorder } from '../../../waves/recorder.js';
import type { Level, SignalInfo, Trace } from '../../../waves/trace.js';
import { asLane, type WordsBefore } from '../../diagrams/index.js';
import type { RecordedLane } from './lanes.js';
import { readLanes, WordCounter, type LaneReader } from './reader.js';
import type { FoundClock } from './survey.js';

/** What a window may hold, and so the bound on memory. A clock's edges are not kept. */
export const MAX_WINDOW_CHANGES = 1_200_000;
const BYTES_A_CHANGE = 16;
const BYTES_A_TEXT = 96;

export interface WindowRequest {
  readonly lanes: readonly RecordedLane[];
  readonly clock: FoundClock | undefined;
  readonly fromPs: number;
  readonly toPs: number | undefined;
  /** How long the recording's very last change stays in view. */
  readonly tailPs: number;
}

export interface RecordedWindow {
  readonly trace: Trace;
  readonly wordsBefore: WordsBefore;
  readonly notes: readonly string[];
  /** Why it ends early, if it does. */
  readonly endedBy?: 'size' | 'clock';
}

/** Keeps the changes from `fromPs` on, for as long as there is room and the clock keeps time. */
export function readWindow(reader: LaneReader, request: WindowRequest): RecordedWindow {
  const { lanes, clock, fromPs, toPs, tailPs } = request;
  const sink = new WindowSink(request);
  const read = readLanes(reader, clock ? [...lanes, clock.lane] : lanes, sink, toPs);
  const { lastPs, duePs } = sink;
  let { endedBy } = sink;
  let endPs =
    lastPs < read.endPs || endedBy ? read.endPs : Math.min(lastPs + tailPs, toPs ?? Infinity);
  if (duePs < read.endPs) {
    // A clock that is stopped once all is done does no harm.
    if (endedBy ?? lastPs >= duePs) endedBy = 'clock';
    endPs = duePs;
  }
  const trace = { ...sink.finish(endPs), startPs: fromPs, goesOn: endedBy !== undefined };
  return { trace, wordsBefore: sink.words, notes: read.notes, endedBy };
}

class WindowSink implements RecordingSink {
  readonly words: WordCounter;
  endedBy: RecordedWindow['endedBy'];
  /** When the clock has to rise next. */
  duePs = Infinity;
  lastPs = -Infinity;
  private readonly recorder: TraceRecorder;
  /** The levels at the window's start, until they have been recorded. */
  private first: (Level | undefined)[] | undefined;
  /** States' names recur, and are then kept once. */
  private readonly texts = new Map<string, string>();
  private size = 0;

  constructor(private readonly request: WindowRequest) {
    const { lanes, clock, fromPs } = request;
    this.words = new WordCounter(lanes);
    this.recorder = new TraceRecorder(lanes.map(infoOf), clock?.clock);
    this.first = lanes.map(() => undefined);
    if (!clock) return;
    const { originPs, periodPs } = clock.clock;
    this.duePs = originPs + (Math.floor((fromPs - originPs) / periodPs) + 1) * periodPs;
  }

  get full(): boolean {
    return this.endedBy !== undefined;
  }

  change(timePs: number, lane: number, level: Level): void {
    const { lanes, clock, fromPs } = this.request;
    if (clock && lane === lanes.length) {
      if (timePs <= fromPs || level === 0) return;
      if (level === 1 && timePs === this.duePs) this.duePs += clock.clock.periodPs;
      else this.endedBy = 'clock';
      return;
    }
    this.lastPs = timePs;
    if (this.first && timePs <= fromPs) {
      this.first[lane] = level;
      this.words.change(timePs, lane, level);
      return;
    }
    this.begin();
    this.recorder.change(timePs, lane, typeof level === 'string' ? this.shared(level) : level);
    if (++this.size > MAX_WINDOW_CHANGES) this.endedBy = 'size';
  }

  finish(endPs: number): Trace {
    this.begin();
    return this.recorder.finish(this.request.fromPs, endPs);
  }

  private begin(): void {
    this.first?.forEach((level, lane) => {
      if (level !== undefined) this.recorder.change(this.request.fromPs, lane, level);
    });
    this.first = undefined;
  }

  private shared(text: string): string {
    const known = this.texts.get(text);
    if (known !== undefined) return known;
    this.texts.set(text, text);
    this.size += (BYTES_A_TEXT + text.length) / BYTES_A_CHANGE;
    return text;
  }
}

function infoOf({ id, name, width, wire, isPin }: RecordedLane): SignalInfo {
  // With labels, even none, a string is coloured as a state and `1` is not taken for a bit.
  if (wire.parts[0]?.signal.kind === 'text') return { name: id, width: 0, labels: [] };
  const { radix } = asLane({ name: name.toUpperCase(), width });
  return { name: id, width, radix, group: isPin ? 'LCD bus' : undefined };
}

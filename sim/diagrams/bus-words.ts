import type { Arrow, Span, SpanLane } from '../../waves/annotations.js';
import { countBefore, countUpTo } from '../../waves/levels.js';
import type { Level, SignalTrace, Trace } from '../../waves/trace.js';

/** The names of an 8080-style bus's pins in a trace. Only the strobe has to be there. */
export interface BusPins {
  /** Active low. */
  readonly select: string;
  /** Active low; a word is taken as it rises. */
  readonly strobe: string;
  /** Low for a command. */
  readonly isData: string;
  readonly data: string;
}

/**
 * Names a word. `position` is 0 for a command and counts the data words after it from 1.
 * `command` is missing when it is not in the trace or was not a number.
 */
export type WordNamer = (command: number | undefined, position: number) => Omit<Span, 'endPs'>;

/** The last command before a trace begins, and the data words since. */
export interface WordsBefore {
  readonly command: number | undefined;
  readonly count: number;
}

/** The first words in view from which the shortest is picked for the arrow. */
const WORDS_COMPARED = 6;

/** The writes on a bus. Only their times are kept; a word is named when it is drawn. */
export class BusWords implements SpanLane {
  readonly name = 'Word';
  readonly plural = 'words';
  readonly sources: readonly string[];
  readonly starts: Float64Array;
  /** The index of each command among the words. */
  private readonly commands: number[] = [];
  private readonly strobe: SignalTrace | undefined;
  private readonly data: SignalTrace | undefined;

  /** A word is drawn `wordPs` long, unless its strobe is longer or the next word comes sooner. */
  constructor(
    trace: Trace,
    pins: BusPins,
    private readonly nameWord: WordNamer,
    private readonly wordPs: number,
    private readonly before: WordsBefore = { command: undefined, count: 0 },
  ) {
    const find = (pin: string): SignalTrace | undefined =>
      trace.signals.find(({ name }) => name === pin);
    this.strobe = find(pins.strobe);
    this.data = find(pins.data);
    this.sources = this.strobe ? [pins.select, pins.strobe, pins.isData, pins.data] : [];

    const { times, levels } = this.strobe ?? { times: [], levels: [] };
    const [select, isData] = [new Follower(find(pins.select)), new Follower(find(pins.isData))];
    const starts = new Float64Array(Math.ceil(times.length / 2));
    let count = 0;
    for (let index = 0; index < times.length; index++) {
      if (levels[index] !== 0 || (index > 0 && levels[index - 1] === 0)) continue;
      const risePs = times[index + 1] ?? Infinity;
      const fallPs = times[index] ?? 0;
      if (select.before(fallPs + 1) === 1 && select.before(risePs) === 1) continue;
      if (isData.before(risePs) === 0) this.commands.push(count);
      starts[count++] = fallPs;
    }
    this.starts = starts.subarray(0, count);
  }

  describe(index: number): Span {
    const startPs = this.starts[index] ?? 0;
    const endPs = Math.max(startPs + this.wordPs, this.riseOf(index));
    const command = this.commands[countUpTo(this.commands, index) - 1];
    const code = command === undefined ? this.before.command : this.valueOf(command);
    return {
      ...this.nameWord(code, index - (command ?? -1 - this.before.count)),
      endPs: Math.min(endPs, this.starts[index + 1] ?? Infinity),
    };
  }

  commandStarts(): number[] {
    return this.commands.map((index) => this.starts[index] ?? 0);
  }

  /** Measures the first strobe from `fromPs` on, and the shortest of the first few words. */
  arrows(fromPs: number, toPs: number): Arrow[] {
    const first = countBefore(this.starts, fromPs);
    const end = Math.min(first + WORDS_COMPARED, countUpTo(this.starts, toPs));
    const [strobePs, ...laterPs] = this.starts.subarray(first, end);
    if (!this.strobe || strobePs === undefined) return [];
    const signal = this.strobe.name;
    const words = laterPs.map((endPs, index) => ({
      signal,
      fromPs: laterPs[index - 1] ?? strobePs,
      toPs: endPs,
    }));
    // The first word loses a tie, so that the two arrows can stand side by side.
    const shortest = [...words.slice(1), ...words.slice(0, 1)]
      .sort((a, b) => a.toPs - a.fromPs - (b.toPs - b.fromPs))
      .slice(0, 1);
    const risePs = this.riseOf(first);
    return [
      ...(risePs < Infinity ? [{ signal, fromPs: strobePs, toPs: risePs }] : []),
      ...shortest,
    ];
  }

  private riseOf(index: number): number {
    const times = this.strobe?.times ?? [];
    return times[countUpTo(times, this.starts[index] ?? 0)] ?? Infinity;
  }

  private valueOf(index: number): number | undefined {
    const level = this.data?.levels[countBefore(this.data.times, this.riseOf(index)) - 1];
    return typeof level === 'number' ? level : undefined;
  }
}

/** Reads a signal at times that never go back, without searching. */
class Follower {
  private passed = 0;

  constructor(private readonly signal: SignalTrace | undefined) {}

  before(timePs: number): Level | undefined {
    if (!this.signal) return undefined;
    const { times, levels } = this.signal;
    while (this.passed < times.length && (times[this.passed] ?? 0) < timePs) this.passed++;
    return levels[this.passed - 1];
  }
}

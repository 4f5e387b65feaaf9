import { countBefore } from './levels.js';
import type { Level, SignalInfo, SignalTrace, Trace, TraceClock, TraceSink } from './trace.js';
import { WaveError } from './wave-error.js';

const FIRST_CAPACITY = 64;
/** Pages that are never written cost nothing, and copying does. */
const GROWTH = 8;

/** One signal's changes, at 12 bytes each while all its levels are numbers. */
class ChangeLog {
  private times = new Float64Array(FIRST_CAPACITY);
  private levels: Uint32Array | Level[] = new Uint32Array(FIRST_CAPACITY);
  private length = 0;

  constructor(private readonly info: SignalInfo) {}

  add(timePs: number, level: Level): void {
    if (this.length > 0) {
      const lastPs = this.times[this.length - 1] ?? 0;
      if (timePs < lastPs) throw new WaveError(`${this.info.name} changes out of time order.`);
      if (timePs === lastPs) this.length--;
      if (this.length > 0 && this.levels[this.length - 1] === level) return;
    }
    if (this.length === this.times.length) this.grow();
    if (typeof level === 'string' && !Array.isArray(this.levels)) {
      this.levels = Array.from(this.levels.subarray(0, this.length));
    }
    this.times[this.length] = timePs;
    this.levels[this.length++] = level;
  }

  until(endPs: number): SignalTrace {
    const { times, levels } = this;
    const count = countBefore(times.subarray(0, this.length), endPs);
    return {
      ...this.info,
      times: times.subarray(0, count),
      levels: Array.isArray(levels) ? levels.slice(0, count) : levels.subarray(0, count),
    };
  }

  private grow(): void {
    const times = new Float64Array(this.length * GROWTH);
    times.set(this.times);
    this.times = times;
    if (Array.isArray(this.levels)) return;
    const levels = new Uint32Array(this.length * GROWTH);
    levels.set(this.levels);
    this.levels = levels;
  }
}

/** Keeps changes in memory. A repeated level is dropped; of several at one time the last wins. */
export class TraceRecorder implements TraceSink {
  private readonly logs: readonly ChangeLog[];

  constructor(
    signals: readonly SignalInfo[],
    private readonly clock?: TraceClock,
  ) {
    this.logs = signals.map((info) => new ChangeLog(info));
  }

  change(timePs: number, signal: number, level: Level): void {
    const log = this.logs[signal];
    if (!log) throw new WaveError(`The trace has no signal number ${signal}.`);
    log.add(timePs, level);
  }

  finish(startPs: number, endPs: number): Trace {
    const signals = this.logs.map((log) => log.until(endPs));
    return { startPs, endPs, ...(this.clock && { clock: this.clock }), signals };
  }
}

import { countUpTo } from '../../../waves/levels.js';
import type { TraceClock } from '../../../waves/trace.js';
import type { LogData } from './data.js';
import { RowReader } from '../../run/index.js';
import { unpack } from './unpack.js';

/** The positions of the cursor, numbered from 0. */
export interface Ticks {
  readonly count: number;
  /** Tick `count` begins where the last one ends. */
  timeOf(tick: number): number;
  /** The tick that holds a time, which may be before the first or after the last. */
  tickAt(timePs: number): number;
}

export function cycleTicks(clock: TraceClock, startPs: number, endPs: number): Ticks {
  const { originPs, periodPs } = clock;
  const cycleAt = (timePs: number): number => Math.floor((timePs - originPs) / periodPs);
  const first = cycleAt(startPs);
  return {
    count: Math.max(1, cycleAt(endPs) - first + 1),
    timeOf: (tick) => originPs + (first + tick) * periodPs,
    tickAt: (timePs) => cycleAt(timePs) - first,
  };
}

/** A tick for each row of a log. */
export function changeTicks({ chunks }: LogData): Ticks {
  const parts = chunks.map(({ startPs, rows }) => {
    const times = [];
    for (const row = new RowReader({ startPs, rows: unpack(rows) }); row.next();) {
      times.push(row.timePs);
    }
    return Float64Array.from(times);
  });
  const count = parts.reduce((sum, { length }) => sum + length, 0) || 1;
  const times = new Float64Array(count);
  let filled = 0;
  for (const part of parts) times.set(part, (filled += part.length) - part.length);
  const lastPs = times[count - 1] ?? 0;
  // The last change is given as much room as the one before it.
  const afterPs = 2 * lastPs - (times[count - 2] ?? lastPs - 1);
  return {
    count,
    timeOf: (tick) => times[tick] ?? afterPs,
    tickAt: (timePs) => countUpTo(times, timePs) - 1,
  };
}

import type { Column } from './diagram-model.js';
import type { Stretch } from './fold.js';
import { formatInstant, formatTime } from './time.js';
import type { Timeline } from './timeline.js';
import type { Trace } from './trace.js';
import { withCommas } from './wording.js';

export interface Axis {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly foot: string;
}

const TIME_UNITS = [
  ['s', 1e12],
  ['ms', 1e9],
  ['µs', 1e6],
  ['ns', 1e3],
  ['ps', 1],
] as const;

const FREQUENCY_UNITS = [
  ['MHz', 1e6],
  ['kHz', 1e3],
] as const;

/** Numbers the columns with cycles or times, and says in a foot what they mean. */
export function makeAxis(
  stretches: readonly Stretch[],
  timeline: Timeline,
  { clock, goesOn = false }: Trace,
): Axis {
  const startPs = timeline.startOf(0);
  const endPs = stretches.at(-1)?.endPs ?? startPs;
  const fullEndPs = timeline.startOf(timeline.count);
  const cut = goesOn || endPs < fullEndPs;
  const outOf = (end: string): string => (goesOn ? '' : ` of ${end}`);
  const numbered = (tickAt: (timePs: number) => number): Column[] =>
    stretches.map((stretch) => ({
      ...stretch,
      tick: stretch.fold === undefined ? String(tickAt(stretch.startPs)) : '',
    }));

  if (clock) {
    const cycleAt = (timePs: number): number =>
      Math.round((timePs - clock.originPs) / clock.periodPs);
    const lastCycle = (timePs: number): string => withCommas(cycleAt(timePs) - 1);
    const hertz = 1e12 / clock.periodPs;
    const [unit, size] = FREQUENCY_UNITS.find(([, least]) => least <= hertz) ?? ['Hz', 1];
    const pace = `Clock ${Number((hertz / size).toPrecision(4))} ${unit}, ${formatTime(clock.periodPs)} a cycle.`;
    const rest = cut ? ` Cut after cycle ${lastCycle(endPs)}${outOf(lastCycle(fullEndPs))}.` : '';
    return { name: 'cycle', columns: numbered(cycleAt), foot: pace + rest };
  }

  const shortestPs = Math.min(...stretches.map((stretch) => stretch.endPs - stretch.startPs));
  const [unit, unitPs] = TIME_UNITS.find(([, size]) => size <= shortestPs) ?? ['ps', 1];
  // Far into a recording, the leading digits are the same on every tick and only take room.
  const zeroPs = startPs >= 10_000 * unitPs ? startPs : 0;
  const zero = zeroPs > 0 ? ` after ${zeroPs / unitPs} ${unit}` : '';
  const scale = timeline.stepPs === undefined ? ', not to scale' : '';
  const rest = cut ? ` Cut at ${formatInstant(endPs)}${outOf(formatInstant(fullEndPs))}.` : '';
  return {
    name: unit,
    columns: numbered((timePs) => Number(((timePs - zeroPs) / unitPs).toFixed(3))),
    foot: `Time in ${unit}${zero}${scale}.${rest}`,
  };
}

/**
 * The ticks, with those left empty that would touch the one before. `extent` gives a tick's left
 * and right ends. The first tick after a fold always stays: it is the one that cannot be counted.
 */
export function spacedTicks(
  columns: readonly Column[],
  extent: (tick: string, column: number) => readonly [left: number, right: number],
): string[] {
  const ticks = columns.map(() => '');
  let last = { column: -1, right: -Infinity };
  columns.forEach(({ tick }, column) => {
    if (tick === '') return;
    const [left, right] = extent(tick, column);
    if (left < last.right) {
      if (columns[column - 1]?.fold === undefined) return;
      ticks[last.column] = '';
    }
    ticks[column] = tick;
    last = { column, right };
  });
  return ticks;
}

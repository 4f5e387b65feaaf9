import type { Level, TraceClock } from '../../../waves/trace.js';
import { LT24_PINS } from '../../diagrams/index.js';
import type { RecordedLane } from './lanes.js';
import { readLanes, type LaneReader } from './reader.js';

/** The changes that are looked at: this many after the anchor, and as many again before it. */
const CHANGES_AFTER = 8192;
const RING = 2 * CHANGES_AFTER;
const FEWEST_RISES = { named: 3, unnamed: 16 };
/** The share of a lane's changes that may come in a cycle in which it has changed already. */
const MOST_GLITCHES = 0.1;

export interface Activity {
  /** First values are not among them. */
  readonly times: number[];
  readonly rises: number[];
  readonly last: Level | undefined;
}

/** What a recording does around one moment. */
export interface Survey {
  readonly startPs: number;
  /** The time that was asked for, or else that of the first activity, if there is any. */
  readonly anchorPs: number | undefined;
  readonly activity: ReadonlyMap<RecordedLane, Activity>;
}

export interface FoundClock {
  readonly lane: RecordedLane;
  readonly clock: TraceClock;
  /** The lanes that are this clock, under any name. */
  readonly copies: readonly RecordedLane[];
}

/** Activity is the first strobe, if there is a bus, and otherwise any change but a clock's. */
export function survey(reader: LaneReader, lanes: readonly RecordedLane[], atPs?: number): Survey {
  const ring = {
    times: new Float64Array(RING),
    lanes: new Int32Array(RING),
    rose: new Uint8Array(RING),
  };
  const levels: (Level | undefined)[] = lanes.map(() => undefined);
  const strobe = lanes.findIndex(({ id }) => id === LT24_PINS.strobe);
  const select = lanes.findIndex(({ id }) => id === LT24_PINS.select);
  const isActivity = (lane: number, level: Level): boolean =>
    strobe < 0
      ? lanes[lane]?.isClockByName === false
      : lane === strobe
        ? level === 0 && levels[lane] === 1
        : lane === select && level === 0 && levels[strobe] === 0;
  let [startPs, anchorPs]: (number | undefined)[] = [undefined, atPs];
  let count = 0;
  let after = 0;
  readLanes(reader, lanes, {
    get full() {
      return after >= CHANGES_AFTER;
    },
    change(timePs, lane, level) {
      startPs ??= timePs;
      if (timePs > startPs) {
        if (anchorPs === undefined && isActivity(lane, level)) anchorPs = timePs;
        const slot = count++ % RING;
        ring.times[slot] = timePs;
        ring.lanes[slot] = lane;
        ring.rose[slot] = level === 1 && levels[lane] === 0 ? 1 : 0;
        if (anchorPs !== undefined && timePs >= anchorPs) after++;
      }
      levels[lane] = level;
    },
  });
  const activity = lanes.map((lane, index): [RecordedLane, Activity] => [
    lane,
    { times: [], rises: [], last: levels[index] },
  ]);
  for (let index = Math.max(0, count - RING); index < count; index++) {
    const timePs = ring.times[index % RING] ?? 0;
    const { times, rises } = activity[ring.lanes[index % RING] ?? 0]?.[1] ?? {};
    if (times?.at(-1) !== timePs) times?.push(timePs);
    if (ring.rose[index % RING]) rises?.push(timePs);
  }
  return { startPs: startPs ?? 0, anchorPs, activity: new Map(activity) };
}

/**
 * The fastest signal that rises at an exact period, if a column for each of its cycles would show
 * `shown` faithfully. Unless it is named like a clock, they must change only on its edges.
 */
export function findClock(
  { activity, startPs }: Survey,
  shown: readonly RecordedLane[] = [],
): FoundClock | undefined {
  const steady = [...activity].flatMap(([lane, { times, rises }]): FoundClock[] => {
    const [firstPs = 0, secondPs = 0] = rises;
    const periodPs = secondPs - firstPs;
    const fewest = lane.isClockByName ? FEWEST_RISES.named : FEWEST_RISES.unnamed;
    if (lane.width > 1 || lane.isPin || rises.length < fewest) return [];
    if (rises.some((timePs, index) => timePs !== firstPs + index * periodPs)) return [];
    const originPs = firstPs - Math.ceil((firstPs - startPs) / periodPs) * periodPs;
    const cycleAt = (timePs: number): number => Math.floor((timePs - originPs) / periodPs);
    const edges = new Set(times);
    const isCopy = (other: RecordedLane): boolean =>
      other === lane || (other.isClockByName && activity.get(other)?.rises.join() === rises.join());
    const others = shown.filter((other) => !isCopy(other));
    const clock = { name: lane.id, periodPs, originPs };
    const fits = others.every((other) => {
      const changes = activity.get(other)?.times ?? [];
      const cycles = new Set(changes.map(cycleAt)).size;
      const glitches = other.isPin ? 0 : Math.max(1, MOST_GLITCHES * changes.length);
      const inStep = lane.isClockByName || changes.every((timePs) => edges.has(timePs));
      return inStep && changes.length - cycles <= glitches;
    });
    const isAlone = shown.length > 0 && others.length === 0;
    return fits && !isAlone ? [{ lane, clock, copies: shown.filter(isCopy) }] : [];
  });
  const unnamed = ({ lane }: FoundClock): number => Number(!lane.isClockByName);
  return steady.sort((a, b) => unnamed(a) - unnamed(b) || a.clock.periodPs - b.clock.periodPs)[0];
}

/** The usual time from one change among `shown` to the next. */
export function usualStepPs({ activity }: Survey, shown: readonly RecordedLane[]): number {
  const times = Float64Array.from(
    new Set(shown.flatMap((lane) => activity.get(lane)?.times ?? [])),
  );
  const gaps = times
    .sort()
    .subarray(1)
    .map((timePs, index) => timePs - (times[index] ?? 0));
  return gaps.sort()[gaps.length >> 2] ?? 1000;
}

/**
 * At most `most` lanes, in their order: the wired ones, then those that change, then the rest. A
 * port that repeats the signal outside it is left out, and beside a bus so is all that rests.
 */
export function tellingRecordedLanes({ activity }: Survey, most: number): RecordedLane[] {
  const seen = new Set<string>();
  const lanes = [...activity].flatMap(([lane, { times, last = '' }]) => {
    const key = `${lane.name.toLowerCase()} ${lane.width} ${last} ${times.join()}`;
    const isRepeat = seen.has(key) && !lane.isPin;
    seen.add(key);
    return isRepeat ? [] : [{ lane, moves: times.length > 0 }];
  });
  const moving = lanes.filter(({ lane, moves }) => moves || lane.isPin);
  const resting = lanes.some(({ lane }) => lane.isPin) ? [] : lanes;
  const kept = new Set([...new Set([...moving, ...resting])].slice(0, most));
  return lanes.filter((entry) => kept.has(entry)).map(({ lane }) => lane);
}

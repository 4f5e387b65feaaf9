import { countBefore, countUpTo } from './levels.js';
import type { SignalTrace, Trace } from './trace.js';

export interface Window {
  readonly fromPs: number;
  readonly toPs: number;
}

/** A window cut into steps, each of which becomes a column unless it is folded away. */
export interface Timeline {
  readonly count: number;
  /** The length of every step, when they are all equal. */
  readonly stepPs?: number;
  /** When step `index` starts; step `count` starts where the last one ends. */
  startOf(index: number): number;
  /** The step that holds `timePs`. */
  indexAt(timePs: number): number;
}

/** An even grid is used while at least half the changes follow within this many of its steps. */
const SPARSEST_GRID = 4;

/**
 * A step a cycle if there is a clock. Otherwise an even grid if the changes lie closely on one, or
 * else a step for every change and for each of `extraTimes`.
 */
export function makeTimeline(
  trace: Trace,
  signals: readonly SignalTrace[],
  window: Window,
  extraTimes: readonly number[],
  mayBeEven: boolean = true,
): Timeline {
  if (trace.clock) return evenSteps(trace.clock.originPs, trace.clock.periodPs, window);
  const edges = edgesIn(
    [...signals.map(({ times }) => times), Float64Array.from(extraTimes).sort()],
    window,
  );
  return (
    (mayBeEven ? gridThrough(edges.subarray(1, -1), trace.startPs, window) : undefined) ?? {
      count: edges.length - 1,
      startOf: (index) => edges[index] ?? Infinity,
      indexAt: (timePs) => countUpTo(edges, timePs) - 1,
    }
  );
}

function evenSteps(originPs: number, stepPs: number, { fromPs, toPs }: Window): Timeline {
  const startPs = originPs + Math.floor((fromPs - originPs) / stepPs) * stepPs;
  return {
    count: Math.ceil((toPs - startPs) / stepPs),
    stepPs,
    startOf: (index) => startPs + index * stepPs,
    indexAt: (timePs) => Math.floor((timePs - startPs) / stepPs),
  };
}

/** The window's two ends and every time between them, each once, in order. */
function edgesIn(lists: readonly ArrayLike<number>[], { fromPs, toPs }: Window): Float64Array {
  const ranges = lists.map((times) => ({
    times,
    first: countUpTo(times, fromPs),
    end: countBefore(times, toPs),
  }));
  const edges = new Float64Array(ranges.reduce((sum, { first, end }) => sum + end - first, 2));
  edges.set([fromPs, toPs]);
  let length = 2;
  for (const { times, first, end } of ranges) {
    for (let index = first; index < end; index++) edges[length++] = times[index] ?? fromPs;
  }
  length = 1;
  for (const timePs of edges.sort()) if (timePs !== edges[length - 1]) edges[length++] = timePs;
  return edges.subarray(0, length);
}

function gridThrough(changes: Float64Array, startPs: number, window: Window): Timeline | undefined {
  const [firstPs] = changes;
  if (firstPs === undefined || changes.length < 2) return undefined;
  const gaps = changes.subarray(1).map((timePs, index) => timePs - (changes[index] ?? timePs));
  let stepPs = gaps.reduce(greatestDivisor);
  if (evenSteps(firstPs, stepPs, window).startOf(0) < startPs) {
    stepPs = greatestDivisor(stepPs, firstPs - startPs);
  }
  const close = gaps.reduce((count, gap) => count + Number(gap <= SPARSEST_GRID * stepPs), 0);
  return 2 * close >= gaps.length ? evenSteps(firstPs, stepPs, window) : undefined;
}

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

import type { SpanLane } from './annotations.js';
import { countBefore, countUpTo } from './levels.js';
import { repeatsUntil } from './repetition.js';
import { formatTime } from './time.js';
import type { Timeline } from './timeline.js';
import type { SignalTrace } from './trace.js';
import { withCommas } from './wording.js';

export interface FoldRules {
  readonly timeline: Timeline;
  readonly clocked: boolean;
  /** The signals that must repeat, or rest, throughout a fold. */
  readonly signals: readonly SignalTrace[];
  /** Times that no fold may hide, rising. */
  readonly pinned: readonly number[];
  readonly spans?: SpanLane;
}

/** A column to be: one step of the timeline, or many under a fold's label. */
export interface Stretch {
  readonly startPs: number;
  readonly endPs: number;
  readonly fold?: string;
}

/** Steps `from` up to `to` are hidden, and those from there up to `end` are shown. */
interface Fold {
  readonly from: number;
  readonly to: number;
  readonly end: number;
  readonly label: string;
}

/** In steps. */
const LONGEST_PERIOD = 64;
const SHORTEST_FOLD = 12;

/** The timeline from left to right, folded. Lazy, so that stopping early costs nothing more. */
export function* foldTimeline(rules: FoldRules): Generator<Stretch> {
  const { timeline } = rules;
  const stretch = (from: number, to: number): Stretch => ({
    startPs: timeline.startOf(from),
    endPs: timeline.startOf(to),
  });
  for (let step = 0; step < timeline.count;) {
    const fold = findFold(rules, step);
    if (fold) {
      for (; step < fold.from; step++) yield stretch(step, step + 1);
      yield { ...stretch(fold.from, fold.to), fold: fold.label };
      for (step = fold.to; step < fold.end; step++) yield stretch(step, step + 1);
    } else {
      yield stretch(step, ++step);
    }
  }
}

/** How many periods stay in view on each side of a fold. */
function periodsKept(steps: number): number {
  if (steps === 1) return 3;
  return steps <= 8 ? 2 : 1;
}

function findFold(rules: FoldRules, step: number): Fold | undefined {
  const { timeline, signals, pinned, spans } = rules;
  const startPs = timeline.startOf(step);
  const lastPs = timeline.startOf(timeline.count);
  for (let steps = 1; steps <= LONGEST_PERIOD && step + 4 * steps <= timeline.count; steps++) {
    const periodPs = timeline.startOf(step + steps) - startPs;
    const keptPs = periodsKept(steps) * periodPs;
    const limitPs = Math.min(lastPs, pinned[countBefore(pinned, startPs + keptPs)] ?? Infinity);
    const endPs = repeatsUntil(signals, startPs, periodPs, limitPs);

    // A fold opens where a span starts, so that it hides whole words.
    let fromPs = startPs + keptPs;
    const spanPs = spans?.starts[countBefore(spans.starts, fromPs)] ?? Infinity;
    if (spanPs < fromPs + periodPs) fromPs = timeline.startOf(timeline.indexAt(spanPs));

    const periods = Math.floor((endPs - keptPs - fromPs) / periodPs);
    if (periods < 2 || periods * steps < SHORTEST_FOLD) continue;
    const toPs = fromPs + periods * periodPs;
    return {
      from: timeline.indexAt(fromPs),
      to: timeline.indexAt(toPs),
      end: timeline.indexAt(toPs + keptPs),
      label:
        describeSpans(spans, fromPs, toPs, periods) ??
        describe(rules, fromPs, toPs, periods, steps),
    };
  }
  return undefined;
}

function describeSpans(
  spans: SpanLane | undefined,
  fromPs: number,
  toPs: number,
  periods: number,
): string | undefined {
  if (!spans) return undefined;
  const first = countBefore(spans.starts, fromPs);
  const count = countBefore(spans.starts, toPs) - first;
  if (count === 0) return undefined;
  const { plural } = spans.describe(first + count - 1);
  const period = Array.from({ length: Math.ceil(count / periods) }, (_, index) => first + index);
  const alike = period.every((index) => spans.describe(index).plural === plural);
  return `${withCommas(count)} more ${alike ? plural : spans.plural}`;
}

function describe(
  { signals, clocked }: FoldRules,
  fromPs: number,
  toPs: number,
  periods: number,
  steps: number,
): string {
  const idle = signals.every(({ times }) => countUpTo(times, fromPs) === countBefore(times, toPs));
  if (!clocked) {
    const period = formatTime((toPs - fromPs) / periods);
    return idle ? `${formatTime(toPs - fromPs)} idle` : `${withCommas(periods)} more × ${period}`;
  }
  if (idle) return `${withCommas(periods * steps)} idle clocks`;
  return `${withCommas(periods)} more ${steps === 1 ? '' : `× ${steps} `}clocks`;
}

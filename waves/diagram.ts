import type { Annotations, Mark } from './annotations.js';
import { makeAxis } from './axis.js';
import type { Diagram, Lane } from './diagram-model.js';
import { foldTimeline, type Stretch } from './fold.js';
import { signalLane, spanLane } from './lanes.js';
import { countUpTo } from './levels.js';
import { NoteMaker } from './notes.js';
import { selectSignals } from './select-signals.js';
import { formatTime } from './time.js';
import { makeTimeline, type Window } from './timeline.js';
import type { Trace } from './trace.js';
import { WaveError } from './wave-error.js';
import { printable, withCommas } from './wording.js';

export type { Diagram } from './diagram-model.js';

export interface DiagramOptions {
  /** The signals to draw, in this order and in any letter case. All by default. */
  readonly signals?: readonly string[];
  readonly fromPs?: number;
  /** The diagram ends before this time. */
  readonly toPs?: number;
  readonly title?: string;
  readonly annotations?: Annotations;
  /** End early, if need be, so as to have at most this many columns after folding. */
  readonly fitColumns?: number;
}

/** After folding. */
export const MAX_COLUMNS = 2000;

/** Lays a trace out in columns, with its bursts and idle stretches folded. */
export function buildDiagram(trace: Trace, options: DiagramOptions = {}): Diagram {
  const { arrows = [], marks = [], breaks = [], spans: offered } = options.annotations ?? {};
  const { clock } = trace;
  const shown = selectSignals(trace, options.signals);
  const lastSource = shown.findLastIndex(({ name }) => offered?.sources.includes(name));
  const spans = lastSource < 0 ? undefined : offered;
  const signals = trace.signals.filter(
    (signal) => shown.includes(signal) || spans?.sources.includes(signal.name),
  );
  const pinned = [
    ...arrows.flatMap(({ fromPs, toPs }) => [fromPs, toPs]),
    ...marks.flatMap(({ timePs, sincePs }) => [timePs, sincePs ?? timePs]),
  ].sort((a, b) => a - b);

  const timeline = makeTimeline(
    trace,
    signals,
    windowOf(trace, options),
    [...new Set(pinned)],
    !spans?.isAbove,
  );
  const folded = foldTimeline({ timeline, clocked: clock !== undefined, signals, pinned, spans });
  const stretches = fit(folded, options.fitColumns, breaks, marks);
  const { name: axis, columns, foot } = makeAxis(stretches, timeline, trace);

  const lanes = shown.map((signal): [string | undefined, Lane] => [
    signal.name,
    signalLane(signal, columns),
  ]);
  if (spans) {
    const lane = { ...spanLane(spans, columns, marks), group: lanes[lastSource]?.[1].group };
    const firstSource = shown.findIndex(({ name }) => spans.sources.includes(name));
    lanes.splice(spans.isAbove ? firstSource : lastSource + 1, 0, [undefined, lane]);
  }
  if (clock)
    lanes.unshift([clock.name, { name: printable(clock.name), kind: 'clock', segments: [] }]);
  const notes = new NoteMaker(
    columns,
    lanes.map(([name]) => name),
  );
  return {
    ...(options.title ? { title: printable(options.title, 120) } : {}),
    axis,
    columns,
    lanes: lanes.map(([, lane]) => lane),
    arrows: notes.arrows(arrows),
    marks: notes.marks(marks),
    foot,
    cut: trace.goesOn === true || columns.at(-1)?.endPs !== timeline.startOf(timeline.count),
  };
}

function windowOf({ startPs, endPs, clock }: Trace, options: DiagramOptions): Window {
  const fromPs = Math.max(startPs, options.fromPs ?? startPs);
  const toPs = Math.min(endPs, options.toPs ?? endPs);
  if (fromPs < toPs) return { fromPs, toPs };
  if (startPs >= endPs) throw new WaveError('The trace is empty, so there is nothing to draw.');
  if ((options.fromPs ?? -Infinity) >= (options.toPs ?? Infinity)) {
    throw new WaveError('There is nothing to draw: --from must come before --to.');
  }
  const cycles = clock
    ? [startPs, endPs - 1].map((ps) => Math.floor((ps - clock.originPs) / clock.periodPs))
    : undefined;
  throw new WaveError(
    `There is nothing to draw between --from and --to: the trace runs from ` +
      `${formatTime(startPs)} to ${formatTime(endPs)}` +
      (cycles ? ` (cycles ${cycles.join(' to ')}).` : '.'),
  );
}

/** All of `folded` if it fits; else up to a break, as long as that drops no mark and not too much. */
function fit(
  folded: Iterable<Stretch>,
  fitColumns: number | undefined,
  breaks: ArrayLike<number>,
  marks: readonly Mark[],
): Stretch[] {
  if (fitColumns !== undefined && !(fitColumns >= 1)) {
    throw new WaveError(`A diagram needs at least 1 column, and fitColumns is ${fitColumns}.`);
  }
  const most = Math.min(Math.floor(fitColumns ?? Infinity), MAX_COLUMNS);
  const stretches: Stretch[] = [];
  for (const stretch of folded) if (stretches.push(stretch) > most) break;
  if (stretches.length <= most) return stretches;
  if (fitColumns === undefined) {
    throw new WaveError(
      `The diagram would have more than ${withCommas(MAX_COLUMNS)} columns, even after folding. ` +
        'Choose a part of it with --from and --to.',
    );
  }
  stretches.pop();
  if (stretches.at(-1)?.fold !== undefined) stretches.pop();
  const isBreak = ({ startPs, endPs, fold }: Stretch): boolean =>
    fold === undefined && countUpTo(breaks, endPs) > countUpTo(breaks, startPs);
  const isMarked = ({ startPs, endPs }: Stretch): boolean =>
    marks.some(({ timePs }) => timePs >= startPs && timePs < endPs);
  const last = stretches.findLastIndex(isBreak);
  const usable = last + 1 >= most / 3 && last >= stretches.findLastIndex(isMarked);
  return usable ? stretches.slice(0, last + 1) : stretches;
}

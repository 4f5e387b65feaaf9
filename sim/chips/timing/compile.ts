import { BUS_BITS, type Edge, type Transition } from './edges.js';
import type { Limit, Moment, TimingTable } from './table.js';

/** Told of an interval that breaks its limit or is the worst so far. */
export interface Recorder {
  record(limit: number, endSlot: number): void;
}

/** Does all the measuring that one kind of transition calls for. */
export type Step = (slots: Float64Array, recorder: Recorder) => void;

/**
 * A checker's state is one array of doubles, so that no time is ever boxed: the present time, then
 * these fields for each limit, then the time of each edge that awaits confirmation.
 */
export const NOW = 0;
export const Field = {
  /** When the open interval began; NaN if none is open. */
  start: 0,
  count: 1,
  /** The worst value or the limit, whichever is laxer: one comparison covers both. */
  notable: 2,
} as const;
const FIELDS = 3;

export function slotOf(limit: number, field: number): number {
  return 1 + limit * FIELDS + field;
}

/** Turns a table into straight-line code for each kind of transition, when it is first met. */
export class CompiledTable {
  private static readonly cache = new WeakMap<TimingTable, CompiledTable>();

  readonly slotCount: number;
  private readonly stampSlots = new Map<Edge, number>();
  private readonly stepsByMode: (Step | undefined)[][] = [];
  private readonly stepsBySource = new Map<string, Step>();

  static of(table: TimingTable): CompiledTable {
    const compiled = this.cache.get(table) ?? new CompiledTable(table);
    this.cache.set(table, compiled);
    return compiled;
  }

  private constructor(private readonly table: TimingTable) {
    let next = slotOf(table.limits.length, 0);
    for (const moment of table.limits.flatMap(({ from, to }) => [from, to].flat())) {
      if (typeof moment !== 'function' && !this.stampSlots.has(moment.edge)) {
        this.stampSlots.set(moment.edge, next++);
      }
    }
    this.slotCount = next;
  }

  /** The steps compiled so far, by transition. Every checker of this table shares them. */
  steps(mode: number): (Step | undefined)[] {
    const size = 1 << (2 * this.table.pinCount + BUS_BITS);
    return (this.stepsByMode[mode] ??= new Array<Step | undefined>(size).fill(undefined));
  }

  compile(transition: Transition): Step {
    const stamps = [...this.stampSlots].filter(([edge]) => edge(transition));
    const source = [
      `const now = slots[${NOW}]; let gap;`,
      ...this.table.limits.flatMap((limit, index) => this.limitCode(limit, index, transition)),
      ...stamps.map(([, slot]) => `slots[${slot}] = now;`),
    ].join('\n');
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- only slot numbers go into it
    const step =
      this.stepsBySource.get(source) ?? (new Function('slots', 'recorder', source) as Step);
    this.stepsBySource.set(source, step);
    return step;
  }

  private limitCode(limit: Limit, index: number, transition: Transition): string[] {
    const start = `slots[${slotOf(index, Field.start)}]`;
    const from = this.timeSlot(limit.from, transition);
    const to = [limit.to]
      .flat()
      .map((moment) => this.timeSlot(moment, transition))
      .find((slot) => slot !== undefined);

    const open = from === undefined ? [] : [`${start} = ${timeIn(from)};`];
    const drop = limit.unless?.(transition) ? [`${start} = NaN;`] : [];
    if (to === undefined) return open.length > 0 ? open : drop;

    const reopens = open.length > 0 && limit.kind !== 'hold';
    const isMax = limit.bound === 'max';
    const measure = [
      `gap = ${timeIn(to)} - ${start};`,
      // Under a maximum, an end before the start means that the awaited change was not needed.
      `if (${isMax ? 'gap >= 0' : 'gap === gap'}) {`,
      `  slots[${slotOf(index, Field.count)}]++;`,
      `  if (gap ${isMax ? '>' : '<'} slots[${slotOf(index, Field.notable)}])`,
      `    recorder.record(${index}, ${to});`,
      limit.kind === 'setup' || reopens ? '}' : `  ${start} = NaN;\n}`,
    ];
    return limit.kind === 'hold' ? [...open, ...measure, ...drop] : [...measure, ...drop, ...open];
  }

  /** The slot that holds the moment's time, if this transition is that moment. */
  private timeSlot(moment: Moment, transition: Transition): number | undefined {
    if (typeof moment === 'function') return moment(transition) ? NOW : undefined;
    return moment.confirmedBy(transition) ? this.stampSlots.get(moment.edge) : undefined;
  }
}

function timeIn(slot: number): string {
  return slot === NOW ? 'now' : `slots[${slot}]`;
}

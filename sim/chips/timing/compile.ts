import { BUS_BITS, type Edge, type Transition } from './edges.js';
import type { Limit, Moment, TimingTable } from './table.js';

/** Told of an interval that breaks its limit or is the worst so far. */
export interface Recorder {
  record(limit: number, startPs: number, endPs: number): void;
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

interface LimitCode {
  readonly lines: readonly string[];
  readonly measured?: { readonly isNotable: string; readonly record: string };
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

  /** The slots that hold the time of a past edge. */
  edgeSlots(): number[] {
    const starts = this.table.limits.map((_, limit) => slotOf(limit, Field.start));
    return [...starts, ...this.stampSlots.values()];
  }

  /** The steps compiled so far, by transition. Every checker of this table shares them. */
  steps(mode: number): (Step | undefined)[] {
    const size = 1 << (2 * this.table.pinCount + BUS_BITS);
    return (this.stepsByMode[mode] ??= new Array<Step | undefined>(size).fill(undefined));
  }

  compile(transition: Transition): Step {
    const source = this.source(transition);
    let step = this.stepsBySource.get(source);
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- only slot numbers go into it
    step ??= new Function('slots', 'recorder', source) as Step;
    this.stepsBySource.set(source, step);
    return step;
  }

  /** Every call to the recorder is in one branch at the end: a call makes the JIT reload the array. */
  private source(transition: Transition): string {
    const parts = this.table.limits.map((limit, index) => this.code(limit, index, transition));
    const measured = parts.flatMap(({ measured }) => measured ?? []);
    const stamps = [...this.stampSlots].filter(([edge]) => edge(transition));
    return [
      `'use strict'; const now = slots[${NOW}];`,
      ...parts.flatMap(({ lines }) => lines),
      ...stamps.map(([, slot]) => `slots[${slot}] = now;`),
      `if (${measured.map(({ isNotable }) => isNotable).join(' || ') || 'false'}) {`,
      ...measured.map(({ isNotable, record }) => `if (${isNotable}) ${record};`),
      '}',
    ].join('\n');
  }

  private code(limit: Limit, index: number, transition: Transition): LimitCode {
    const slot = (field: number): string => `slots[${slotOf(index, field)}]`;
    const from = this.timeOf(limit.from, transition);
    const to = [limit.to]
      .flat()
      .map((moment) => this.timeOf(moment, transition))
      .find((time) => time !== undefined);
    const write = (time: string): string[] => [`${slot(Field.start)} = ${time};`];
    const open = from === undefined ? undefined : write(from);
    const drop = limit.unless?.(transition) ? write('NaN') : undefined;
    if (to === undefined) return { lines: open ?? drop ?? [] };

    const isInstant = limit.kind === 'hold' && from !== undefined;
    const next = (isInstant ? write('NaN') : open) ?? drop;
    const close = next || limit.kind === 'setup' ? [] : write('NaN');
    const isMax = limit.bound === 'max';
    const [end, gap] = [`end${index}`, `gap${index}`];
    // Under a maximum, an end before the start means that the awaited change was not needed.
    const isOpen = isMax ? `${gap} >= 0` : `${gap} === ${gap}`;
    const isWorse = `${gap} ${isMax ? '>' : '<'} ${slot(Field.notable)}`;
    return {
      lines: [
        `const ${end} = ${to}, ${gap} = ${end} - ${isInstant ? from : slot(Field.start)};`,
        `if (${isOpen}) { ${slot(Field.count)}++; ${close.join('')} }`,
        ...(next ?? []),
      ],
      measured: {
        isNotable: isMax ? `(${isOpen} && ${isWorse})` : isWorse,
        record: `recorder.record(${index}, ${end} - ${gap}, ${end})`,
      },
    };
  }

  /** Code for the moment's time, if this transition is that moment. */
  private timeOf(moment: Moment, transition: Transition): string | undefined {
    if (typeof moment === 'function') return moment(transition) ? 'now' : undefined;
    const slot = moment.confirmedBy(transition) ? this.stampSlots.get(moment.edge) : undefined;
    return slot === undefined ? undefined : `slots[${slot}]`;
  }
}

import { Field, NOW, slotOf, type Recorder, type Step } from './compile.js';
import type { Limit } from './table.js';

/**
 * Many changes of a clocked bus. Each takes two cells, from `first` up to `end`: its cycle, counted
 * from `originPs`, and its levels, with the one-bit pins lowest and the data above them.
 */
export interface PinRows {
  readonly rows: Int32Array;
  readonly first: number;
  readonly end: number;
  readonly originPs: number;
  readonly periodPs: number;
}

/** The checker whose measuring is remembered. */
export interface Measurer extends Recorder {
  readonly clock: Float64Array;
  readonly limits: readonly Limit[];
  /** The slots that hold the time of a past edge: first one for each limit, then the stamps. */
  readonly edgeSlots: readonly number[];
  /** The step for a kind of transition, as `kindOf` numbers them. */
  stepFor(kind: number): Step;
}

export function kindOf(pinCount: number, before: number, after: number): number {
  const pins = (1 << pinCount) - 1;
  return (
    ((before & pins) << (pinCount + 1)) | ((after & pins) << 1) | ((before ^ after) > pins ? 1 : 0)
  );
}

/** What a kind of transition does to the edge slots. Bit n of a mask stands for the nth of them. */
export interface Effect {
  /** Each slot that it writes, with the slot that it copies (perhaps NOW), or undefined for NaN. */
  readonly copies: readonly (readonly [slot: number, from: number | undefined])[];
  readonly writes: number;
  readonly reads: number;
}

const DEAF: Recorder = { record: () => undefined };

/** Runs the step on slots that hold their own numbers, and looks at where those end up. */
export function effectOf({ clock, edgeSlots }: Measurer, step: Step): Effect {
  const marked = clock.map((_, slot) => slot);
  step(marked, DEAF);
  const copies = edgeSlots
    .filter((slot) => marked[slot] !== slot)
    .map((slot) => [slot, Number.isNaN(marked[slot]) ? undefined : marked[slot]] as const);
  const maskOf = (slots: readonly (number | undefined)[]): number =>
    edgeSlots.reduce((mask, slot, bit) => (slots.includes(slot) ? mask | (1 << bit) : mask), 0);
  return {
    copies,
    writes: maskOf(copies.map(([slot]) => slot)),
    reads: maskOf(copies.map(([, from]) => from)),
  };
}

/**
 * Measures a step in the worst case that `ages` stand for: an edge at the horizon has happened just
 * then if it starts an interval, and at any time before if it ends one. Gives the limits that it
 * measures, or undefined if it could break one or set a new worst value.
 */
export function measureAtWorst(
  { clock, limits, edgeSlots }: Measurer,
  step: Step,
  ages: readonly number[],
  horizonPs: number,
  delayPs: number,
): number[] | undefined {
  // For a maximum, the worst case would be the other way round.
  if (limits.some(({ bound }, index) => bound === 'max' && !Number.isNaN(ages[index])))
    return undefined;
  const trial = clock.slice();
  edgeSlots.forEach((slot, index) => {
    const age = ages[index] ?? NaN;
    trial[slot] = age === horizonPs && index >= limits.length ? -Number.MAX_VALUE : -age;
  });
  trial[NOW] = delayPs;
  const notable: number[] = [];
  step(trial, { record: (limit) => notable.push(limit) });
  const counts = limits.map((_, limit) => slotOf(limit, Field.count));
  return notable.length > 0 ? undefined : counts.filter((slot) => trial[slot] !== clock[slot]);
}

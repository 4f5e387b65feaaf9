import { EFFORT, type Pace } from './effort.js';
import type { PathMap } from './path-map.js';
import type { Wait } from './wait.js';

/** The cycles in which a period is looked for. It has to come three times. */
const LEAST_WINDOW = 24;
const MOST_WINDOW = 4096;

/** Finds the waits of one run, and jumps over them. */
export class Skipper {
  wait: (Wait & { readonly start: number; readonly inputs: readonly number[] }) | undefined;
  /** The period of the last wait that paid, which the next is likely to have too. */
  private period: number | undefined;
  private readonly slots: readonly number[];
  private readonly masks: readonly number[];
  private readonly inputs: readonly number[];
  private readonly watched: readonly number[];

  /** `step` takes a plain cycle, and is false if anything happened in it. `now` counts cycles. */
  constructor(
    private readonly paths: PathMap,
    private readonly values: Int32Array,
    private readonly step: () => boolean,
    private readonly now: () => number,
  ) {
    const { program } = paths;
    const { flipFlops, inputs } = program.circuit;
    this.slots = flipFlops.map(({ stored }) => program.slot(stored));
    this.masks = flipFlops.map(({ stored }) => (2 ** stored.width - 1) | 0);
    this.inputs = inputs.map((input) => program.slot(input));
    this.watched = paths.spec.watch.map((signal) => program.slot(signal));
  }

  /** Takes up to `most` cycles to look for a wait. */
  search(most: number, pace: Pace): void {
    const { values, paths } = this;
    const first = this.now();
    const window = Math.max(LEAST_WINDOW, pace.window);
    const known = this.period !== undefined && this.period < most ? this.period : undefined;
    const period = known ?? this.findPeriod(Math.min(window, MOST_WINDOW, most / 2));
    const before = this.slots.map((slot) => (values[slot] ?? 0) >>> 0);
    let taken = 0;
    while (taken < period && this.step()) taken++;
    const wait =
      taken > 0 && taken === period ? paths.prover.prove(values, before, period) : undefined;
    const inputs = this.inputs.map((slot) => values[slot] ?? 0);
    this.wait = wait && { ...wait, start: this.now(), inputs };

    const cost = (this.now() - first) * EFFORT.plainCycle + taken * EFFORT.provedCycle;
    this.period = pace.searched(cost, wait ? wait.rounds * period : 0) ? period : undefined;
  }

  /**
   * Goes to the end of the wait's last round within `most` cycles, and gives the cycles done. The
   * watched signals are left at the levels that they had all the while.
   */
  jump(most: number): number {
    const { wait, values, slots, masks } = this;
    if (!wait) return 0;
    const gone = this.now() - wait.start;
    const isHeld = this.inputs.every((slot, at) => values[slot] === wait.inputs[at]);
    const rounds = Math.min(wait.rounds, Math.floor((gone + most) / wait.period));
    if (!isHeld || rounds === wait.rounds) this.wait = undefined;
    if (!isHeld || rounds * wait.period <= gone) return 0;
    wait.flipFlops.forEach(({ value, step }, at) => {
      values[slots[at] ?? 0] = (value + Math.imul(rounds, step)) & (masks[at] ?? 0);
    });
    this.watched.forEach((slot, at) => (values[slot] = wait.watched[at] ?? 0));
    return rounds * wait.period - gone;
  }

  /** Only a guess, or 0. A weighted sum of the flip-flops moves by constant steps if they all do. */
  private findPeriod(window: number): number {
    const { values, slots } = this;
    const sums: number[] = [];
    while (sums.length + 1 <= window) {
      if (!this.step()) return 0;
      let sum = 0;
      for (const slot of slots) sum = (Math.imul(sum, 0x9e3779b1) + (values[slot] ?? 0)) | 0;
      sums.push(sum);
    }
    const bends = (at: number, period: number): number =>
      ((sums[at] ?? 0) - 2 * (sums[at + period] ?? 0) + (sums[at + 2 * period] ?? 0)) | 0;
    for (let period = 1; 3 * period <= sums.length; period++) {
      let at = sums.length - 1 - 2 * period;
      while (at >= 0 && bends(at, period) === 0) at--;
      if (at < 0) return period;
    }
    return 0;
  }
}

import type { Signal } from '../../../rtl/index.js';
import { Cell } from './cell.js';
import { valuesAfterReset } from './power-up.js';
import { Sampler } from './sampler.js';
import { OutOfTime, OutOfWork } from './solver.js';
import type { Goal, System } from './system.js';
import type { Vocabulary } from './vocabulary.js';

const OPERATIONS = 16;
const LONGEST_OPERATION = 80_000;
const TRIES = 10;
const ROUNDS = 4;
const LONGEST_WAIT = 300;
const WITNESSES = 4;
const MOST_CELLS = 3000;
const MOST_STEPS = 3_000_000;

/** A register that was taken for control has turned out to hold a number. */
export class TooManyValues extends Error {
  constructor(readonly register: Signal) {
    super();
  }
}

export interface Aims {
  /** Each cover that is met on a true path from power-up is taken out. */
  readonly uncovered: Set<Goal>;
  /** If given, the work is dropped once all of these are suspect. */
  readonly rules?: readonly Goal[];
  readonly deadlineMs: number;
}

/** Grows a set of states from power-up, by simulation. Only the solver can tell when it is whole. */
export class Explorer {
  readonly cells = new Map<string, Cell>();
  /** Cells that have grown since the solver last saw them. */
  readonly unchecked = new Set<Cell>();
  /** Rules that some state inside can break, with such states. Those may well be unreachable. */
  readonly suspects = new Map<Goal, Int32Array[]>();
  /** Cells near which something was learnt lately, with the rounds of random steps left to each. */
  private readonly lively = new Map<Cell, number>();
  private readonly sampler: Sampler;
  private readonly before: Int32Array;
  private lessons = 0;
  private steps = 0;

  constructor(
    private readonly system: System,
    private readonly vocabulary: Vocabulary,
    private readonly aims: Aims,
  ) {
    this.sampler = new Sampler(system, vocabulary);
    this.before = system.program.powerUp();
  }

  begin(): void {
    const { system } = this;
    const values =
      system.unknown.length > 0 ? valuesAfterReset(system, () => 0) : system.program.powerUp();
    let cell = this.admit(values);
    for (let count = 0; count < OPERATIONS && this.steps < 2 * LONGEST_OPERATION; count++) {
      this.sampler.request(values);
      for (let left = LONGEST_OPERATION; left > 0; left--) {
        cell = this.step(cell, values, true) ?? cell;
        if (left < LONGEST_OPERATION - 1 && !this.system.read(values, this.system.busy)) break;
      }
    }
    this.explore(true);
    for (const known of this.cells.values()) this.lively.set(known, ROUNDS);
    this.explore(false);
  }

  /** Takes in another state that power-up can lead to. */
  learnStart(values: Int32Array): void {
    const lessons = this.lessons;
    this.admit(values);
    if (this.lessons === lessons) throw new Error('the solver and the engine disagree');
  }

  /** Takes in a step that the solver has found, and what follows from it. */
  learn(from: Cell, values: Int32Array): void {
    const lessons = this.lessons;
    this.walk(from, values, false, 0);
    this.lively.set(from, ROUNDS);
    if (this.lessons === lessons) throw new Error('the solver and the engine disagree');
    this.explore(false);
  }

  /** Random steps from lively cells, until they teach nothing. `real`: only along true paths. */
  private explore(real: boolean): void {
    const { sampler, lively } = this;
    // A map that is being iterated also visits what is added to it, or deleted and added again.
    for (const [cell, rounds] of lively) {
      if (Date.now() > this.aims.deadlineMs) throw new OutOfTime();
      lively.delete(cell);
      const lessons = this.lessons;
      for (let attempt = 0; attempt < TRIES; attempt++) {
        const seen = sampler.pick(cell.samples);
        const values = real ? seen.slice() : sampler.varied(cell, seen);
        sampler.varyInputs(values);
        this.walk(cell, values, real, attempt === 0 ? LONGEST_WAIT : 0);
      }
      // Random states would seldom take a way out that needs a counter at one value.
      for (const witness of real ? [] : [...cell.successors.values()]) {
        for (let attempt = 0; attempt < TRIES; attempt++)
          this.walk(cell, sampler.varied(cell, witness), false, 0);
      }
      if (this.lessons > lessons) lively.set(cell, ROUNDS);
      else if (rounds > 1) lively.set(cell, rounds - 1);
    }
  }

  /** Goes on while steps teach something, and sees out a wait of up to `patience` in one cell. */
  private walk(from: Cell, values: Int32Array, real: boolean, patience: number): void {
    for (let cell = from, left = patience; ;) {
      const lessons = this.lessons;
      const reached = this.step(cell, values, real);
      if (!reached) return;
      const waits = reached === cell && this.system.read(values, this.system.busy) && left-- > 0;
      if (this.lessons === lessons && !waits) {
        this.sampler.keep(reached.samples, values);
        return;
      }
      cell = reached;
    }
  }

  /** Takes `values`, a state of `from`, one cycle on. Gives nothing for inputs that are not allowed. */
  private step(from: Cell, values: Int32Array, real: boolean): Cell | undefined {
    const { system, suspects } = this;
    const { uncovered, rules } = this.aims;
    if (++this.steps > MOST_STEPS || this.cells.size > MOST_CELLS) throw new OutOfWork();
    system.program.settle(values);
    if (!system.allows(values)) return undefined;
    for (const goal of system.brokenIn(values)) {
      const witnesses = suspects.get(goal) ?? [];
      if (witnesses.length === 0) this.lessons++;
      if (witnesses.length < WITNESSES) suspects.set(goal, [...witnesses, values.slice()]);
      if (rules?.every((rule) => suspects.has(rule))) throw new OutOfWork();
    }
    if (real) for (const goal of uncovered) if (goal.holds(values)) uncovered.delete(goal);
    const lessons = this.lessons;
    this.before.set(values);
    system.program.clock(values);
    const to = this.admit(values);
    if (!from.successors.has(to)) this.lessons++;
    if (this.lessons > lessons) from.successors.set(to, this.before.slice());
    return to;
  }

  private admit(values: Int32Array): Cell {
    const key = this.vocabulary.controlKey(values);
    const known = this.cells.get(key);
    if (known && !known.admit(values)) return known;
    const overflowing = known ? undefined : this.vocabulary.overflowIn(values);
    if (overflowing) throw new TooManyValues(overflowing);
    const cell = known ?? new Cell(this.vocabulary, values);
    this.sampler.keep(cell.samples, values.slice());
    this.cells.set(key, cell);
    this.unchecked.add(cell);
    this.lively.set(cell, ROUNDS);
    this.lessons++;
    return cell;
  }
}

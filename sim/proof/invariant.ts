import { computeAll } from '../../rtl/analysis/compute.js';
import { Terms } from '../../rtl/analysis/terms.js';
import { all, any, ifElse, type Expr } from '../../rtl/index.js';
import { Cell } from './cell.js';
import { Sampler } from './sampler.js';
import { OutOfTime, type Solver } from './solver.js';
import type { Goal, System } from './system.js';
import type { Vocabulary } from './vocabulary.js';

const TRIES = 16;
const ROUNDS = 6;
const LONGEST_WAIT = 300;
const WITNESSES = 4;
const MAX_CELLS = 20_000;

/**
 * Finds an inductive invariant by itself. It starts from the power-up state alone, and weakens
 * whenever a step leads out of it, until the solver shows that no step does. Every reachable state
 * is then inside, so a rule that no state inside can break holds for all inputs and all time.
 */
export class Invariant {
  /** Rules that some state inside can break, with such states. Those may well be unreachable. */
  readonly suspects = new Map<Goal, Int32Array[]>();
  /** Covers not yet met on a true path from power-up. */
  readonly uncovered: Set<Goal>;
  /** States that only the solver could find, and that may therefore hold telling operands. */
  readonly rarities: Int32Array[] = [];
  private readonly sampler: Sampler;
  private readonly cells = new Map<string, Cell>();
  private readonly unchecked = new Set<Cell>();
  /** Cells near which something was learnt lately, with the rounds of random steps left to each. */
  private readonly lively = new Map<Cell, number>();
  private lessons = 0;

  constructor(
    private readonly system: System,
    private readonly vocabulary: Vocabulary,
    private readonly deadlineMs: number,
  ) {
    this.sampler = new Sampler(system, this.vocabulary.data);
    this.uncovered = new Set(system.covers);
    this.admit(system.program.powerUp());
  }

  /** The first part of the work, which needs no solver. */
  simulate(): void {
    this.explore(true);
    for (const cell of this.cells.values()) this.lively.set(cell, ROUNDS);
    this.explore(false);
  }

  async close(solver: Solver, onProgress: (fraction: number) => void): Promise<void> {
    // A set that is being iterated also visits what is added to it, or deleted and added again.
    for (const cell of this.unchecked) {
      this.unchecked.delete(cell);
      const escape = await this.findEscape(solver, cell);
      if (escape) {
        this.unchecked.add(cell);
        const [lessons, cells, before] = [this.lessons, this.cells.size, escape.slice()];
        this.step(cell, escape);
        if (this.cells.size > cells) this.rarities.push(before);
        if (this.lessons === lessons) throw new Error('the solver and the engine disagree');
        this.explore(false);
      }
      onProgress(1 - this.unchecked.size / this.cells.size);
    }
  }

  /** The condition on the flip-flops for a state to be inside. */
  describe(): Expr {
    return any(...[...this.cells.values()].map((cell) => cell.describe()));
  }

  /** A state of `cell`, with inputs, that leaves the invariant or breaks a rule not yet suspect. */
  private async findEscape(solver: Solver, cell: Cell): Promise<Int32Array | undefined> {
    const { system } = this;
    const terms = new Terms();
    // Putting in what the facts fix, rather than asserting it, makes most of the query fold away.
    const plain = terms.expand(system.circuit, () => undefined);
    const fixed = new Map([...cell.fixed()].map(([signal, expr]) => [signal, plain(expr)]));
    const successors = any(...[...cell.successors].map((after) => after.describe()));
    const trusted = system.violations.filter((goal) => !this.suspects.has(goal));
    const breaks = any(...trusted.map(({ condition }) => condition));
    // Nearly every register depends on reset, so taking its two levels apart folds away still more.
    const { reset } = system.harness.module;
    const [inReset, running] = [0, 1].map((level) => {
      const { value, next } = system.cycle(
        terms,
        new Map([...fixed, [reset, terms.constant(level, 1)]]),
      );
      const stays = system.inState(terms, next, successors);
      return all(value(system.assumed), any(stays.not(), value(breaks)));
    });
    const value = (expr: Expr): Expr => system.inState(terms, fixed, expr);
    const unknowns = [...system.stored, ...system.circuit.inputs];
    const model = await solver.satisfy(
      plain(all(ifElse(reset, running ?? 0, inReset ?? 0), value(cell.describe()))),
      unknowns,
    );
    if (model === 'impossible') return undefined;
    if (model === 'unknown') throw new OutOfTime();
    const values = system.program.powerUp();
    for (const signal of unknowns)
      values[system.program.slot(signal)] = computeAll(value(signal), model);
    return values;
  }

  /** Random steps from every cell, until they teach nothing. `real`: only along true paths. */
  private explore(real: boolean): void {
    const { system, sampler, vocabulary, lively } = this;
    for (const [cell, rounds] of lively) {
      if (Date.now() > this.deadlineMs || this.cells.size > MAX_CELLS) throw new OutOfTime();
      lively.delete(cell);
      const lessons = this.lessons;
      for (let attempt = 0; attempt < TRIES; attempt++) {
        let values = sampler.pick(cell.samples).slice();
        if (!real && attempt % 2 === 1) {
          sampler.varyState(values);
          if (!cell.contains(vocabulary.measure(values)))
            values = sampler.pick(cell.samples).slice();
        }
        sampler.varyInputs(values);
        let reached = this.step(cell, values, real);
        // A design may wait in one cell while a counter runs, so some walks see the wait out.
        let patience = attempt < 2 && system.read(values, system.busy) ? LONGEST_WAIT : 0;
        while (reached === cell && patience-- > 0) reached = this.step(cell, values, real);
        if (reached) sampler.keep(reached.samples, values);
      }
      if (this.lessons > lessons) lively.set(cell, ROUNDS);
      else if (rounds > 1) lively.set(cell, rounds - 1);
    }
  }

  /** Takes `values`, a state of `from`, one cycle on. Gives nothing for inputs that are not allowed. */
  private step(from: Cell, values: Int32Array, real: boolean = false): Cell | undefined {
    const { system, suspects } = this;
    system.program.settle(values);
    if (system.read(values, system.assumed) === 0) return undefined;
    for (const goal of system.brokenIn(values)) {
      const witnesses = suspects.get(goal) ?? [];
      if (witnesses.length === 0) this.lessons++;
      if (witnesses.length < WITNESSES) suspects.set(goal, [...witnesses, values.slice()]);
    }
    if (real)
      for (const goal of this.uncovered) if (goal.holds(values)) this.uncovered.delete(goal);
    system.program.clock(values);
    const to = this.admit(values);
    if (!from.successors.has(to)) this.lessons++;
    from.successors.add(to);
    return to;
  }

  private admit(values: Int32Array): Cell {
    const key = this.vocabulary.controlKey(values);
    const atoms = this.vocabulary.measure(values);
    const known = this.cells.get(key);
    if (known && !known.admit(atoms)) return known;
    const control = this.vocabulary.control.map((signal) => this.system.read(values, signal));
    const cell = known ?? new Cell(this.vocabulary, control, atoms);
    this.sampler.keep(cell.samples, values.slice());
    this.cells.set(key, cell);
    this.unchecked.add(cell);
    this.lively.set(cell, ROUNDS);
    this.lessons++;
    return cell;
  }
}

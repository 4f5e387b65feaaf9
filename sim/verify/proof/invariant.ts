import { computeEach } from '../../../rtl/analysis/compute.js';
import { Terms } from '../../../rtl/analysis/terms.js';
import { all, any, ifElse, type Expr } from '../../../rtl/index.js';
import type { Cell } from './cell.js';
import type { Explorer } from './explorer.js';
import { IN_RESET, stateAfter, valuesAfterReset } from './power-up.js';
import { OutOfWork, type Solver } from './solver.js';
import type { System } from './system.js';

/** What one invariant may cost: queries, and the solver's units of work for one and for all. */
const MOST_QUERIES = 6000;
const QUERY_EFFORT = 10_000_000;
const TOTAL_EFFORT = 30_000_000;

/**
 * Makes the explorer's states an inductive invariant. They are weakened whenever a step leads out
 * of them, until the solver shows that no step does. Every reachable state is then inside, so a
 * rule that no state inside can break holds for all inputs and all time.
 */
export class Invariant {
  /** States that only the solver could find, and that may therefore hold telling operands. */
  readonly rarities: Int32Array[] = [];

  constructor(
    private readonly system: System,
    readonly explorer: Explorer,
    private readonly solver: Solver,
  ) {}

  /** Unless it returns, nothing is shown. */
  async close(onProgress: (fraction: number) => void): Promise<void> {
    const { explorer, solver } = this;
    const { unchecked, cells } = explorer;
    const limit = solver.spent + TOTAL_EFFORT;
    let queries = 0;
    explorer.begin();
    for (let start = await this.findStart(); start; start = await this.findStart()) {
      if (++queries > MOST_QUERIES || solver.spent > limit) throw new OutOfWork();
      explorer.learnStart(start);
    }
    // A cell's successors only ever grow, so it needs another look only when it has grown itself.
    for (const cell of unchecked) {
      onProgress(1 - unchecked.size / cells.size);
      if (++queries > MOST_QUERIES || solver.spent > limit) throw new OutOfWork();
      unchecked.delete(cell);
      const escape = await this.findEscape(cell);
      if (!escape) continue;
      unchecked.add(cell);
      const [count, before] = [cells.size + explorer.suspects.size, escape.slice()];
      explorer.learn(cell, escape);
      if (cells.size + explorer.suspects.size > count) this.rarities.push(before);
    }
  }

  /** Whether the solver shows that `condition` holds in no state inside. */
  async excludes(condition: Expr): Promise<boolean> {
    for (const cell of this.explorer.cells.values()) {
      const { value } = this.system.cycle(new Terms(), cell.fixed());
      const inside = value(all(condition, cell.describe()));
      if ((await this.solver.satisfy(inside, [], QUERY_EFFORT)) !== 'impossible') return false;
    }
    return true;
  }

  /** A state outside the invariant in which some power-up leaves the design after its reset. */
  private async findStart(): Promise<Int32Array | undefined> {
    const { system } = this;
    if (system.unknown.length === 0) return undefined;
    const terms = new Terms();
    const inside = any(...[...this.explorer.cells.values()].map((cell) => cell.describe()));
    const outside = system.inState(terms, stateAfter(system, terms, IN_RESET), inside.not());
    const model = await this.solver.satisfy(outside, system.stored, QUERY_EFFORT);
    if (model === 'unknown') throw new OutOfWork();
    return model === 'impossible' ? undefined : valuesAfterReset(system, model);
  }

  /** A state of `cell`, with inputs, that leaves the invariant or breaks a rule not yet suspect. */
  private async findEscape(cell: Cell): Promise<Int32Array | undefined> {
    const { system } = this;
    const terms = new Terms();
    // Putting in what the facts fix, rather than asserting it, makes most of the query fold away.
    const plain = terms.expand(system.circuit, () => undefined);
    const fixed = new Map([...cell.fixed()].map(([signal, expr]) => [signal, plain(expr)]));
    const successors = any(...[...cell.successors.keys()].map((after) => after.describe()));
    const trusted = system.violations.filter((goal) => !this.explorer.suspects.has(goal));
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
    const value = terms.expand(system.circuit, (leaf) => fixed.get(leaf));
    const unknowns = [...system.stored, ...system.circuit.inputs];
    const model = await this.solver.satisfy(
      plain(all(ifElse(reset, running ?? 0, inReset ?? 0), value(cell.describe()))),
      unknowns,
      QUERY_EFFORT,
    );
    if (model === 'impossible') return undefined;
    if (model === 'unknown') throw new OutOfWork();
    const values = system.program.powerUp();
    const levels = computeEach(unknowns.map(value), model);
    unknowns.forEach((signal, at) => (values[system.program.slot(signal)] = levels[at] ?? 0));
    return values;
  }
}

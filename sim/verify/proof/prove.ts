import { SMALL_MEMORY } from '../../../rtl/analysis/memories.js';
import type { Module, Signal } from '../../../rtl/index.js';
import { Harness } from '../../run/index.js';
import { periodOf } from '../../clock.js';
import { PATIENCE_CLOCKS } from '../../contract/index.js';
import type { Counterexample } from '../tests/counterexample.js';
import { assumptionFor } from './assumption.js';
import { Explorer, TooManyValues } from './explorer.js';
import { Invariant } from './invariant.js';
import { unsettled } from './power-up.js';
import { Refuter } from './refuter.js';
import { BOUNDS, search } from './search.js';
import { OutOfTime, OutOfWork, type Solver } from './solver.js';
import { System, type Goal } from './system.js';
import { DETAILS, Vocabulary, type Detail } from './vocabulary.js';

/** The solver's units of work after which no deeper search is begun. */
const SEARCH_EFFORT = 10_000_000;

export interface Cover {
  /** A state of the design, or a DONE port. */
  readonly name: string;
  readonly status: 'reached' | 'unreachable' | 'unknown';
}

export interface ProofResult {
  readonly proved: ReadonlySet<string>;
  /** Rules that the monitor's circuit calls broken in cases that the simulator excuses. */
  readonly doubtful: ReadonlySet<string>;
  readonly counterexamples: readonly Counterexample[];
  readonly covers: readonly Cover[];
  readonly outOfTime: boolean;
  /** Why no proof was tried. */
  readonly obstacle?: string;
}

export interface ProofOptions {
  readonly solver: Solver;
  /** Without it, only the work done sets a limit, and the result is the same on every machine. */
  readonly deadlineMs?: number;
  /** Rules that are known to be broken, and so need no work. */
  readonly refuted?: readonly string[];
  readonly onProgress?: (fraction: number) => void;
  readonly onCounterexample?: (found: Counterexample) => void;
}

/** Proves each rule of the contract at 50 MHz, or refutes it with a case that the simulator confirms. */
export async function prove(design: Module, options: ProofOptions): Promise<ProofResult> {
  const harness = Harness.of(design, { periodPs: periodOf(), patience: PATIENCE_CLOCKS });
  const proof = new Proof(new System(harness, assumptionFor(options.refuted ?? [])), options);
  const large = harness.program.circuit.banks.find(({ isConstant }) => !isConstant);
  const obstacle = large && `the memory ${large.name} has more than ${SMALL_MEMORY} words`;
  let outOfTime = false;
  try {
    if (!obstacle) await proof.carryOut();
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    outOfTime = true;
  }
  const { counterexamples, doubtful } = proof.refuter;
  return {
    proved: proof.proved,
    doubtful,
    counterexamples,
    covers: proof.covers(),
    outOfTime,
    obstacle,
  };
}

class Proof {
  readonly proved = new Set<string>();
  readonly refuter: Refuter;
  private readonly uncovered: Set<Goal>;
  private readonly unreachable = new Set<Goal>();
  /** The control registers of each vocabulary that has been tried. */
  private readonly tried = new Set<string>();

  constructor(
    private readonly system: System,
    private readonly options: ProofOptions,
  ) {
    this.refuter = new Refuter(system, this.proved, options);
    this.uncovered = new Set(system.covers);
  }

  async carryOut(): Promise<void> {
    const { refuter } = this;
    const numbers = unsettled(this.system);
    const goesOn = (): boolean => refuter.open().length > 0 && !refuter.hasFoundError();
    for (const detail of DETAILS) {
      if (goesOn()) await this.induce(detail, numbers);
      // A fault of power-up shows at once, and no guess of operands finds it.
      const isEarly = detail === DETAILS[0] && this.system.unknown.length > 0;
      for (const bound of isEarly ? BOUNDS.slice(0, 2) : [])
        if (goesOn()) await refuter.searchWithin(bound);
    }
    await this.search();
  }

  covers(): Cover[] {
    return this.system.covers.map((goal) => {
      const missed = this.unreachable.has(goal) ? 'unreachable' : 'unknown';
      return { name: goal.name, status: this.uncovered.has(goal) ? missed : 'reached' };
    });
  }

  private async induce(detail: Detail, numbers: ReadonlySet<Signal>): Promise<void> {
    const { system, refuter } = this;
    const { solver, deadlineMs = Infinity, onProgress } = this.options;
    const vocabulary = new Vocabulary(system, detail, numbers);
    const key = [...vocabulary.control, ...vocabulary.splits.map(({ field }) => field)]
      .map(({ slot }) => slot)
      .join();
    if (this.tried.has(key)) return;
    // The first attempt goes on regardless, since its rare states lead to counterexamples.
    const rules = this.tried.size > 0 ? refuter.open() : undefined;
    const explorer = new Explorer(system, vocabulary, {
      uncovered: this.uncovered,
      rules,
      deadlineMs,
    });
    const invariant = new Invariant(system, explorer, solver);
    let suspects = 0;
    try {
      await invariant.close((fraction) => {
        onProgress?.(fraction);
        // A faulty design may have far too many states to finish, so its fault is tried at once.
        if (explorer.suspects.size > suspects) refuter.guess(invariant);
        suspects = explorer.suspects.size;
      });
      for (const goal of refuter.open())
        if (!explorer.suspects.has(goal)) this.proved.add(goal.name);
      for (const goal of this.openCovers())
        if (await invariant.excludes(goal.condition)) this.unreachable.add(goal);
    } catch (error) {
      if (error instanceof TooManyValues)
        return this.induce(detail, new Set([...numbers, error.register]));
      if (!(error instanceof OutOfWork)) throw error;
    }
    this.tried.add(key);
    refuter.guess(invariant);
  }

  private async search(): Promise<void> {
    const { solver } = this.options;
    const limit = solver.spent + SEARCH_EFFORT;
    const goesOn = (): boolean => solver.spent < limit && !this.refuter.hasFoundError();
    for (const bound of BOUNDS) {
      if (goesOn()) await this.refuter.searchWithin(bound);
      while (goesOn()) {
        const hit = await search(this.system, solver, this.openCovers(), bound);
        if (!hit) break;
        this.uncovered.delete(hit.goal);
      }
    }
  }

  private openCovers(): Goal[] {
    return [...this.uncovered].filter((goal) => !this.unreachable.has(goal));
  }
}

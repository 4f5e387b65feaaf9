import { Terms } from '../../rtl/analysis/terms.js';
import { all, any, type Module } from '../../rtl/index.js';
import { Harness } from '../bench/harness.js';
import { simulate } from '../bench/simulate.js';
import { periodOf } from '../clock.js';
import { PATIENCE_CLOCKS } from '../contract/rules.js';
import type { Step } from '../script/steps.js';
import { minimise, type Counterexample } from '../verify/counterexample.js';
import { guessScripts } from './guesses.js';
import { Invariant } from './invariant.js';
import { BOUNDS, search, type Bound } from './search.js';
import { OutOfTime, type Solver } from './solver.js';
import { System, type Goal } from './system.js';
import { Vocabulary } from './vocabulary.js';

/** A counter of up to 6 bits may well be a state register, but trying that first would be slow. */
const CONTROL_WIDTHS = [3, 6];
/** A hang is too deep to unroll. So the solver looks for a short silence, and simulation waits. */
const SHORT_PATIENCE = 12;

export interface Cover {
  /** A state of the design, or a DONE port. */
  readonly name: string;
  readonly status: 'reached' | 'unreachable' | 'unknown';
}

export interface ProofResult {
  readonly proved: ReadonlySet<string>;
  readonly counterexamples: readonly Counterexample[];
  readonly covers: readonly Cover[];
  readonly outOfTime: boolean;
}

export interface ProofOptions {
  readonly solver: Solver;
  readonly deadlineMs: number;
  /** Rules that are known to be broken, and so need no work. */
  readonly refuted?: readonly string[];
  readonly onProgress?: (fraction: number) => void;
  readonly onCounterexample?: (found: Counterexample) => void;
}

/** Proves each rule of the contract at 50 MHz, or refutes it with a case that the simulator confirms. */
export async function prove(design: Module, options: ProofOptions): Promise<ProofResult> {
  const proof = new Proof(design, options);
  let outOfTime = false;
  try {
    await proof.carryOut();
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    outOfTime = true;
  }
  const { proved, counterexamples, covers } = proof;
  return {
    proved,
    counterexamples,
    covers: [...covers].map(([name, status]) => ({ name, status })),
    outOfTime,
  };
}

class Proof {
  readonly proved = new Set<string>();
  readonly counterexamples: Counterexample[] = [];
  readonly covers: Map<string, Cover['status']>;
  private readonly system: System;
  private readonly refuted: Set<string>;

  constructor(
    private readonly design: Module,
    private readonly options: ProofOptions,
  ) {
    this.system = this.systemWith(PATIENCE_CLOCKS);
    this.refuted = new Set(options.refuted);
    this.covers = new Map(this.system.covers.map(({ name }) => [name, 'unknown']));
  }

  async carryOut(): Promise<void> {
    let controlCount = 0;
    for (const width of CONTROL_WIDTHS) {
      const vocabulary = new Vocabulary(this.system, width);
      if (vocabulary.control.length > controlCount && this.isWorthGoingOn())
        await this.induce(vocabulary);
      controlCount = vocabulary.control.length;
    }
    const { solver } = this.options;
    for (const bound of BOUNDS) {
      while (this.isWorthGoingOn()) {
        if (!(await this.refuteWithin(bound))) break;
      }
      for (const { name, condition } of this.system.covers) {
        if (this.covers.get(name) !== 'unknown' || this.hasFoundError()) continue;
        if (await search(this.system, solver, condition, bound)) this.covers.set(name, 'reached');
      }
    }
  }

  private async refuteWithin(bound: Bound): Promise<boolean> {
    const mayHang = this.open(this.system).some(({ name }) => name === 'contract/progress');
    for (const system of mayHang ? [this.systemWith(SHORT_PATIENCE), this.system] : [this.system]) {
      const goal = any(...this.open(system).map(({ condition }) => condition));
      const steps = await search(system, this.options.solver, goal, bound);
      if (!steps) return false;
      if (this.tryScript(steps)) return true;
    }
    return false;
  }

  private async induce(vocabulary: Vocabulary): Promise<void> {
    const { system, options } = this;
    const invariant = new Invariant(system, vocabulary, options.deadlineMs);
    let suspects = 0;
    try {
      invariant.simulate();
      await invariant.close(options.solver, (fraction) => {
        options.onProgress?.(fraction);
        // A faulty design may have far too many states to finish, so its fault is tried at once.
        if (invariant.suspects.size > suspects) this.guess(invariant);
        suspects = invariant.suspects.size;
      });
    } finally {
      for (const goal of system.covers)
        if (!invariant.uncovered.has(goal)) this.covers.set(goal.name, 'reached');
    }
    for (const goal of this.open(system))
      if (!invariant.suspects.has(goal)) this.proved.add(goal.name);
    this.guess(invariant);
    for (const { name, condition } of invariant.uncovered) {
      const inside = system
        .cycle(new Terms(), new Map())
        .value(all(condition, invariant.describe()));
      if ((await options.solver.satisfy(inside, [])) === 'impossible')
        this.covers.set(name, 'unreachable');
    }
  }

  private guess({ suspects, rarities }: Invariant): void {
    const witnesses = (): Int32Array[] =>
      this.open(this.system).flatMap((goal) => suspects.get(goal) ?? []);
    for (const steps of guessScripts(this.system, [...witnesses(), ...rarities])) {
      if (witnesses().length === 0) return;
      if (Date.now() > this.options.deadlineMs) throw new OutOfTime();
      this.tryScript(steps);
    }
  }

  /** Only what the simulator shows counts as refuted. Says whether anything was. */
  private tryScript(steps: readonly Step[]): boolean {
    const open = this.open(this.system).map(({ name }): string => name);
    const broken = simulate(steps, { design: this.design }).findings.filter(({ rule }) =>
      open.includes(rule),
    );
    const found = broken.flatMap(({ rule }) => minimise(this.design, steps, rule) ?? []);
    for (const counterexample of found) {
      this.refuted.add(counterexample.finding.rule);
      this.counterexamples.push(counterexample);
      this.options.onCounterexample?.(counterexample);
    }
    return found.length > 0;
  }

  private open({ violations }: System): Goal[] {
    return violations.filter(({ name }) => !this.proved.has(name) && !this.refuted.has(name));
  }

  private isWorthGoingOn(): boolean {
    return this.open(this.system).length > 0 && !this.hasFoundError();
  }

  /** After one error the verdict stands, and the open rules mostly hang on that same fault. */
  private hasFoundError(): boolean {
    return this.counterexamples.some(({ finding }) => finding.severity === 'error');
  }

  private systemWith(patience: number): System {
    return new System(Harness.of(this.design, { periodPs: periodOf(), patience }));
  }
}

import type { Module } from '../../rtl/index.js';
import type { Finding } from '../findings.js';
import type { Step } from '../script/steps.js';
import { mayRunAway } from './consequences.js';
import { minimiseTrial, type Counterexample } from './counterexample.js';
import type { Case } from './coverage.js';
import { Examiner, type Trial } from './examiner.js';
import { nominalCycles } from './stimulus.js';

/** A case is first given this many times the specified design's cycles, and a few more. */
const PATIENCE_FACTOR = 4;
const PATIENCE_CYCLES = 256;

/** The cases tried on one design so far, and one counterexample for each fault that they showed. */
export class Campaign {
  readonly examiner: Examiner;
  readonly cases: Case[] = [];
  readonly counterexamples: Counterexample[] = [];

  constructor(
    private readonly design: Module,
    private readonly stopAtFirstError: boolean,
    private readonly onCase: () => void,
    private readonly onCounterexample?: (found: Counterexample) => void,
  ) {
    this.examiner = new Examiner(design);
  }

  get failed(): boolean {
    return this.counterexamples.some(({ finding }) => finding.severity === 'error');
  }

  get stopped(): boolean {
    return this.stopAtFirstError && this.failed;
  }

  knows(rule: string): boolean {
    return this.counterexamples.some(({ finding }) => finding.rule === rule);
  }

  /** Simulates one more case. */
  try(steps: readonly Step[]): Trial {
    let trial = this.examiner.try(steps, nominalCycles(steps) * PATIENCE_FACTOR + PATIENCE_CYCLES);
    // Unless a fault accounts for the overrun, the design is slow or hangs, and we must see which.
    const accounted = this.knows('contract/progress') || trial.findings.some(mayRunAway);
    if (!trial.run.summary.completed && !accounted) trial = this.examiner.try(steps);
    this.cases.push({ steps, lastCycle: trial.lastCycle });
    this.onCase();
    return trial;
  }

  /** The faults in a trial that have no counterexample yet, errors first. */
  newFaults(trial: Trial): Finding[] {
    return trial.findings.filter(
      (finding) => !this.knows(finding.rule) && this.examiner.isCause(trial, finding),
    );
  }

  report(trial: Trial, { rule }: Finding): void {
    const found = this.stopped ? undefined : minimiseTrial(this.design, trial, rule);
    if (!found) return;
    this.counterexamples.push(found);
    this.onCounterexample?.(found);
  }

  /** Tries a case and reports what is new in it. */
  examine(steps: readonly Step[]): Trial {
    const trial = this.try(steps);
    for (const finding of this.newFaults(trial)) this.report(trial, finding);
    return trial;
  }
}

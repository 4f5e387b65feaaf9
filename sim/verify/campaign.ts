import type { Design } from '../bench/design.js';
import { PATIENCE_CLOCKS } from '../contract/rules.js';
import { hasErrors, type Finding } from '../findings.js';
import type { Operation, Step } from '../script/steps.js';
import { SHORT_COUNT } from './arbitraries.js';
import { mayRunAway } from './consequences.js';
import { minimiseTrial, type Counterexample } from './counterexample.js';
import type { Case } from './coverage.js';
import { Examiner, type Trial } from './examiner.js';
import { asksForNoPixels, isOperation, nominalCycles, wait, without } from './stimulus.js';

/** A case is first given this many times the specified design's cycles, and a few more. */
const OVERRUN_FACTOR = 4;
const OVERRUN_CYCLES = 256;
/** With these faults, design and client can disagree on which operation is under way. */
const OUT_OF_STEP = [
  'contract/unrequested',
  'contract/progress',
  'contract/words',
  'contract/done',
];
/** These may need a reset, or a request at the wrong time, to show at all. */
const OF_THE_HANDSHAKE = [
  'contract/unrequested',
  'contract/progress',
  'contract/async-reset',
  'hdl/crash',
  'hdl/stuck',
];
const PAUSE = wait(32);

/** The cases tried on one design so far, and one counterexample for each fault that they showed. */
export class Campaign {
  readonly examiner: Examiner;
  readonly cases: Case[] = [];
  readonly counterexamples: Counterexample[] = [];

  constructor(
    private readonly design: Design,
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
    return (
      (this.stopAtFirstError && this.failed) || (this.examiner.isStuck && this.knows('hdl/stuck'))
    );
  }

  knows(rule: string): boolean {
    return this.counterexamples.some(({ finding }) => finding.rule === rule);
  }

  /** Simulates one more case. */
  try(steps: readonly Step[]): Trial {
    let trial = this.examiner.try(steps, allowance(steps));
    // Unless a fault accounts for the overrun, the design is slow or hangs, and we must see which.
    const accounted = this.knows('contract/progress') || trial.findings.some(mayRunAway);
    if (!trial.run.summary.completed && !accounted && !this.examiner.isStuck) {
      const failed = this.failed || hasErrors(trial.findings);
      trial = this.examiner.try(steps, failed ? trial.lastCycle + PATIENCE_CLOCKS : Infinity);
    }
    this.cases.push({ steps, lastCycle: trial.lastCycle });
    this.onCase();
    return trial;
  }

  /** The faults in a trial that have no counterexample yet, errors first. */
  newFaults(trial: Trial): Finding[] {
    // The words of such a draw are not judged, so a known fault would show as its mere symptoms.
    if (this.failed && asksForNoPixels(trial.steps)) return [];
    return trial.findings.filter(
      (finding) =>
        !this.knows(finding.rule) &&
        this.examiner.isCause(trial, finding) &&
        this.showsInStep(trial, finding),
    );
  }

  /**
   * A design that starts unasked, or misses a request, may first show it by sending one operation's
   * words during another. So any further fault has to show in whole operations, well apart, too.
   */
  private showsInStep({ steps }: Trial, { rule }: Finding): boolean {
    if (OF_THE_HANDSHAKE.includes(rule)) return true;
    if (!OUT_OF_STEP.some((known) => this.knows(known))) return true;
    // A long draw that was cut short must stay cheap. Only its count can need all of its bits.
    const whole = (step: Operation): Step => {
      const uncut = without(step, 'resetAt');
      if (uncut.kind !== 'draw' || uncut.count <= SHORT_COUNT || !step.resetAt) return uncut;
      return rule === 'contract/pixel-count' ? step : { ...uncut, count: SHORT_COUNT };
    };
    const apart = steps.filter(isOperation).flatMap((step) => [whole(step), PAUSE]);
    const trial = this.examiner.try([PAUSE, ...apart], allowance([PAUSE, ...apart]));
    return trial.findings.some(
      (other) => other.rule === rule && this.examiner.isCause(trial, other),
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

function allowance(steps: readonly Step[]): number {
  return nominalCycles(steps) * OVERRUN_FACTOR + OVERRUN_CYCLES;
}

import { isHdl, type Design } from '../../run/index.js';
import { PATIENCE_CLOCKS } from '../../contract/index.js';
import { hasErrors, type Finding } from '../../findings.js';
import { CRASH_ON_ZERO } from '../../cosim/index.js';
import type { Operation, Step } from '../../script/index.js';
import { SHORT_COUNT } from './arbitraries.js';
import { mayRunAway, withoutConsequences } from './consequences.js';
import { minimiseTrial, type Counterexample } from './counterexample.js';
import type { Case } from './coverage.js';
import { Examiner, type Trial } from './examiner.js';
import { mendStrobes } from './mend-strobes.js';
import { asksForNoPixels, isOperation, nominalCycles, wait, without } from './stimulus.js';
import { withPixels } from './with-pixels.js';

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
/** After LCD_Init_Done falls, any error is given as this warning, a known one included. */
const STANDS_FOR_ANY_ERROR = 'contract/init-done';
const PAUSE = wait(32);
/** A design that mistimes NUM_PIX often draws 100,000 pixels. So many such draws are followed to their end. */
const LONG_OVERRUNS = { netlist: 32, hdl: 4 };

/** The cases tried on one design so far, and one counterexample for each fault that they showed. */
export class Campaign {
  readonly examiner: Examiner;
  readonly cases: Case[] = [];
  readonly counterexamples: Counterexample[] = [];
  private longOverruns: number;

  constructor(
    design: Design,
    private readonly stopAtFirstError: boolean,
    private readonly onCase: () => void,
    private readonly onCounterexample?: (found: Counterexample) => void,
    overlooked: readonly string[] = [],
  ) {
    const { mended, inversion } = mendStrobes(design);
    this.examiner = new Examiner(mended, overlooked);
    this.longOverruns = LONG_OVERRUNS[isHdl(design) ? 'hdl' : 'netlist'];
    if (inversion && !overlooked.includes(inversion.finding.rule)) this.keep(inversion);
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
    const first = this.follow(steps);
    const trial = this.crashWithPixels(first) ?? first;
    this.cases.push({ steps: trial.steps, lastCycle: trial.lastCycle });
    this.onCase();
    return trial;
  }

  /** Unless an error accounts for an overrun, the design is slow or hangs, and we must see which. */
  private follow(steps: readonly Step[]): Trial {
    const trial = this.examiner.try(steps, allowance(steps));
    if (trial.run.summary.completed || this.examiner.isStuck) return trial;
    const mayRun = trial.findings.some(mayRunAway);
    const patiently = (): Trial => this.examiner.try(steps, trial.lastCycle + PATIENCE_CLOCKS);
    if (this.failed || hasErrors(trial.findings))
      return mayRun || this.knows('contract/progress') ? trial : patiently();
    return mayRun && this.longOverruns-- <= 0 ? patiently() : this.examiner.try(steps);
  }

  /** A crash is put down to NUM_PIX = 0 only if the same steps with a count do not crash too. */
  private crashWithPixels({ steps, findings }: Trial): Trial | undefined {
    if (!findings.some(({ rule }) => rule === CRASH_ON_ZERO)) return undefined;
    const twins = [1, SHORT_COUNT].map((count) => this.follow(withPixels(steps, count)));
    return twins.find((twin) => twin.findings.some(({ rule }) => rule === 'hdl/crash'));
  }

  /** The faults in a trial that have no counterexample yet, errors first. */
  newFaults(trial: Trial): Finding[] {
    // The words of such a draw are not judged, so a known fault would show as its mere symptoms.
    if (this.failed && asksForNoPixels(trial.steps)) return [];
    const faults = trial.findings.filter(
      (finding) =>
        !this.hasExample(finding) &&
        !(this.failed && finding.rule === STANDS_FOR_ANY_ERROR) &&
        this.examiner.isCause(trial, finding) &&
        this.showsInStep(trial, finding),
    );
    if (!hasErrors(faults)) this.failOnAnyError();
    return faults;
  }

  private hasExample({ rule, severity }: Finding): boolean {
    return this.counterexamples.some(
      ({ finding }) => finding.rule === rule && [severity, 'error'].includes(finding.severity),
    );
  }

  /** The filters choose which errors to show. They never decide whether there was one. */
  private failOnAnyError(): void {
    const trial = this.examiner.firstFailure;
    if (!trial || this.failed) return;
    const candidates = [...withoutConsequences(trial.findings), ...trial.findings];
    const error = candidates.find(({ severity }) => severity === 'error');
    if (error) this.keep(this.minimised(trial, error));
  }

  /**
   * A design that starts unasked, or misses a request, may first show it by sending one operation's
   * words during another. So any further fault has to show in whole operations, well apart, too.
   */
  private showsInStep({ steps }: Trial, { rule }: Finding): boolean {
    if (OF_THE_HANDSHAKE.includes(rule)) return true;
    // A design that wakes late takes a held request late, and its operands with it.
    const mayBeWaking = rule === 'contract/operands' && this.knows('contract/init-done');
    if (!mayBeWaking && !OUT_OF_STEP.some((known) => this.knows(known))) return true;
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

  report(trial: Trial, finding: Finding): void {
    if (this.stopped) return;
    if (!this.hasExample(finding)) this.keep(this.minimised(trial, finding));
    this.failOnAnyError();
  }

  /** The trial as it is, if shrinking loses the finding or leaves only a warning of an error. */
  private minimised(trial: Trial, finding: Finding): Counterexample {
    const { design, overlooked } = this.examiner;
    const found = minimiseTrial(design, trial, finding.rule, overlooked);
    const isAsGrave = found && [finding.severity, 'error'].includes(found.finding.severity);
    return isAsGrave ? found : { finding, steps: trial.steps, run: trial.run };
  }

  private keep(found: Counterexample): void {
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

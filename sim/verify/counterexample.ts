import type { Design } from '../bench/design.js';
import type { Run } from '../bench/run.js';
import { openRig, play } from '../bench/scenario.js';
import { Findings, type Finding } from '../findings.js';
import { formatSteps } from '../script/format.js';
import type { Step } from '../script/steps.js';
import { Examiner, type Trial } from './examiner.js';
import { isSimpler, PASSES } from './simplify.js';
import { requestOf, without } from './stimulus.js';
import { tidy } from './tidy.js';

/** A broken rule with the smallest case that was found for it. */
export interface Counterexample {
  readonly finding: Finding;
  /** `formatSteps` makes a script of them. */
  readonly steps: readonly Step[];
  readonly run: Run;
}

/** What one search may spend. Neither is a time, so the result is the same on every machine. */
const MOST_RUNS = 1500;
const MOST_EFFORT = 3_000_000;
/** A smaller case has to fail about as soon, which keeps a design that runs away cheap. */
const SLACK_CYCLES = 200;

/** The smallest case found that breaks `rule` as `steps` do, or undefined if they do not. */
export function minimise(
  design: Design,
  steps: readonly Step[],
  rule: string,
): Counterexample | undefined {
  const examiner = new Examiner(design);
  const unnumbered = steps.map((step) => without(step, 'line'));
  return minimiseTrial(design, examiner.try(unnumbered), rule);
}

export function minimiseTrial(
  design: Design,
  trial: Trial,
  rule: string,
): Counterexample | undefined {
  const examiner = new Examiner(design);
  const findingIn = ({ findings }: Trial): Finding | undefined =>
    findings.find((finding) => finding.rule === rule);
  const original = findingIn(trial);
  if (!original) return undefined;
  // A fault of its own must not shrink into a symptom of another.
  const staysCause = examiner.isCause(trial, original);
  const tried = new Set<string>();
  let best = { trial, finding: original };

  const improves = (proposal: readonly Step[]): boolean => {
    if (examiner.isStuck || examiner.runs >= MOST_RUNS || examiner.effort >= MOST_EFFORT)
      return false;
    const steps = tidy(proposal);
    if (steps.length === 0 || !isSimpler(steps, best.trial.steps)) return false;
    if (tried.size === tried.add(formatSteps(steps)).size) return false;
    const next = examiner.try(steps, (best.finding.cycle ?? 0) + SLACK_CYCLES);
    const finding = findingIn(next);
    if (!finding || (staysCause && !examiner.isCause(next, finding))) return false;
    if (dropsInitWhileBusy(next)) return false;
    best = { trial: next, finding };
    return true;
  };

  improves(trial.steps);
  for (let before; before !== best;) {
    before = best;
    for (const pass of PASSES) {
      for (let at = 0, step; (step = best.trial.steps[at]);) {
        if (!some(pass(best.trial.steps, at, step), improves)) at++;
      }
    }
  }

  const { steps, run, lastCycle } = best.trial;
  const whole =
    run.summary.completed || lastCycle === Infinity || examiner.isStuck
      ? best.trial
      : examiner.try(steps);
  return { finding: withOutcome(findingIn(whole) ?? best.finding, whole), steps, run: whole.run };
}

/** A hang that follows a fault gets no finding of its own, but it is what the user will have seen. */
function withOutcome(finding: Finding, { findings }: Trial): Finding {
  const hangs = findings.some(({ rule }) => rule === 'contract/progress' && rule !== finding.rule);
  return hangs
    ? { ...finding, message: `${finding.message} After that the operation never ends.` }
    : finding;
}

function some<T>(items: Iterable<T>, accept: (item: T) => boolean): boolean {
  for (const item of items) if (accept(item)) return true;
  return false;
}

/** The contract assumes that this never happens, so such a case would prove nothing. */
function dropsInitWhileBusy({ steps, run, lastCycle }: Trial): boolean {
  const dropsInit = (step: Step): boolean =>
    step.kind === 'drive' && step.inputs.LCD_Init_Done === 0 && step.inputs.RESET_L !== 0;
  if (!steps.some(dropsInit) || !steps.some(requestOf)) return false;
  const rig = openRig(run.scenario, { findings: new Findings(), lastCycle });
  let dropped = false;
  play(rig, steps, (step) => !(dropped = dropsInit(step) && rig.isBusy()));
  return dropped;
}

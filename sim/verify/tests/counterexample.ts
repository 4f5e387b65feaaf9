import { isHdl, locate, openRig, play, type Design, type Run } from '../../run/index.js';
import { Findings, type Finding } from '../../findings.js';
import { plural } from '../../format.js';
import { formatSteps, type Step } from '../../script/index.js';
import { blame } from './blame.js';
import { condense } from './condense.js';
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
  /** If it needs them, values other than 0 for registers that are unknown at power-up. */
  readonly powerUp?: Readonly<Record<string, number>>;
}

/** What one search may spend. Neither is a time, so the result is the same on every machine. */
const MOST_RUNS = 1500;
const MOST_EFFORT = 3_000_000;
/** The engine can afford more for a fault that takes long to show. */
const DEEP_RUNS = 60;
const MOST_DEEP_EFFORT = 80_000_000;
/** A case with more steps, or a later fault, is condensed before it is changed step by step. */
const MOST_STEPS = 600;
const LATE_CYCLE = 600_000;
/** From this many operations on, a script's `drive` needs a word of explanation. */
const MANY_OPERATIONS = 4;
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
  overlooked?: readonly string[],
): Counterexample | undefined {
  const examiner = new Examiner(design, overlooked);
  const findingIn = ({ findings }: Trial): Finding | undefined =>
    findings.find((finding) => finding.rule === rule);
  const original = findingIn(trial);
  if (!original) return undefined;
  // A fault of its own must not shrink into a symptom of another.
  const staysCause = examiner.isCause(trial, original);
  const tried = new Set<string>();
  const shows = (next: Trial): Finding | undefined => {
    const finding = findingIn(next);
    return finding && (!staysCause || examiner.isCause(next, finding)) ? finding : undefined;
  };
  const isDeep = trial.steps.length > MOST_STEPS || (original.cycle ?? 0) > LATE_CYCLE;
  const start = isDeep ? condense(examiner, trial, original, shows) : trial;
  let best = { trial: start, finding: findingIn(start) ?? original };

  const deepEffort = Math.min(DEEP_RUNS * (best.finding.cycle ?? 0), MOST_DEEP_EFFORT);
  const lastEffort = examiner.effort + Math.max(MOST_EFFORT, isHdl(design) ? 0 : deepEffort);
  // Changing single steps of a repeated pattern would only make its script longer.
  const isRepeated = isDeep && start.steps.length > formatSteps(start.steps).split('\n').length;
  const isSpent = (): boolean =>
    isRepeated ||
    start.steps.length > MOST_STEPS ||
    examiner.isStuck ||
    examiner.runs >= MOST_RUNS ||
    examiner.effort >= lastEffort;

  const improves = (proposal: readonly Step[]): boolean => {
    if (isSpent()) return false;
    const steps = tidy(proposal);
    if (steps.length === 0 || !isSimpler(steps, best.trial.steps)) return false;
    if (tried.size === tried.add(formatSteps(steps)).size) return false;
    const next = examiner.try(steps, (best.finding.cycle ?? 0) + SLACK_CYCLES);
    const finding = shows(next);
    if (!finding || dropsInitWhileBusy(next)) return false;
    best = { trial: next, finding };
    return true;
  };

  improves(start.steps);
  for (let before; before !== best;) {
    before = best;
    for (const pass of PASSES) {
      for (let at = 0, step; !isSpent() && (step = best.trial.steps[at]);) {
        if (!some(pass(best.trial.steps, at, step), improves)) at++;
      }
    }
  }

  const { steps, run, lastCycle } = best.trial;
  const whole =
    run.summary.completed || lastCycle === Infinity || examiner.isStuck
      ? best.trial
      : examiner.try(steps);
  const finding = withOutcome(findingIn(whole) ?? best.finding, whole);
  const explained = withBlame(isDeep ? withDepth(finding, whole) : finding, whole);
  return { finding: explained, steps, run: whole.run };
}

function withBlame(finding: Finding, { run }: Trial): Finding {
  const lines = blame(run, finding);
  return lines ? { ...finding, message: `${finding.message} ${lines}` } : finding;
}

function withDepth(finding: Finding, { run }: Trial): Finding {
  const { driven } = locate(run.scenario, finding.cycle ?? 0);
  if (driven < MANY_OPERATIONS) return finding;
  const depth = `It shows only after the ${plural(driven, 'operation')} that the held request starts.`;
  return { ...finding, message: `${finding.message} ${depth}` };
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

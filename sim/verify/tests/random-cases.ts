import fc from 'fast-check';
import type { Finding } from '../../findings.js';
import type { Step } from '../../script/index.js';
import { arbitraries, SHORT_COUNT, steadySequence } from './arbitraries.js';
import type { Campaign } from './campaign.js';
import type { Trial } from './examiner.js';

/** fast-check only has to get near: `minimise` knows the steps, and does the rest in fewer runs. */
const SHRINK_RUNS = 50;
const SHRINK_EFFORT = 1_000_000;
const CUT_AT_CYCLE = 100;

interface Failure {
  trial: Trial;
  readonly faults: readonly Finding[];
  readonly lastRun: number;
  readonly lastEffort: number;
}

/** Tries `runs` random sequences, starting fast-check again after each new fault. */
export function tryRandomCases(
  campaign: Campaign,
  seed: number,
  runs: number,
  affords: (steps: readonly Step[]) => boolean,
): void {
  const end = campaign.cases.length + runs;
  for (let round = 0; campaign.cases.length < end && !campaign.stopped; round++) {
    const numRuns = end - campaign.cases.length;
    searchOnce(campaign, { seed: seed + round, numRuns }, (steps) =>
      affords(steps) ? steps : steps.map(cutShort),
    );
  }
}

function cutShort(step: Step): Step {
  const isLong = step.kind === 'draw' && step.count > SHORT_COUNT;
  return isLong ? { ...step, resetAt: step.resetAt ?? CUT_AT_CYCLE } : step;
}

function searchOnce(
  campaign: Campaign,
  parameters: { seed: number; numRuns: number },
  fit: (steps: readonly Step[]) => readonly Step[],
): void {
  const { examiner } = campaign;
  const state: { first?: Trial; failure?: Failure; thrown?: { error: unknown } } = {};

  const passes = (steps: readonly Step[]): boolean => {
    const trial = campaign.try(fit(steps));
    const faults = campaign.newFaults(trial);
    if (faults.length === 0) return true;
    const [lastRun, lastEffort] = [examiner.runs + SHRINK_RUNS, examiner.effort + SHRINK_EFFORT];
    state.first = trial;
    state.failure = { trial, faults, lastRun, lastEffort };
    return false;
  };
  const stillFails = (steps: readonly Step[], failure: Failure): boolean => {
    if (examiner.runs >= failure.lastRun || examiner.effort >= failure.lastEffort) return false;
    const trial = examiner.try(steps, failure.trial.lastCycle);
    const finding = trial.findings.find(({ rule }) => rule === failure.faults[0]?.rule);
    if (!finding || !examiner.isCause(trial, finding)) return false;
    failure.trial = trial;
    return true;
  };

  const sequence = campaign.failed ? steadySequence : arbitraries.sequence;
  const property = fc.property(sequence, (steps) => {
    if (state.thrown) return true;
    try {
      return state.failure ? !stillFails(steps, state.failure) : passes(steps);
    } catch (error) {
      // fast-check would take this for a failing case, but it says nothing about the design.
      state.thrown = { error };
      return false;
    }
  });
  fc.check(property, { ...parameters, endOnFailure: false });

  const { first, failure, thrown } = state;
  if (thrown) throw thrown.error;
  if (!first || !failure) return;
  failure.faults.forEach((fault, at) => campaign.report(at === 0 ? failure.trial : first, fault));
}

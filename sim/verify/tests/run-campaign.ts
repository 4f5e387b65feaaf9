import { isHdl, type Design } from '../../run/index.js';
import { plural } from '../../format.js';
import { InputError } from '../../input-error.js';
import type { Step } from '../../script/index.js';
import { Campaign } from './campaign.js';
import type { Counterexample } from './counterexample.js';
import { measureCoverage, type Coverage } from './coverage.js';
import {
  CURSOR,
  DRAW,
  ESSENTIAL_LONG_CASES,
  FURTHER_LONG_CASES,
  shortCases,
  sweep,
} from './directed.js';
import { FULL_SCREEN_MOVES, LONG_MOVES, shortMoves } from './moving-operands.js';
import { tryRandomCases } from './random-cases.js';
import { endure, ENDURANCE_CASES, type Reach } from './reach.js';
import { nominalCycles, wait } from './stimulus.js';

export interface TestOptions {
  /** The same seed gives the same result. A new one each time by default. */
  readonly seed?: number;
  /** How many random sequences follow the directed cases; 300 by default. */
  readonly runs?: number;
  /** Long cases are left out or cut short so as to spend about this many cycles. By default a netlist gets them all. */
  readonly cycleBudget?: number;
  readonly stopAtFirstError?: boolean;
  /** @internal Rules that are tested as if they did not exist. */
  readonly overlooked?: readonly string[];
  /** Called after each case. */
  readonly onProgress?: (done: number, total: number) => void;
  /** Called as soon as a counterexample is minimal. */
  readonly onCounterexample?: (found: Counterexample) => void;
}

export interface TestResult {
  readonly seed: number;
  /** The directed and random cases that were run. */
  readonly runs: number;
  readonly cycles: number;
  /** One for each rule that is broken by a fault of its own: errors first, then as found. */
  readonly counterexamples: Counterexample[];
  /** Undefined if testing stopped at the first error, or if the design has no netlist to cover. */
  readonly coverage: Coverage | undefined;
  /** How far the long cases got, and what was left out. */
  readonly reach: Reach;
  /** For imported HDL: the cases that its simulator ran too, and whether every port agreed. */
  readonly crossCheck?: {
    readonly runs: number;
    readonly cycles: number;
    readonly agrees: boolean;
  };
}

const DEFAULT_RUNS = 300;
const DEFAULT_CYCLE_BUDGET = 12_000_000;
/** For the sweep, the soak and their like. The specified design needs an eighth of it. */
const ENDURANCE_BUDGET = 400_000_000;
/** A design with no netlist gets this part of its simulator's budget again for them. */
const SIMULATOR_ENDURANCE = 0.25;
/** The verdict on a design with an error is known, so less is spent on looking for more. */
const BUDGET_ONCE_FAILED = 800_000;
/** The most that is kept back from the directed cases for each random sequence. */
const CYCLES_PER_SEQUENCE = 500;
const PACING_DRAW = { ...DRAW, count: 64 };

/** Tests a design with directed cases and then random ones, and shrinks each fault that is not `known`. */
export function runCampaign(
  design: Design,
  options: TestOptions,
  known: readonly Counterexample[] = [],
): TestResult {
  const { seed = Math.floor(Math.random() * 2 ** 31), runs = DEFAULT_RUNS } = options;
  const {
    cycleBudget = isHdl(design) ? design.cycleBudget : DEFAULT_CYCLE_BUDGET,
    stopAtFirstError = false,
  } = options;
  if (!Number.isSafeInteger(seed))
    throw new InputError(`The seed is ${seed}. Give a whole number.`);
  if (!Number.isSafeInteger(runs) || runs < 0) {
    throw new InputError(`Cannot make ${runs} runs. Give a whole number, 0 or more.`);
  }
  if (!(cycleBudget >= 0))
    throw new InputError(`The cycle budget is ${cycleBudget}. Give 0 or more.`);

  const opening = [[wait(32)], [CURSOR], [DRAW], [PACING_DRAW]];
  const long = [
    ...ESSENTIAL_LONG_CASES,
    ...LONG_MOVES,
    ...FURTHER_LONG_CASES,
    ...FULL_SCREEN_MOVES,
  ];
  const short = shortCases(0).length + shortMoves([], wait(0)).length;
  const total = opening.length + short + long.length + runs + ENDURANCE_CASES;
  let done = 0;
  const advance = (): void => options.onProgress?.(++done, total);
  const campaign = new Campaign(
    design,
    stopAtFirstError,
    advance,
    options.onCounterexample,
    options.overlooked,
  );
  const { examiner } = campaign;
  campaign.counterexamples.push(...known);

  // The opening cases also tell how long this design's operations are, and what a pixel costs.
  const [, cursor, draw, pacing] = opening.map((steps) => {
    if (campaign.stopped) return undefined;
    const before = examiner.effort;
    const { run } = campaign.examine(steps);
    return { span: run.summary.completed ? run.cycles : 0, effort: examiner.effort - before };
  });
  const span = Math.max(nominalCycles([CURSOR]), cursor?.span ?? 0, draw?.span ?? 0);
  const pace = Math.max(1, (pacing?.effort ?? 0) / nominalCycles([PACING_DRAW]));
  const affords = (steps: readonly Step[], reserve: number): boolean => {
    const limit = campaign.failed ? Math.min(cycleBudget, BUDGET_ONCE_FAILED) : cycleBudget;
    const kept = Math.min(reserve * pace, limit / 4);
    return examiner.effort + nominalCycles(steps) * pace + kept <= limit;
  };

  for (const steps of shortCases(span)) if (!campaign.stopped) campaign.examine(steps);
  for (const steps of shortMoves(sweep(span), wait(span))) {
    if (campaign.failed || campaign.stopped) advance();
    else campaign.examine(steps);
  }
  let skipped = 0;
  for (const steps of long) {
    if (campaign.stopped) break;
    const essential = !campaign.failed && ESSENTIAL_LONG_CASES.includes(steps);
    const wanted =
      !campaign.failed ||
      FURTHER_LONG_CASES.includes(steps) ||
      ESSENTIAL_LONG_CASES.includes(steps);
    if (essential || (wanted && affords(steps, runs * CYCLES_PER_SEQUENCE))) {
      campaign.examine(steps);
    } else {
      skipped++;
      advance();
    }
  }
  tryRandomCases(campaign, seed, runs, (steps) => {
    // A design that follows its operands would raise an alarm at every pixel.
    const reserve = (total - done) * CYCLES_PER_SEQUENCE;
    return !campaign.knows('contract/operands') && affords(steps, reserve);
  });

  const usual = isHdl(design) ? cycleBudget * SIMULATOR_ENDURANCE : ENDURANCE_BUDGET;
  const budget = options.cycleBudget === undefined ? usual : cycleBudget - examiner.effort;
  const reach = endure(campaign, { seed, budget, onSkip: advance });
  const longLeftOut =
    skipped > 0 ? [`${skipped} of the ${plural(long.length, 'long directed case')}`] : [];

  const rank = ({ finding }: Counterexample): number => (finding.severity === 'error' ? 0 : 1);
  const coverable = !campaign.stopped && !isHdl(design);
  return {
    seed,
    runs: campaign.cases.length,
    cycles: examiner.cycles,
    counterexamples: campaign.counterexamples.toSorted((a, b) => rank(a) - rank(b)),
    coverage: coverable ? measureCoverage(design, campaign.cases) : undefined,
    reach: { ...reach, leftOut: [...reach.leftOut, ...longLeftOut] },
  };
}

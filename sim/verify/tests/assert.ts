import { simulate, type Design, type Run, type SimulateOptions } from '../../run/index.js';
import { toText } from '../../../waves/text.js';
import type { Finding } from '../../findings.js';
import { InputError } from '../../input-error.js';
import { formatSteps, type Step } from '../../script/index.js';
import { withoutConsequences } from './consequences.js';
import type { Counterexample } from './counterexample.js';
import { blame } from './examiner.js';
import { testDesign, type TestOptions, type TestResult } from './test-design.js';

export interface Strictness {
  /** Warnings fail too. */
  readonly strict?: boolean;
}

const CYCLES_BEFORE = 16;
const CYCLES_AFTER = 4;

/** Simulates the steps, and throws if the design breaks a rule or draws the wrong picture. */
export function assertSteps(
  steps: readonly Step[],
  options: SimulateOptions & Strictness = {},
): Run {
  if (steps.length === 0) throw new InputError('There are no steps, so nothing would be checked.');
  const run = simulate(steps, options);
  const findings = blame(steps, run);
  const finding = [...withoutConsequences(findings), ...findings].find((f) => fails(f, options));
  if (finding) throw new Error(describe({ finding, steps, run }));
  return run;
}

/** Runs `testDesign`, and throws with every counterexample if there is one. */
export function assertDesign(design: Design, options: TestOptions & Strictness = {}): TestResult {
  const result = testDesign(design, options);
  const failures = result.counterexamples.filter(({ finding }) => fails(finding, options));
  if (failures.length === 0) return result;
  const heading = `${design.name} fails with seed ${result.seed}.`;
  throw new Error([heading, ...failures.map(describe)].join('\n\n'));
}

function fails({ severity }: Finding, { strict = false }: Strictness): boolean {
  return strict || severity === 'error';
}

function describe({ finding, steps, run }: Counterexample): string {
  const { rule, message, cycle = 0 } = finding;
  const from = Math.min(Math.max(cycle - CYCLES_BEFORE, Math.min(cycle, 0)), run.cycles);
  const wave = toText(run.diagram({ from, to: cycle + CYCLES_AFTER }));
  return `${rule}: ${message}\n\n${formatSteps(steps)}\n${wave}`;
}

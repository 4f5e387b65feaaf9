import type { Finding } from '../findings.js';
import type { Cover } from './proof/prove.js';
import type { RuleProof, Verdict } from './proof/verdicts.js';
import type { Counterexample } from './tests/counterexample.js';
import type { Coverage } from './tests/coverage.js';
import type { Reach } from './tests/reach.js';
import type { TestResult } from './tests/test-design.js';

export interface Verification {
  /** No error was found. Whether there can be none is in `verdict`. */
  readonly ok: boolean;
  readonly verdict: Verdict;
  /** A sentence that names what a proof takes for granted. */
  readonly assumption: string;
  readonly findings: readonly Finding[];
  readonly seed: number;
  /** The cases tested, and their cycles. */
  readonly runs: number;
  readonly cycles: number;
  readonly coverage: Coverage | undefined;
  readonly reach: Reach;
  /** For imported HDL. Absent if its simulator is not installed. */
  readonly crossCheck?: TestResult['crossCheck'];
  readonly proofs: readonly RuleProof[];
  readonly covers: readonly Cover[];
  readonly counterexamples: readonly (Counterexample & { readonly foundBy: 'tests' | 'proof' })[];
}

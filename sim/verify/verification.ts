import type { Finding } from '../findings.js';
import type { Cover } from '../proof/prove.js';
import type { RuleProof } from '../proof/verdicts.js';
import type { Counterexample } from './counterexample.js';
import type { Coverage } from './coverage.js';

export interface Verification {
  /** No error was found. Whether there can be none is in `proofs`. */
  readonly ok: boolean;
  readonly findings: readonly Finding[];
  readonly seed: number;
  /** The cases tested, and their cycles. */
  readonly runs: number;
  readonly cycles: number;
  readonly coverage: Coverage | undefined;
  readonly proofs: readonly RuleProof[];
  readonly covers: readonly Cover[];
  readonly counterexamples: readonly (Counterexample & { readonly foundBy: 'tests' | 'proof' })[];
}

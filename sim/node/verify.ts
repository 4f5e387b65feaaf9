import type { Module } from '../../rtl/index.js';
import { lcdCtrl } from '../../rtl/lcd-ctrl/lcd-ctrl.js';
import { isHdl, type Design } from '../bench/design.js';
import { hasErrors } from '../findings.js';
import { InputError } from '../input-error.js';
import type { ProofOptions, ProofResult } from '../proof/prove.js';
import { ASSUMPTION, proofWarnings, ruleProofs, verdictOf } from '../proof/verdicts.js';
import { testDesign, type TestOptions } from '../verify/test-design.js';
import type { Verification } from '../verify/verification.js';

export type { Verification };

const DEFAULT_TIME_LIMIT = 15;
const LONGEST_TIME_LIMIT = 86_400;

export interface VerifyOptions extends Omit<TestOptions, 'onProgress'> {
  /** By default the proof is attempted only if the tests find no error. */
  readonly prove?: boolean;
  /** Seconds for the proof; 15 by default. */
  readonly timeLimit?: number;
  readonly onProgress?: (phase: 'testing' | 'proving', fraction: number) => void;
}

/** Tests an LCD_CTRL, and then proves or refutes each rule of the contract. */
export async function verify(
  design: Design = lcdCtrl,
  options: VerifyOptions = {},
): Promise<Verification> {
  const { timeLimit = DEFAULT_TIME_LIMIT, onProgress, onCounterexample } = options;
  if (!(timeLimit > 0 && timeLimit <= LONGEST_TIME_LIMIT)) {
    throw new InputError(
      `The time limit is ${timeLimit}. Give seconds, up to ${LONGEST_TIME_LIMIT}.`,
    );
  }
  const tested = testDesign(design, {
    ...options,
    onProgress: (done, total) => onProgress?.('testing', done / total),
  });
  const failed = hasErrors(tested.counterexamples.map(({ finding }) => finding));
  const proof =
    !isHdl(design) && (options.prove ?? !failed)
      ? await proveWithZ3(design, {
          deadlineMs: Date.now() + timeLimit * 1000,
          refuted: tested.counterexamples.map(({ finding }) => finding.rule),
          onProgress: (fraction) => onProgress?.('proving', fraction),
          onCounterexample,
        })
      : undefined;

  const counterexamples = [
    ...tested.counterexamples.map((found) => ({ ...found, foundBy: 'tests' as const })),
    ...(proof?.counterexamples ?? []).map((found) => ({ ...found, foundBy: 'proof' as const })),
  ].sort((a, b) => a.finding.severity.localeCompare(b.finding.severity));
  const findings = counterexamples.map(({ finding }) => finding);
  const ok = !hasErrors(findings);
  const proofs = ruleProofs(
    findings.map(({ rule }) => rule),
    proof?.proved ?? new Set(),
    isHdl(design) ? 'HDL is tested, not proved' : whyUnknown(proof, ok),
  );
  const { seed, runs, cycles, coverage, reach } = tested;
  const covers = proof?.covers ?? [];
  return {
    ok,
    verdict: verdictOf(ok, proofs, covers),
    assumption: ASSUMPTION,
    findings: [
      ...findings,
      ...(isHdl(design) ? design.warnings : []),
      ...(proof && ok ? proofWarnings(proofs, proof) : []),
    ],
    ...{ seed, runs, cycles, coverage, reach, proofs, counterexamples, covers },
  };
}

async function proveWithZ3(
  design: Module,
  options: Omit<ProofOptions, 'solver'>,
): Promise<ProofResult> {
  const z3 = new (await import('./z3.js')).Z3Thread();
  try {
    const [{ prove }, { Solver }] = await Promise.all([
      import('../proof/prove.js'),
      import('../proof/solver.js'),
    ]);
    return await prove(design, { ...options, solver: new Solver(z3.until(options.deadlineMs)) });
  } finally {
    await z3.stop();
  }
}

function whyUnknown(proof: ProofResult | undefined, ok: boolean): string {
  if (proof?.outOfTime) return 'the time limit was reached';
  if (!ok) return 'mend the errors first';
  return proof ? 'no invariant and no counterexample was found' : 'it was not asked for';
}

import {
  assumptionFor,
  POWER_UP_SENTENCE,
  proofWarnings,
  prove,
  proveImported,
  ruleProofs,
  Solver,
  testAllowing,
  verdictOf,
  type ProofResult,
  type TestOptions,
  type TestResult,
  type Verification,
} from '../../verify/index.js';
import { lcdCtrl } from '../../../rtl/lcd-ctrl/lcd-ctrl.js';
import {
  allowedRules,
  isHdl,
  isImported,
  netlistOf,
  notesOn,
  type Design,
} from '../../run/index.js';
import { allowing, hasErrors } from '../../findings.js';
import { InputError } from '../../input-error.js';

export type { Verification };

const LONGEST_TIME_LIMIT = 86_400;

export interface VerifyOptions extends Omit<TestOptions, 'onProgress'> {
  /** By default the proof is attempted only if the tests find no error. */
  readonly prove?: boolean;
  /** Rules that are listed, but do not count. A design that breaks one is at best `tested`. */
  readonly allow?: readonly string[];
  /** Seconds for the proof. Without it only the work done sets a limit, alike on every machine. */
  readonly timeLimit?: number;
  readonly onProgress?: (phase: 'testing' | 'proving', fraction: number) => void;
}

/** Tests an LCD_CTRL, and then proves or refutes each rule of the contract. */
export async function verify(
  design: Design = lcdCtrl,
  options: VerifyOptions = {},
): Promise<Verification> {
  const { timeLimit } = options;
  if (timeLimit !== undefined && !(timeLimit > 0 && timeLimit <= LONGEST_TIME_LIMIT)) {
    throw new InputError(
      `The time limit is ${timeLimit}. Give seconds, up to ${LONGEST_TIME_LIMIT}.`,
    );
  }
  const allow = allowedRules(options.allow);
  const { tested, proof, doubt } = await testAndProve(design, { ...options, allow });
  const counterexamples = [
    ...tested.counterexamples.map((found) => ({ ...found, foundBy: 'tests' as const })),
    ...(proof?.counterexamples ?? []).map((found) => ({ ...found, foundBy: 'proof' as const })),
  ].sort((a, b) => a.finding.severity.localeCompare(b.finding.severity));
  const findings = counterexamples.map(({ finding }) => finding);
  const ok = !hasErrors(allowing(findings, allow));
  const isExcused = ok && hasErrors(findings);
  const proofs = ruleProofs(
    findings.map(({ rule }) => rule),
    proof?.proved ?? new Set(),
    (rule) => doubt ?? (isExcused && !proof ? 'an error is allowed' : whyUnknown(rule, proof, ok)),
  );
  const { seed, runs, cycles, coverage, reach, crossCheck } = tested;
  const netlist = netlistOf(design);
  const covers = proof?.covers ?? [];
  return {
    ok,
    verdict: isExcused ? 'tested' : verdictOf(ok, proofs, covers),
    assumption: [
      assumptionFor(tested.counterexamples.map(({ finding }) => finding.rule)).sentence,
      ...(netlist && isImported(netlist) && netlist.imported.unknownAtPowerUp.length > 0
        ? [POWER_UP_SENTENCE]
        : []),
    ].join(' '),
    findings: allowing(
      [
        ...findings,
        ...notesOn(design).warnings,
        ...(proof && ok ? proofWarnings(proofs, proof) : []),
      ],
      allow,
    ),
    ...{ seed, runs, cycles, coverage, reach, crossCheck, proofs, counterexamples, covers },
  };
}

async function testAndProve(
  design: Design,
  options: VerifyOptions,
): Promise<{ tested: TestResult; proof?: ProofResult; doubt?: string }> {
  const { timeLimit = Infinity, onProgress, onCounterexample } = options;
  const test = (): TestResult =>
    testAllowing(
      design,
      {
        ...options,
        onProgress: (done, total) => onProgress?.('testing', done / total),
      },
      options.allow ?? [],
    );
  const netlist = netlistOf(design);
  if (!netlist)
    return { tested: test(), doubt: 'it runs under its simulator, with no netlist to prove' };
  if (options.prove === false) return { tested: test() };

  // Z3 loads in its own thread while the tests run.
  const z3 = new (await import('./z3.js')).Z3Thread();
  try {
    const tested = test();
    const findings = tested.counterexamples.map(({ finding }) => finding);
    if (hasErrors(findings) && !options.prove) return { tested };
    const deadlineMs = Date.now() + timeLimit * 1000;
    const proofOptions = {
      solver: new Solver(z3.until(deadlineMs)),
      deadlineMs,
      refuted: findings.map(({ rule }) => rule),
      onProgress: (fraction: number) => onProgress?.('proving', fraction),
      onCounterexample,
    };
    if (isHdl(design) && isImported(netlist))
      return { tested, ...(await proveImported(design, netlist, proofOptions)) };
    return { tested, proof: await prove(netlist, proofOptions) };
  } finally {
    await z3.stop();
  }
}

function whyUnknown(rule: string, proof: ProofResult | undefined, ok: boolean): string {
  if (!ok) return 'mend the errors first';
  if (!proof) return 'it was not asked for';
  if (proof.obstacle) return proof.obstacle;
  if (proof.doubtful.has(rule))
    return 'the design follows its operands, and the proof cannot tell an excused word from a wrong one';
  return proof.outOfTime
    ? 'the time limit was reached'
    : 'no invariant and no counterexample was found';
}

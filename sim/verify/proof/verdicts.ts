import { CONTRACT_RULES } from '../../contract/index.js';
import type { Finding, Severity } from '../../findings.js';
import type { Cover, ProofResult } from './prove.js';

/** `proved`: every error rule is proved. `tested`: no error was found, but there may be one. */
export type Verdict = 'proved' | 'tested' | 'failed';

/** A proof in which either of these is never high says nothing about that operation. */
export const ENDINGS = ['DONE_CURSOR', 'DONE_COLOUR'];

export interface RuleProof {
  readonly rule: string;
  readonly severity: Severity;
  /** `proved` is for all inputs and all time. A search that finds nothing is `unknown`. */
  readonly status: 'proved' | 'refuted' | 'unknown';
  /** Why it is unknown. */
  readonly reason?: string;
}

export function ruleProofs(
  broken: readonly string[],
  proved: ReadonlySet<string>,
  reasonFor: (rule: string) => string,
): RuleProof[] {
  return Object.entries(CONTRACT_RULES).map(([rule, { severity }]) => {
    if (broken.includes(rule)) return { rule, severity, status: 'refuted' };
    return proved.has(rule)
      ? { rule, severity, status: 'proved' }
      : { rule, severity, status: 'unknown', reason: reasonFor(rule) };
  });
}

export function verdictOf(
  ok: boolean,
  proofs: readonly RuleProof[],
  covers: readonly Cover[],
): Verdict {
  if (!ok) return 'failed';
  const complete = proofs.every(
    ({ severity, status }) => severity !== 'error' || status === 'proved',
  );
  return complete && !isEmpty(covers) ? 'proved' : 'tested';
}

function isEmpty(covers: readonly Cover[]): boolean {
  return !ENDINGS.every((port) =>
    covers.some(({ name, status }) => name === port && status === 'reached'),
  );
}

/** What a proof left open is a warning, so that it cannot pass for a clean result. */
export function proofWarnings(proofs: readonly RuleProof[], { covers }: ProofResult): Finding[] {
  const open = proofs.filter(({ status }) => status === 'unknown');
  const causes = [...new Set(open.map(({ reason }) => reason))].map((reason) => {
    const rules = open.filter((proof) => proof.reason === reason).map(({ rule }) => rule);
    return `(${reason ?? ''}): ${rules.join(', ')}`;
  });
  const dead = covers.filter(({ status }) => status === 'unreachable').map(({ name }) => name);
  const warning = (rule: string, count: number, message: string): Finding[] =>
    count > 0 ? [{ rule, severity: 'warning', message, count: 1, timePs: 0 }] : [];
  return [
    ...warning(
      'proof/unknown',
      open.length,
      `Tested, but neither proved nor refuted ${causes.join('; ')}.`,
    ),
    ...warning(
      'proof/unreachable',
      dead.length,
      `No inputs can ever lead to ${dead.join(', ')}. Check the conditions on the way there, or delete what is not needed.`,
    ),
  ];
}

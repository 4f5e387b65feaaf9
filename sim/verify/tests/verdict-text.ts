import { describeLesser, tally } from '../../findings.js';
import { plural } from '../../format.js';
import type { RuleProof } from '../proof/verdicts.js';
import type { Verification } from '../verification.js';

export interface OpenRules {
  readonly reason: string;
  readonly rules: readonly string[];
}

/** The rules that are neither proved nor refuted, by the reason why. */
export function openRules(proofs: readonly RuleProof[]): OpenRules[] {
  const open = proofs.filter(({ status }) => status === 'unknown');
  return [...new Set(open.map(({ reason }) => reason))].map((reason) => ({
    reason: reason ?? 'no reason is known',
    rules: open.filter((proof) => proof.reason === reason).map(({ rule }) => rule),
  }));
}

/** What follows the verdict's word, in the terminal and in the report. */
export function explainVerdict({ verdict, findings, proofs }: Verification): string {
  const counts = tally(findings);
  const { errors } = counts;
  const warnings = describeLesser(counts);
  const excused = findings.filter(({ allowed, severity }) => allowed && severity === 'error');
  if (verdict === 'tested' && excused.length > 0) {
    return `no other error found, ${warnings}, but ${excused.map(({ rule }) => rule).join(', ')} ${excused.length === 1 ? 'is' : 'are'} broken`;
  }
  if (verdict === 'failed') return `${plural(errors, 'error')}, ${warnings}`;
  if (verdict === 'proved') return findings.length === 0 ? 'no findings' : `no errors, ${warnings}`;
  const ofErrors = proofs.filter(({ severity }) => severity === 'error');
  const open = openRules(ofErrors);
  const count = open.flatMap(({ rules }) => rules).length;
  const gap =
    count === 0
      ? 'the proof did not show that both operations can end'
      : `${count} of ${ofErrors.length} error rules ${count === 1 ? 'is' : 'are'} open`;
  return `no error found, ${warnings}, but ${gap}`;
}

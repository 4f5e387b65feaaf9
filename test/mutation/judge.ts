import type { Module } from '../../rtl/index.js';
import { lcdCtrl } from '../../rtl/lcd-ctrl/lcd-ctrl.js';
import { CONTRACT_RULES } from '../../sim/contract/rules.js';
import { verify } from '../../sim/node/verify.js';
import { CORRECT_DESIGNS, FAULTY_DESIGNS, RARE_FAULTS, type Fault } from '../support/designs.js';
import { mutantsOf } from './mutants.js';
import { familyOf } from './survivors.js';

const SEED = 1;
/** Seconds for a proof: ample, so that a busy machine gives the same outcomes. */
const TIME_LIMIT = 120;

export const OUTCOMES = ['tests', 'proof', 'warned', 'harmless', 'unknown'] as const;
/** Caught by the tests or the proof; or every error rule is proved, with warnings or without. */
export type Outcome = (typeof OUTCOMES)[number];

export interface Case {
  readonly kind: string;
  readonly name: string;
  readonly design: Module;
  /** The outcomes that agree with the specification. */
  readonly accepted: readonly Outcome[];
  /** Rules that must be among the findings. */
  readonly rules: readonly string[];
}

export interface Verdict {
  readonly outcome: Outcome;
  /** The rules that are broken, or for `unknown` those that are undecided. */
  readonly rules: readonly string[];
}

const CAUGHT: readonly Outcome[] = ['tests', 'proof'];
const isError = (rule: string): boolean => CONTRACT_RULES[rule]?.severity === 'error';

export const MUTANT_CASES: readonly Case[] = mutantsOf(lcdCtrl).map(({ kind, name, mutated }) => {
  const family = familyOf(name);
  const rules = family?.warning ? [family.warning] : [];
  const accepted = family ? [family.warning ? 'warned' : 'harmless'] : CAUGHT;
  return { kind, name, design: mutated, accepted, rules } as Case;
});

const faultCases = (kind: string, faults: Record<string, Fault>): Case[] =>
  Object.entries(faults).map(([name, { design, rules }]) => {
    return { kind, name, design, rules, accepted: rules.some(isError) ? CAUGHT : ['warned'] };
  });

export const DESIGN_CASES: readonly Case[] = [
  ...Object.entries(CORRECT_DESIGNS).map(([name, design]): Case => {
    return { kind: 'correct design', name, design, accepted: ['harmless'], rules: [] };
  }),
  ...faultCases('faulty design', FAULTY_DESIGNS),
  ...faultCases('rare fault', RARE_FAULTS),
];

export async function judge({ design, rules }: Case): Promise<Verdict> {
  // To see that a named error is reported, the verifier has to go on past any other.
  const stopAtFirstError = !rules.some(isError);
  const { ok, findings, proofs, counterexamples } = await verify(design, {
    seed: SEED,
    timeLimit: TIME_LIMIT,
    stopAtFirstError,
  });
  const broken = findings.map(({ rule }) => rule);
  const errors = counterexamples.filter(({ finding }) => finding.severity === 'error');
  if (errors.length > 0) {
    const byTests = errors.some(({ foundBy }) => foundBy !== 'proof');
    return { outcome: byTests ? 'tests' : 'proof', rules: broken };
  }
  const isSettled = (rule: string): boolean =>
    proofs.some((proof) => proof.rule === rule && proof.status === 'proved') ||
    (!isError(rule) && broken.includes(rule));
  const open = Object.keys(CONTRACT_RULES).filter((rule) => !isSettled(rule));
  if (open.length > 0 || !ok) return { outcome: 'unknown', rules: open };
  return { outcome: broken.length > 0 ? 'warned' : 'harmless', rules: broken };
}

/** Says how a verdict departs from the specification, if it does. */
export function objection({ accepted, rules }: Case, verdict: Verdict): string | undefined {
  if (!accepted.includes(verdict.outcome)) {
    return `got ${verdict.outcome}, expected ${accepted.join(' or ')}`;
  }
  const missing = rules.filter((rule) => !verdict.rules.includes(rule));
  return missing.length > 0 ? `${missing.join(' and ')} not reported` : undefined;
}

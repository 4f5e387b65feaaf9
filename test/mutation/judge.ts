import type { Module } from '../../rtl/index.js';
import { lcdCtrl } from '../../rtl/lcd-ctrl/lcd-ctrl.js';
import { CONTRACT_RULES } from '../../sim/contract/rules.js';
import { verify } from '../../sim/node/verify/verify.js';
import {
  CORRECT_DESIGNS,
  FAULTY_DESIGNS,
  HIDING_BEHIND_ZERO,
  HIDING_FAULTS,
} from '../support/designs.js';
import { RARE_FAULTS, type Fault } from '../support/designs.js';
import { onlyFollowsOperands } from './follows-operands.js';
import { mutantsOf } from './mutants.js';
import { familyOf } from './survivors.js';

const SEED = 1;

export const OUTCOMES = ['tests', 'proof', 'follows', 'warned', 'harmless', 'unknown'] as const;
/** The rules that a proof leaves open for a design that follows its operands. */
const OF_OPERANDS = /\/(column|row|colour|pixel-count|bus-stable|progress)$/;
/** docs/mutants.md defines them. */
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

function outcomeOf(warnings: readonly string[]): Outcome {
  if (warnings.includes('contract/operands')) return 'follows';
  return warnings.length > 0 ? 'warned' : 'harmless';
}

export const MUTANT_CASES: readonly Case[] = mutantsOf(lcdCtrl).map(({ kind, name, mutated }) => {
  const family = familyOf(name);
  const rules = family?.warning ? [family.warning] : [];
  const accepted = family ? [outcomeOf(rules)] : CAUGHT;
  return { kind, name, design: mutated, accepted, rules } as Case;
});

const faultCases = (kind: string, faults: Record<string, Fault>): Case[] =>
  Object.entries(faults).map(([name, { design, rules }]) => {
    return {
      kind,
      name,
      design,
      rules,
      accepted: rules.some(isError) ? CAUGHT : [outcomeOf(rules)],
    };
  });

export const DESIGN_CASES: readonly Case[] = [
  ...Object.entries(CORRECT_DESIGNS).map(([name, design]): Case => {
    return { kind: 'correct design', name, design, accepted: ['harmless'], rules: [] };
  }),
  ...faultCases('faulty design', FAULTY_DESIGNS),
  ...faultCases('hiding fault', { ...HIDING_FAULTS, ...HIDING_BEHIND_ZERO }),
  ...faultCases('rare fault', RARE_FAULTS),
];

export async function judge({ design, rules }: Case): Promise<Verdict> {
  // To see that a named error is reported, the verifier has to go on past any other.
  const stopAtFirstError = !rules.some(isError);
  // What is compiled for a design lives as long as it does, so each case gets a copy to drop.
  const { ok, findings, proofs, counterexamples } = await verify(
    { ...design },
    {
      seed: SEED,
      stopAtFirstError,
    },
  );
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
  const outcome = outcomeOf(broken.filter((rule) => rule in CONTRACT_RULES));
  // That warning alone vouches for nothing: the words that it excused are looked at again.
  const isSound =
    outcome === 'follows'
      ? open.every((rule) => OF_OPERANDS.test(rule)) && onlyFollowsOperands(design)
      : open.length === 0;
  return isSound && ok ? { outcome, rules: broken } : { outcome: 'unknown', rules: open };
}

/** Says how a verdict departs from the specification, if it does. */
export function objection({ accepted, rules }: Case, verdict: Verdict): string | undefined {
  if (!accepted.includes(verdict.outcome)) {
    return `got ${verdict.outcome}, expected ${accepted.join(' or ')}`;
  }
  const missing = rules.filter((rule) => !verdict.rules.includes(rule));
  return missing.length > 0 ? `${missing.join(' and ')} not reported` : undefined;
}

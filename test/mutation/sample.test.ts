import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FAULTY_DESIGNS, HIDING_FAULTS } from '../support/designs.js';
import { onlyFollowsOperands } from './follows-operands.js';
import { judge, MUTANT_CASES, objection, type Case } from './judge.js';
import { documentedCounts } from './manual.js';
import { KINDS } from './mutant.js';

const ending = (outcome) => MUTANT_CASES.filter(({ accepted }) => accepted.includes(outcome));
const oneOf = (cases): Case =>
  fc.sample(fc.constantFrom(...cases), { numRuns: 1, unbiased: true })[0];

// Only survivors need a proof, which is slow, so there are just three.
const SAMPLE = [
  ...KINDS.map((kind) => oneOf(ending('tests').filter((each) => each.kind === kind))),
  oneOf(ending('follows')),
  oneOf(ending('warned')),
  oneOf(ending('harmless')),
];

test.each(SAMPLE)('$kind: $name', async (each) => {
  expect(objection(each, await judge(each))).toBeUndefined();
});

test.each([
  ['tests', 'harmless', [], 'got harmless, expected tests or proof'],
  ['tests', 'unknown', [], 'got unknown, expected tests or proof'],
  ['harmless', 'proof', ['contract/row'], 'got proof, expected harmless'],
  ['follows', 'follows', ['contract/async-reset'], 'contract/operands not reported'],
])('a mutant due to end as %s must not end as %s %j', (due, outcome, rules, expected) => {
  const each = ending(due).findLast(({ name }) => !name.startsWith('LCD_DATA'));
  expect(objection(each, { outcome, rules })).toBe(expected);
});

test('a design that misuses the excuse for operands is told from one that needs it', () => {
  expect(onlyFollowsOperands(FAULTY_DESIGNS.operandsNeverRegistered.design)).toBe(true);
  for (const name of ['garbageOnceColumnMoves', 'cutOnceColourMoves', 'endlessOnceCountMoves'])
    expect(onlyFollowsOperands(HIDING_FAULTS[name].design), name).toBe(false);
});

test('the manual counts the mutants that are made, and their outcomes', () => {
  for (const label of [...KINDS, 'All']) {
    const count = (cases) => cases.filter(({ kind }) => label === 'All' || kind === label).length;
    const [total, tests, proof, ...survivors] = documentedCounts(label);
    expect([total, tests + proof, ...survivors], label).toEqual(
      [MUTANT_CASES, ...['tests', 'follows', 'warned', 'harmless'].map(ending)].map(count),
    );
  }
});

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { judge, MUTANT_CASES, objection, type Case } from './judge.js';
import { KINDS } from './mutant.js';

const ending = (outcome) => MUTANT_CASES.filter(({ accepted }) => accepted.includes(outcome));
const oneOf = (cases): Case =>
  fc.sample(fc.constantFrom(...cases), { numRuns: 1, unbiased: true })[0];

// Only survivors need a proof, which is slow, so there are just two.
const SAMPLE = [
  ...KINDS.map((kind) => oneOf(ending('tests').filter((each) => each.kind === kind))),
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
  ['warned', 'warned', ['contract/async-reset'], 'contract/operands not reported'],
])('a mutant due to end as %s must not end as %s %j', (due, outcome, rules, expected) => {
  const each = ending(due).findLast(({ name }) => !name.startsWith('LCD_DATA'));
  expect(objection(each, { outcome, rules })).toBe(expected);
});

test('the manual counts the mutants that are made, and their outcomes', () => {
  const manual = readFileSync(new URL('../../docs/mutants.md', import.meta.url), 'utf8');
  const rows = manual.split('\n').map((line) => line.split('|').map((cell) => cell.trim()));
  for (const label of [...KINDS, 'All']) {
    const count = (cases) => cases.filter(({ kind }) => label === 'All' || kind === label).length;
    const row = rows.find((cells) => cells[1] === label);
    const [total, tests, proof, warned, harmless] = row.slice(3).map(Number);
    expect([total, tests + proof, warned, harmless], label).toEqual(
      [MUTANT_CASES, ending('tests'), ending('warned'), ending('harmless')].map(count),
    );
  }
});

import { describe, expect, test } from 'vitest';
import { CONTRACT_RULES } from '../../../../sim/contract/rules.js';
import { lcdCtrl } from '../../../../sim/index.js';
import { prove } from '../../../../sim/verify/proof/prove.js';
import { CORRECT_DESIGNS } from '../../../support/designs.js';
import { bootState, STYLES } from '../../../support/designs/styles.js';
import { FOLLOWERS, TWINS } from '../../../support/designs/twins.js';
import { sharedSolver } from '../../../support/solver.js';

const RULES = Object.keys(CONTRACT_RULES);
const solver = sharedSolver();

describe('every rule is proved', () => {
  const { hundredClockWords, oneHot, statePerWord, testsAgainstOne } = CORRECT_DESIGNS;
  const designs = { lcdCtrl, hundredClockWords, oneHot, statePerWord, testsAgainstOne, ...STYLES };
  test.each(Object.entries(designs))('%s', async (_, design) => {
    const { proved, covers, counterexamples } = await prove(design, { solver });
    expect([[...proved].sort(), counterexamples]).toEqual([RULES.toSorted(), []]);
    expect(covers.filter(({ status }) => status !== 'reached')).toEqual([]);
    expect(covers.length).toBeGreaterThanOrEqual(2);
  });
});

describe('a design that only earns a warning has every other rule proved', () => {
  test.each([
    ['contract/operands', FOLLOWERS.earlyOperands],
    ['contract/init-done', bootState],
  ])('%s', async (warning, design) => {
    const { proved } = await prove(design, { solver, refuted: [warning] });
    expect(RULES.filter((rule) => !proved.has(rule))).toEqual([warning]);
  });
});

describe('the broken rule of a faulty twin is never proved', () => {
  test.each(Object.entries(TWINS))('%s', async (_, { design, rule }) => {
    const refuted = RULES.filter((other) => other !== rule);
    const { proved } = await prove(design, { solver, refuted });
    expect([...proved]).toEqual([]);
  });
});

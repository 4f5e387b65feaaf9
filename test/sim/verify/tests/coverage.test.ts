import { expect, test } from 'vitest';
import { otherwise, when } from '../../../../rtl/index.js';
import { lcdCtrl, testDesign } from '../../../../sim/core.js';
import { measureCoverage } from '../../../../sim/verify/tests/coverage.js';
import { variant } from '../../../support/designs/variant.js';

const CURSOR = { kind: 'cursor', x: 1, y: 2 };

test('the tests reach all of the built-in design', () => {
  const { coverage } = testDesign(lcdCtrl, { seed: 1, runs: 0, cycleBudget: 0 });
  const sizes = Object.values(coverage).map(({ hit, missed }) => [hit.length, missed.length]);
  // 15 states; 3 more ways out of E0 and of E4, and 1 of E9; an 8-way and a 2-way mux.
  expect(sizes).toEqual([
    [15, 0],
    [22, 0],
    [10, 0],
  ]);
});

test('a cursor alone misses the draw, by name', () => {
  const { states, transitions, muxInputs } = measureCoverage(lcdCtrl, [{ steps: [CURSOR] }]);
  expect(states.missed).toEqual(['E5', 'E6', 'E7', 'E8', 'E9', 'E10', 'E14']);
  expect(transitions.hit).toEqual(
    expect.arrayContaining(['E4 → E12 (D2)', 'E4 → E13 (otherwise)', 'E1 → E2']),
  );
  expect(transitions.missed).toEqual(
    expect.arrayContaining(['E0 → E14 (OP_DRAWCOLOUR)', 'E4 → E5 (D6)']),
  );
  expect(muxInputs.missed).toEqual(['WORD[6]', 'WORD[7]']);
});

test('a transition is not taken when an earlier one wins, nor in reset', () => {
  const steps = [
    { ...CURSOR, both: true },
    { kind: 'drive', cycles: 2, inputs: { RESET_L: 0, OP_DRAWCOLOUR: 1 } },
  ];
  expect(measureCoverage(lcdCtrl, [{ steps }]).transitions.missed).toContain(
    'E0 → E14 (OP_DRAWCOLOUR)',
  );
});

test('with several FSMs, each name says whose it is', () => {
  const design = variant((s, m) => {
    m.fsm('SPY', {
      WAITING: { next: [when(s.ENDPIX.and(s.DRAW_ENDS), 'SEEN'), otherwise('WAITING')] },
      SEEN: { next: 'SEEN' },
    });
    return {};
  });
  const { states, transitions } = measureCoverage(design, [{ steps: [CURSOR] }]);
  expect(states.hit).toEqual(expect.arrayContaining(['SPY: WAITING', 'STATE: E4']));
  expect(transitions.missed).toContain('SPY: WAITING → SEEN (ENDPIX and DRAW_ENDS)');
});

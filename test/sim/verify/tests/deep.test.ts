import { expect, test } from 'vitest';
import { formatSteps, lcdCtrl, simulate, testDesign } from '../../../../sim/core.js';
import { ENDURANCE } from '../../../../sim/verify/tests/endurance.js';
import { DEEP_FAULTS } from '../../../support/designs/deep.js';

const OPTIONS = { seed: 1, runs: 0, stopAtFirstError: true };

test('the sweep has every (x, y) and every colour that the ports hold', () => {
  const steps = ENDURANCE.positions.steps(ENDURANCE.positions.size, 2 ** 32 - 1);
  const distinct = (kind, key) => new Set(steps.filter((s) => s.kind === kind).map(key)).size;
  expect(distinct('cursor', ({ x, y }) => y * 256 + x)).toBe(256 * 512);
  expect(distinct('draw', ({ colour }) => colour)).toBe(65_536);
});

test('by default nothing is left out, and what a small budget leaves out is said', () => {
  const { reach } = testDesign(lcdCtrl, OPTIONS);
  expect(reach).toMatchObject({ positions: 256 * 512, colours: 65_536, leftOut: [] });
  expect(reach.operations).toBeGreaterThanOrEqual(100_000);
  const { leftOut } = testDesign(lcdCtrl, { ...OPTIONS, cycleBudget: 0 }).reach;
  expect(leftOut).toContain('65,536 of the 65,536 colours');
});

// A cursor takes 26 cycles, and a draw of one pixel 11.
test.each([
  ['one (x, y)', DEEP_FAULTS.atPosition(173, 411), /^cursor 173 411\n$/],
  ['one colour', DEEP_FAULTS.atColour(0xbeef), /^draw 0xBEEF 1\n$/],
  [
    'the 70,000th draw',
    DEEP_FAULTS.atDraw(70_000),
    RegExp(`^drive ${69_998 * 11 + 1} OP_DRAWCOLOUR=1 NUM_PIX=1\ndraw 0x0000 1\n$`),
  ],
  [
    'the 3,000th cursor',
    DEEP_FAULTS.atCursor(3000),
    RegExp(`^drive ${2998 * 26 + 1} OP_SETCURSOR=1\ncursor 0 0\n$`),
  ],
  ['the 4,000th operation', DEEP_FAULTS.afterOperation(4000), /^drive .*\ndraw .*\n$/],
  ['half a million pixels', DEEP_FAULTS.afterPixels(19), /^(.*\n){1,3}$/],
  ['a long idle', DEEP_FAULTS.afterIdle(200_000), /^wait \d+\ndraw 0x0000 1\n$/],
  ['the 2,000th pair', DEEP_FAULTS.atPair(2000), /^repeat 2000\n +cursor .*\n +draw .*\nend\n$/],
  ['a late move of RGB', DEEP_FAULTS.cutByLateMove(), /^drive 1 OP_DRAWCOLOUR=1 (.*\n){2,4}$/],
])('a fault at %s gives a short script that replays it', (_, design, pattern) => {
  const [{ finding, steps }] = testDesign(design, OPTIONS).counterexamples;
  const script = formatSteps(steps);
  expect([finding.severity, script]).toEqual(['error', expect.stringMatching(pattern)]);
  const { rule, cycle } = finding;
  expect(simulate(script, { design }).findings[0]).toMatchObject({ rule, cycle });
});

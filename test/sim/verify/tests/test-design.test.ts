import { describe, expect, test } from 'vitest';
import { all, ifElse } from '../../../../rtl/index.js';
import { formatSteps, InputError, lcdCtrl, simulate, testDesign } from '../../../../sim/core.js';
import { CORRECT_DESIGNS, FAULTY_DESIGNS } from '../../../support/designs.js';
import { variant } from '../../../support/designs/variant.js';

const QUICK = { seed: 1, runs: 30, cycleBudget: 0 };
const rulesOf = ({ counterexamples }) => counterexamples.map(({ finding }) => finding.rule).sort();
const scriptsOf = ({ counterexamples }) => counterexamples.map(({ steps }) => formatSteps(steps));

describe('a correct design gets no finding', () => {
  test.each([1, -7, 2 ** 40])('the built-in one, with seed %i', (seed) => {
    expect(rulesOf(testDesign(lcdCtrl, { seed }))).toEqual([]);
  });
  test.each(Object.entries(CORRECT_DESIGNS))('%s', (_, design) => {
    expect(rulesOf(testDesign(design, { ...QUICK, runs: 100 }))).toEqual([]);
  });
});

describe('a fault is reported without its consequences, and replays', () => {
  const OTHERWISE = {
    threeClockWords: ['contract/word-80ns', 'ili9341/twc'],
  };
  test.each(Object.entries(FAULTY_DESIGNS))('%s', (name, { design, rules }) => {
    const result = testDesign(design, QUICK);
    expect(rulesOf(result)).toEqual(OTHERWISE[name] ?? rules.toSorted());
    for (const { finding, steps } of result.counterexamples) {
      const { findings } = simulate(formatSteps(steps), { design });
      expect(findings.find(({ rule }) => rule === finding.rule)?.cycle).toBe(finding.cycle);
    }
  });
});

test.each([
  ['onePixelTooMany', 'draw 0x0000 1\n'],
  ['signExtendedParameter', 'cursor 128 0\n'],
  ['sixteenBitCounter', 'draw 0x0000 65537\n'],
  ['drawWins', 'cursor 0 0 both\n'],
  ['missesRequestAfterDone', 'cursor 0 0\ncursor 0 0 pulse\n'],
  ['initDoneIgnored', 'drive 1 LCD_Init_Done=0 OP_SETCURSOR=1\n'],
  // DEC_PIX is first high in cycle 7, and sets the latch at the end of it.
  ['latchResumesAfterReset', 'draw 0x0000 1 reset=8\n'],
])('the directed cases alone give the smallest case of %s', (name, script) => {
  const result = testDesign(FAULTY_DESIGNS[name].design, { ...QUICK, runs: 0 });
  expect(scriptsOf(result)).toEqual([script]);
});

test('faults that only ever show after a 60 ns word are reported beside it', () => {
  const design = variant((s) => ({
    states: { E2: { next: 'E4' }, E3: null, E7: { asserts: [] }, E9: { asserts: [s.DEC_PIX] } },
    words: { 4: s.RYROW.bit(0).zeroExtend(16) },
  }));
  expect(rulesOf(testDesign(design, QUICK))).toEqual([
    'contract/pixel-count',
    'contract/row',
    'contract/word-80ns',
    'ili9341/twc',
  ]);
});

test('a DONE in the third clock of a three-clock word is no fault of its own', () => {
  const design = variant((s) => ({
    states: { E2: { next: 'E4' }, E3: null },
    logic: { DONE_CURSOR: s.CURSOR_ENDS },
  }));
  expect(simulate('cursor 0 0', { design }).findings.map(({ rule }) => rule)).toContain(
    'contract/done',
  );
  expect(rulesOf(testDesign(design, QUICK))).toEqual(['contract/word-80ns', 'ili9341/twc']);
});

test('a fault late in a long draw is found with no budget at all', () => {
  const design = variant((s) => ({
    words: { 7: ifElse(all(s.NUMPIX.eq(70_000), s.NUM_PIX.eq(76_800)), s.RRGB.not(), s.RRGB) },
  }));
  const result = testDesign(design, { ...QUICK, runs: 0, stopAtFirstError: true });
  expect(scriptsOf(result)).toEqual(['draw 0x0000 76800\n']);
});

describe('a fault that only random cases reach', () => {
  // No directed case draws after a cursor in this part of the screen.
  const design = variant((s) => ({
    words: {
      7: ifElse(all(s.RXCOL.bits(7, 6).eq(1), s.RYROW.bits(8, 7).eq(1)), s.RRGB.not(), s.RRGB),
    },
  }));

  test('is found and shrunk, the same way for the same seed', () => {
    expect(rulesOf(testDesign(design, { ...QUICK, runs: 0 }))).toEqual([]);
    const [first, second] = [1, 2].map(() => testDesign(design, { ...QUICK, runs: 300 }));
    expect(scriptsOf(first)).toEqual(['cursor 64 128\ndraw 0x0000 1\n']);
    expect([second.runs, second.cycles]).toEqual([first.runs, first.cycles]);
  });

  test('without a seed, the result names one that repeats it', () => {
    const first = testDesign(design, { ...QUICK, seed: undefined });
    expect(testDesign(design, { ...QUICK, seed: first.seed }).cycles).toBe(first.cycles);
  });
});

test('progress counts up to its total, and the budget holds', () => {
  const calls = [];
  const onProgress = (done, total) => calls.push([done, total]);
  const { cycles } = testDesign(lcdCtrl, { seed: 1, cycleBudget: 2_500_000, onProgress });
  expect(calls).toEqual(calls.map((_, at) => [at + 1, calls.length]));
  expect(cycles).toBeGreaterThan(4 * (76_800 + 131_071));
  expect(cycles).toBeLessThanOrEqual(2_500_000);
});

test('testing can stop at the first error, which is announced', () => {
  const announced = [];
  const result = testDesign(FAULTY_DESIGNS.twoFaults.design, {
    stopAtFirstError: true,
    onCounterexample: (found) => announced.push(found),
  });
  expect(result.counterexamples).toHaveLength(1);
  expect(announced[0]).toBe(result.counterexamples[0]);
  expect(result.coverage).toBeUndefined();
});

test('an exception in a random case is passed on, and is not taken for a fault', () => {
  const onProgress = (done, total) => {
    if (done === total - 3) throw new Error('interrupted');
  };
  expect(() => testDesign(lcdCtrl, { ...QUICK, onProgress })).toThrow('interrupted');
});

test.each([{ seed: 0.5 }, { runs: -1 }, { runs: NaN }, { cycleBudget: NaN }])(
  '%o is refused',
  (bad) => {
    expect(() => testDesign(lcdCtrl, bad)).toThrow(InputError);
  },
);

test('a draw that never ends is said to, and one that only overshoots is not', () => {
  const messageOf = ({ design }) => testDesign(design, QUICK).counterexamples[0].finding.message;
  expect(messageOf(FAULTY_DESIGNS.latchDrawNeverEnds)).toContain('never ends');
  expect(messageOf(FAULTY_DESIGNS.onePixelTooMany)).not.toContain('never ends');
});

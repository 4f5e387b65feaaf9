import { expect, test } from 'vitest';
import { all, not, otherwise, when } from '../../../../rtl/index.js';
import { formatSteps, lcdCtrl, simulate } from '../../../../sim/core.js';
import { minimise } from '../../../../sim/verify/tests/counterexample.js';
import { FAULTY_DESIGNS, RARE_FAULTS } from '../../../support/designs.js';
import { variant } from '../../../support/designs/variant.js';

/** As the solver gives them: every port in every cycle, with noise where it does not matter. */
const perCycle = (length, levels) =>
  Array.from({ length }, (_, cycle) => ({
    kind: 'drive',
    cycles: 1,
    inputs: {
      RESET_L: 1,
      LCD_Init_Done: 1,
      OP_SETCURSOR: cycle > 1 ? cycle & 1 : 0,
      OP_DRAWCOLOUR: cycle > 1 ? (cycle >> 1) & 1 : 0,
      XCOL: (cycle * 37) % 256,
      YROW: (cycle * 91) % 512,
      RGB: (cycle * 7919) % 65_536,
      NUM_PIX: 5 + cycle * 1000,
      ...levels[cycle],
    },
  }));
const smallest = ({ design, rules }, steps) => formatSteps(minimise(design, steps, rules[0]).steps);

test('steps that do not break the rule give nothing', () => {
  const offScreen = [
    { kind: 'cursor', x: 250, y: 0 },
    { kind: 'draw', colour: 0, count: 1 },
  ];
  expect(minimise(lcdCtrl, offScreen, 'ili9341/window')).toBeUndefined();
  expect(
    minimise(FAULTY_DESIGNS.onePixelTooMany.design, offScreen, 'contract/row'),
  ).toBeUndefined();
});

test('cycles become an operation, with just the operands that matter', () => {
  const [first, second] = [{ OP_SETCURSOR: 1 }, { XCOL: 181, YROW: 211 }];
  const held = Array.from({ length: 24 }, () => second);
  const steps = perCycle(24, [first, ...held]);
  expect(smallest(RARE_FAULTS.wrongWordForOneCursor, steps)).toBe('cursor 181 211\n');
  expect(smallest(RARE_FAULTS.hangForOneCursor, steps)).toBe('cursor 181 211\n');
});

test('a reset among noisy cycles becomes the earliest one that fails', () => {
  const steps = perCycle(22, {
    0: { OP_DRAWCOLOUR: 1 },
    17: { RESET_L: 0 },
    18: { OP_SETCURSOR: 0, OP_DRAWCOLOUR: 0 },
    19: { OP_SETCURSOR: 0, OP_DRAWCOLOUR: 0 },
  });
  expect(smallest(FAULTY_DESIGNS.latchResumesAfterReset, steps)).toBe('draw 0x0000 1 reset=8\n');
});

test('a count that matters stays, however long the draw', () => {
  const steps = [{ kind: 'draw', colour: 0x5ac3, count: 70_001, pulse: true, busy: true }];
  expect(smallest(RARE_FAULTS.wrongFirstPixelForOneDraw, steps)).toBe('draw 0x5AC3 70001\n');
});

test('a count of 0 is not offered where another will do', () => {
  const { design } = FAULTY_DESIGNS.threeClockWords;
  const steps = perCycle(6, [{ OP_DRAWCOLOUR: 1 }, { NUM_PIX: 5 }]);
  expect(formatSteps(minimise(design, steps, 'contract/word-80ns').steps)).toMatch(
    /^(draw 0x0000 1|cursor 0 0)\n$/,
  );
});

test('the run is the whole run of the steps', () => {
  const { design } = FAULTY_DESIGNS.latchDrawNeverEnds;
  const { steps, run } = minimise(
    design,
    [{ kind: 'draw', colour: 9, count: 9 }],
    'contract/pixel-count',
  );
  expect(run.summary).toEqual(simulate(steps, { design }).summary);
});

test('shrinking never lets LCD_Init_Done fall during an operation', () => {
  // Falling in E3 is outside the contract. The fault is the strobe when it falls after a cursor.
  const design = variant((s) => ({
    states: {
      E3: { next: [when(not(s.LCD_Init_Done), 'E2'), otherwise('E4')] },
      E0: {
        next: [
          when(all(not(s.LCD_Init_Done), s.QDAT.eq(5)), 'E2'),
          when(all(s.LCD_Init_Done, s.OP_SETCURSOR), 'E1'),
          when(all(s.LCD_Init_Done, s.OP_DRAWCOLOUR), 'E14'),
          otherwise('E0'),
        ],
      },
    },
  }));
  const steps = [
    { kind: 'drive', cycles: 1, inputs: { OP_SETCURSOR: 1 } },
    { kind: 'wait', cycles: 40 },
    { kind: 'drive', cycles: 9, inputs: { LCD_Init_Done: 0 } },
  ];
  const found = minimise(design, steps, 'contract/word-80ns');
  expect(found.finding.cycle).toBeGreaterThan(25);
});

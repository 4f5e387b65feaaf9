import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arbitraries, assertDesign, assertSteps, formatSteps } from '../../../../sim/core.js';
import { InputError, simulate } from '../../../../sim/core.js';
import { compareScreen } from '../../../../sim/verify/tests/screen.js';
import { FAULTY_DESIGNS } from '../../../support/designs.js';

const CURSOR = { kind: 'cursor', x: 3, y: 4 };
const DRAW = { kind: 'draw', colour: 0x1234, count: 2 };

test('any sequence passes on the built-in design, and is the same as its script', () => {
  const property = fc.property(arbitraries.sequence, (steps) => {
    expect(simulate(formatSteps(steps)).cycles).toBe(assertSteps(steps, { strict: true }).cycles);
  });
  fc.assert(property, { numRuns: 200 });
});

test('the arbitraries reach the boundaries and every handshake', () => {
  const sample = (arbitrary) => fc.sample(arbitrary, 3000);
  expect(sample(arbitraries.column)).toEqual(expect.arrayContaining([0, 128, 239, 240, 255]));
  expect(sample(arbitraries.row)).toEqual(expect.arrayContaining([0, 255, 256, 319, 511]));
  const scripts = sample(arbitraries.sequence)
    .map((steps) => formatSteps(steps))
    .join('');
  const words = [
    'pulse',
    'late',
    'brief',
    'both',
    'busy',
    'reset=25',
    'LCD_Init_Done=0',
    ' 76800',
    ' 131071',
  ];
  expect(words.filter((word) => !scripts.includes(word))).toEqual([]);
});

test('a failure gives the rule, the message, the script and a waveform', () => {
  const { design } = FAULTY_DESIGNS.threeClockWords;
  expect(() => assertSteps([CURSOR], { design })).toThrow(
    /^contract\/word-80ns: At 100 ns \(cycle 5\): got a word of 60 ns[^]*\ncursor 3 4\n[^]*LCD_WR_N/,
  );
  expect(() => assertDesign(design, { seed: 5, runs: 1 })).toThrow(/seed 5[^]*cursor 0 0/);
});

test('a warning fails only a strict check', () => {
  const { design } = FAULTY_DESIGNS.dataNotZeroWhenIdle;
  expect(assertSteps([CURSOR], { design }).ok).toBe(true);
  expect(() => assertSteps([CURSOR], { design, strict: true })).toThrow('contract/idle-data');
});

test('no steps are no pass', () => {
  expect(() => assertSteps([])).toThrow(InputError);
});

test('a wrong, missing or stray pixel is a mismatch', () => {
  const against = (draw) => compareScreen([CURSOR, DRAW], simulate([CURSOR, { ...DRAW, ...draw }]));
  expect(against({})).toBeUndefined();
  expect(against({ colour: 0x1235 }).message).toContain(
    'got 1235h at (3, 4) on the screen, expected 1234h',
  );
  expect(against({ count: 1 }).message).toContain('got nothing drawn at (4, 4)');
  expect(against({ count: 3 }).message).toContain(
    'got 1234h at (5, 4) on the screen, expected nothing',
  );
});

import { expect, test } from 'vitest';
import { simulate } from '../../sim/run/simulate.js';
import { CONTRACT_RULES } from '../../sim/contract/rules.js';
import { CORRECT_DESIGNS, FAULTY_DESIGNS, RARE_FAULTS } from '../support/designs.js';

// A script for each situation, so that a design that hangs in one still meets the others.
const SCRIPTS = [
  'cursor 200 291 \n draw 0x1234 3 \n cursor 3 256 \n draw red 1 \n wait 9',
  'cursor 1 2 pulse \n draw red 2 pulse \n cursor 3 4 pulse',
  'cursor 1 2 late \n wait 3 \n draw red 2 brief',
  'cursor 1 2 both \n wait 3 \n draw red 2 busy',
  'drive 1 RESET_L=0 \n drive 3 LCD_Init_Done=0 OP_SETCURSOR=1 \n wait 30 \n cursor 0 0',
  'draw red 9 reset=10 \n wait 9 \n cursor 0 0 \n draw red 9 reset=11 \n wait 9 \n cursor 0 0',
  'cursor 0 0 \n draw red 65537',
  'cursor 0 0 \n draw red 0',
];
const TRIGGERS = {
  wrongWordForOneCursor: 'cursor 181 211',
  wrongFirstPixelForOneDraw: 'cursor 0 0 \n draw 0x5AC3 70001',
  wrongLastPixelForOneDraw: 'cursor 0 0 \n draw 0x5AC3 70001',
  hangForOneCursor: 'cursor 181 211',
  wrongDrawAfterOneCursor: 'cursor 181 211 \n draw red 1',
};

const broken = (design, scripts = SCRIPTS) => [
  ...new Set(
    scripts
      .flatMap((script) => simulate(script, { design }).findings.map(({ rule }) => rule))
      .filter((rule) => rule.startsWith('contract/')),
  ),
];

test.each(Object.entries(CORRECT_DESIGNS))('%s breaks no rule', (_, design) => {
  expect(broken(design)).toEqual([]);
});

test.each(Object.entries(FAULTY_DESIGNS))('%s breaks its rules', (_, { design, rules }) => {
  expect(broken(design)).toEqual(expect.arrayContaining(rules));
});

test.each(Object.entries(RARE_FAULTS))('%s shows only for its own operands', (name, fault) => {
  expect(broken(fault.design)).toEqual([]);
  expect(broken(fault.design, [TRIGGERS[name]])).toEqual(fault.rules);
});

test('every rule has a faulty design, but for the one on U, X and Z', () => {
  const covered = Object.values(FAULTY_DESIGNS).flatMap(({ rules }) => rules);
  expect(Object.keys(CONTRACT_RULES).filter((rule) => !covered.includes(rule))).toEqual([
    'contract/undefined',
  ]);
});

test('hundredClockWords takes 100 clocks for each word', () => {
  const design = CORRECT_DESIGNS.hundredClockWords;
  const cycles = (script) => simulate(script, { design }).cycles;
  expect(cycles('draw red 3') - cycles('draw red 2')).toBe(100);
});

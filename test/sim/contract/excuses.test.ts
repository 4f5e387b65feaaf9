import { describe, expect, test } from 'vitest';
import { CONTRACT_RULES } from '../../../sim/contract/rules.js';
import { testDesign } from '../../../sim/verify/tests/test-design.js';
import { HABITS, HIDING_BEHIND_ZERO, HIDING_FAULTS } from '../../support/designs.js';
import { alarms, cursorWaves, drawWaves, edited, idle, word } from '../../support/port-waves.js';

const [cursor, draw] = [cursorWaves(), drawWaves()];
const from = (cycle, rows, levels) =>
  rows.map((row, at) => (at >= cycle ? { ...row, ...levels } : row));
const rulesIn = (rows, patience = 20) => [
  ...new Set(alarms(rows, { patience }).map((alarm) => alarm.split(' ')[0])),
];
const AWAKE = idle(8);

describe('an operand that moves', () => {
  const sending = (x) => cursorWaves([0x2a, 0, x, 0x2b, 1, 0x3f]);
  test.each([
    ['a value held for one clock', edited(sending(7), { 4: { XCOL: 7 } }), ['operands']],
    ['a value first held with the word', from(10, sending(7), { XCOL: 7 }), ['operands']],
    ['a value first held after it', from(11, sending(7), { XCOL: 7 }), ['column']],
    ['a value held before the request', [{ XCOL: 7 }, ...sending(7)], ['column']],
    [
      'a value held in the operation before',
      [...edited(cursor, { 4: { XCOL: 7 } }), ...edited(sending(7), { 4: { XCOL: 9 } })],
      ['column'],
    ],
    ['a word that moves to it', edited(cursor, { 13: { XCOL: 7, LCD_DATA: 7 } }), ['operands']],
    ['a word that moves past it', edited(cursor, { 13: { XCOL: 7, LCD_DATA: 8 } }), ['bus-stable']],
    ['a command that moves', edited(cursor, { 5: { XCOL: 7, LCD_DATA: 7 } }), ['bus-stable']],
    ['2C that moves', edited(draw, { 5: { RGB: 7, LCD_DATA: 7 } }), ['bus-stable']],
    ['a short draw, when RGB moved', from(2, drawWaves(1), { RGB: 9 }), ['pixel-count']],
    ['a short draw, when NUM_PIX rose', from(2, drawWaves(1), { NUM_PIX: 9 }), ['pixel-count']],
    ['an end 2 pixels after a fall', from(9, drawWaves(3), { NUM_PIX: 1 }), ['operands']],
    [
      'an end 3 pixels after a fall',
      from(9, drawWaves(4), { NUM_PIX: 1 }),
      ['operands', 'pixel-count'],
    ],
    ['no word, for 0 in cycle 0', [{ ...draw[0], NUM_PIX: 0 }, {}, draw.at(-1)], ['operands']],
    ['no word, for 1 in cycle 0', [{ ...draw[0], NUM_PIX: 1 }, {}, draw.at(-1)], ['words']],
    ['a stall, at 0', [...draw.slice(0, 10), ...idle(30, { NUM_PIX: 0 })], ['operands']],
    ['a stall, at 1', [...draw.slice(0, 10), ...idle(30, { NUM_PIX: 1 })], ['progress']],
  ])('%s', (_, rows, expected) => {
    expect(rulesIn(rows)).toEqual(expected);
  });

  test('a draw may go on for 131,072 pixels after NUM_PIX changed, and no more', () => {
    // NUM_PIX changes to 1 after the first pixel, so a 17-bit counter meets it a whole turn later.
    const rows = (pixels, NUM_PIX) => from(9, drawWaves(pixels), { NUM_PIX });
    expect(rulesIn(rows(131_073, 1))).toEqual(['operands']);
    expect(rulesIn(rows(131_074, 1))).toEqual(['operands', 'progress']);
    expect(rulesIn(rows(131_074, 0))).toEqual(['operands']);
  });
});

describe('LCD_Init_Done', () => {
  const missed = [cursor[0], ...idle(30)];
  const low = (rows) => from(0, rows, { LCD_Init_Done: 0 });
  const asked = (levels) => edited([{}, ...draw], { 0: cursor[0], 1: levels });
  test.each([
    ['a pulse missed in its eighth clock', [...idle(7), ...missed], ['init-done']],
    ['a pulse missed in its ninth', [...AWAKE, ...missed], ['progress']],
    ['a held request missed in its first', idle(30, cursor[0]), ['progress']],
    ['a pulse missed, and then another', [...missed, ...missed], ['init-done', 'progress']],
    ['a pulse missed, and the next served', [...missed, ...draw], ['init-done']],
    ['the other request served instead', asked({ OP_DRAWCOLOUR: 1 }), ['init-done']],
    ['the other operation, unasked', asked({ OP_DRAWCOLOUR: 0 }), ['words']],
    ['the other request, once awake', [...AWAKE, ...asked({ OP_DRAWCOLOUR: 1 })], ['words']],
    ['a request served after it fell', [{}, ...low(cursor)], ['init-done']],
    ['a strobe unasked after it fell', [{}, ...low(word(1, 0))], ['unrequested']],
    [
      'a fault in the operation after that',
      [{}, ...low(cursor), ...drawWaves(3)],
      ['init-done', 'pixel-count'],
    ],
    [
      'a strobe after it fell with a reset',
      [{}, { RESET_L: 0 }, ...low([cursor[0], ...word(1, 0)])],
      ['unrequested'],
    ],
  ])('%s', (_, rows, expected) => {
    expect(rulesIn(rows)).toEqual(expected);
  });
});

describe('NUM_PIX = 0, and a reset', () => {
  const hasty = draw.toSpliced(9, 1);
  const zero = (rows) => from(0, rows, { NUM_PIX: 0 });
  const strobe = { RESET_L: 0, LCD_CS_N: 0, LCD_WR_N: 0 };
  test.each([
    ['a short word in that draw', zero(hasty), ['zero-count']],
    ['a short word in the next', [...zero(draw), ...hasty], ['word-80ns']],
    ['a short word, for 0 in cycle 0', edited(hasty, { 0: { NUM_PIX: 0 } }), ['word-80ns']],
    [
      'a short word in a cursor',
      zero(drawWaves(0)).concat(zero(cursor.toSpliced(5, 1))),
      ['word-80ns'],
    ],
    ['a strobe as a reset cuts a draw', [...draw.slice(0, 6), strobe], ['async-reset']],
    ['a strobe as a reset finds it idle', [{}, strobe], ['unrequested']],
  ])('%s', (_, rows, expected) => {
    expect(rulesIn(rows)).toEqual(expected);
  });
});

const found = (design) =>
  testDesign(design, { seed: 1 }).counterexamples.map(({ finding }) => finding.rule);

test.each(Object.entries({ ...HIDING_FAULTS, ...HIDING_BEHIND_ZERO }))(
  '%s cannot hide',
  (_, { design, rules }) => {
    expect(found(design)).toEqual(expect.arrayContaining(rules));
  },
);

test.each(Object.entries(HABITS))('%s gets only its warning', (_, { design, rules }) => {
  expect(rules.map((rule) => CONTRACT_RULES[rule].severity)).toEqual(['warning']);
  expect(found(design)).toEqual(rules);
});

import { describe, expect, test } from 'vitest';
import { alarms, cursorWaves, drawWaves, edited, idle, word } from '../../support/port-waves.js';

const cursor = cursorWaves();
const draw = drawWaves();
const STROBE = { LCD_CS_N: 0, LCD_WR_N: 0 };
const from = (cycle, rows, levels) =>
  rows.map((row, at) => (at >= cycle ? { ...row, ...levels } : row));
const delayed = (rows, clocks) => [rows[0], ...idle(clocks), ...rows.slice(1)];
const withCount = (rows, NUM_PIX) => from(0, rows, { NUM_PIX });

describe('quiet on what the contract allows', () => {
  test.each([
    ['both operations, back to back', [...cursor, ...draw, ...draw, ...cursor]],
    ['a request held until DONE', from(0, cursor, { OP_SETCURSOR: 1 })],
    ['both requests, served as a cursor', edited(cursor, { 0: { OP_DRAWCOLOUR: 1 } })],
    ['a request while busy, ignored', edited(cursor, { 9: { OP_DRAWCOLOUR: 1 } })],
    ['a request before LCD_Init_Done, ignored', idle(3, { LCD_Init_Done: 0, OP_SETCURSOR: 1 })],
    [
      'operands valid in cycle 1 alone',
      edited(from(0, cursor, { XCOL: 1 }), { 1: { XCOL: 0xc8 } }),
    ],
    ['slower words', drawWaves(2, { clocks: 9 })],
    ['a first word in cycle 1', [cursor[0], ...cursor.slice(2)]],
    ['a first word in cycle 0', edited(draw.slice(2), { 0: { OP_DRAWCOLOUR: 1 } })],
    ['any RS before the first word', edited(cursor, { 0: { LCD_RS: 0 }, 1: { RS_UNDEFINED: 1 } })],
    ['DATA changing in the clock after the fourth', edited(draw, { 14: { LCD_DATA: 0 } })],
    ['a reset in mid-word, then a new operation', [...cursor.slice(0, 7), { RESET_L: 0 }, ...draw]],
    ['undefined outputs in the first clock of reset', [{ RESET_L: 0, CONTROL_UNDEFINED: 1 }]],
    ['NUM_PIX = 0 with no word', withCount([draw[0], {}, { DONE_COLOUR: 1 }], 0)],
    ['NUM_PIX = 0 with some pixels', withCount(drawWaves(5), 0)],
  ])('%s', (_, rows) => {
    expect(alarms(rows)).toEqual([]);
  });
});

describe('fires on each fault, and on nothing else', () => {
  test.each([
    [edited(cursor, { 6: { LCD_CS_N: 1 } }), 'strobe-shape @6: got LCD_CS_N = 1 with LCD_WR_N = 0'],
    [edited(cursor, { 7: { LCD_CS_N: 0 } }), 'strobe-shape @7: got LCD_CS_N = 0 with LCD_WR_N = 1'],
    [edited(cursor, { 7: STROBE }), 'strobe-shape @7: got LCD_WR_N low for a second clock'],
    [draw.toSpliced(9, 1), 'word-80ns @9: got a word of 60 ns (3 clocks)'],
    [edited(cursor, { 5: { LCD_RS: 1 } }), 'bus-stable @5: got LCD_RS changing to 1 in clock 4'],
    [
      edited(cursor, { 5: { LCD_DATA: 0 } }),
      'bus-stable @5: got LCD_DATA changing from 002Ah to 0000h in clock 4',
    ],
    [
      edited(cursor, { 5: { DATA_UNDEFINED: 1, LCD_DATA: 0 } }),
      'undefined @5: got LCD_DATA undefined',
    ],
    [edited(cursor, { 2: { RS_UNDEFINED: 1 } }), 'undefined @2: got LCD_RS undefined'],
    [[{ CONTROL_UNDEFINED: 1 }], 'undefined @0: got LCD_CS_N, LCD_WR_N or a DONE undefined'],
    [
      cursorWaves([0x2b, 1, 0x3f, 0x2a, 0, 0xc8]),
      'words @2: got 002Bh as the column command word, expected 002Ah',
    ],
    [
      cursorWaves([0x2a, 0, 0xc8, 0x2a, 1, 0x3f]),
      'words @14: got 002Ah as the row command word, expected 002Bh',
    ],
    [
      draw.toSpliced(2, 4, ...word(0, 0x3c)),
      'words @2: got 003Ch as the write command word, expected 002Ch',
    ],
    [
      cursor.toSpliced(6, 4, ...word(0, 0)),
      'words @6: got LCD_RS = 0 with the x high word, expected 1',
    ],
    [cursorWaves([0x2a, 0, 0xc8, 0x2b, 1]), 'words @21: got DONE, expected the y low word first'],
    [cursorWaves([0x2a, 0, 0xc8, 0x2b, 1, 0x3f, 0]), 'words @26: got a seventh word'],
    [
      cursorWaves([0x2a, 0, 0xffc8, 0x2b, 1, 0x3f]),
      'upper-bits @10: got FFC8h as the x low word, expected 00C8h',
    ],
    [
      cursorWaves([0x2a, 1, 0xc8, 0x2b, 1, 0x3f]),
      'column @6: got 0001h as the x high word, expected 0000h',
    ],
    [
      cursorWaves([0x2a, 0, 0xc9, 0x2b, 1, 0x3f]),
      'column @10: got 00C9h as the x low word, expected 00C8h',
    ],
    [
      cursorWaves([0x2a, 0, 0xc8, 0x2b, 0, 0x3f]),
      'row @18: got 0000h as the y high word, expected 0001h',
    ],
    [
      cursorWaves([0x2a, 0, 0xc8, 0x2b, 1, 0xc8]),
      'row @22: got 00C8h as the y low word, expected 003Fh',
    ],
    [
      draw.toSpliced(6, 4, ...word(1, 0x801c)),
      'colour @6: got 801Ch as the pixel word, expected 001Ch',
    ],
    [drawWaves(3), 'pixel-count @14: got pixel 3, expected exactly 2 pixels'],
    [drawWaves(1), 'pixel-count @10: got DONE after 1 pixel, expected exactly 2'],
    [
      edited(draw, { 14: { DONE_COLOUR: 0, DONE_CURSOR: 1 } }),
      'done @14: got DONE_CURSOR, expected only DONE_COLOUR',
    ],
    [
      edited(cursor, { 25: { DONE_COLOUR: 1 } }),
      'done @25: got DONE_COLOUR, expected only DONE_CURSOR',
    ],
    [[...cursor, { DONE_CURSOR: 1 }], 'done @26: got DONE_CURSOR high in the clock after a DONE'],
    [
      [...draw, {}, { DONE_COLOUR: 1 }],
      'unrequested @16: got a DONE pulse with no request pending',
    ],
    [word(1, 0), 'unrequested @0: got a strobe with no request since reset'],
    [
      [...draw.slice(0, 6), { RESET_L: 0 }, ...word(1, 0)],
      'unrequested @7: got a strobe with no request since reset',
    ],
    [
      from(0, [cursor[0], ...word(1, 0)], { LCD_Init_Done: 0 }),
      'unrequested @1: got a strobe while LCD_Init_Done is low',
    ],
    [
      [{ RESET_L: 0 }, { RESET_L: 0, ...STROBE }],
      'unrequested @1: got a strobe while RESET_L is low',
    ],
    [
      [...draw.slice(0, 6), { RESET_L: 0, ...STROBE }],
      'async-reset @6: got a strobe in the first clock of a reset',
    ],
    [edited(draw, { 0: { OP_SETCURSOR: 1 } }), 'priority @2: got a draw (002Ch) when both'],
    [[...cursor, { LCD_DATA: 0x3f }], 'idle-data @26: got LCD_DATA = 003Fh while idle'],
  ])('case %#', (rows, expected) => {
    expect(alarms(rows)).toEqual([expect.stringContaining(expected)]);
  });

  test("DONE in the last word's third clock", () => {
    const rows = edited(cursorWaves([0x2a, 0, 0xc8, 0x2b, 1, 0]), {
      24: { DONE_CURSOR: 1 },
      25: { DONE_CURSOR: 0 },
    });
    expect(alarms(from(0, rows, { YROW: 0x100 }))).toEqual([
      expect.stringContaining('done @24: got DONE_CURSOR in clock 3 of the last word'),
    ]);
  });
});

describe('the 80 ns rule at other clocks', () => {
  test.each([
    [20_000, 4, 0],
    [19_999, 4, 2],
    [16_000, 5, 0],
    [15_999, 5, 2],
    [40_000, 4, 0],
    [40_000, 3, 2],
  ])('%i ps and %i clocks a word: %i words too short', (periodPs, clocks, count) => {
    const fired = alarms(drawWaves(2, { clocks }), { periodPs });
    expect(fired.filter((alarm) => alarm.startsWith('word-80ns'))).toHaveLength(count);
  });
});

describe('progress', () => {
  test('a design may be silent for exactly the patience', () => {
    expect(alarms([...idle(8), ...delayed(cursor, 19)], { patience: 20 })).toEqual([]);
    expect(alarms([...idle(8), ...delayed(cursor, 20)], { patience: 20 })).toEqual([
      expect.stringContaining('progress @29: got no word in the 20 clocks after a request'),
    ]);
  });

  test('a missing DONE is a stall, but not for NUM_PIX = 0', () => {
    const rows = [...draw.slice(0, -1), ...idle(30)];
    expect(alarms(rows, { patience: 20 })).toEqual([
      expect.stringContaining('got no word and no DONE'),
    ]);
    expect(alarms(withCount(rows, 0), { patience: 20 })).toEqual([]);
  });
});

describe('operands taken at the wrong time are a warning, and other wrong words stay errors', () => {
  const sending = (x) => cursorWaves([0x2a, 0, x, 0x2b, 1, 0x3f]);
  test.each([
    [edited(sending(7), { 0: { XCOL: 7 } }), /^operands @10: .*cycle 0/],
    [edited(sending(8), { 0: { XCOL: 7 } }), /^column @10/],
    [from(2, sending(7), { XCOL: 7 }), /^operands @10: .*changed after cycle 1/],
    [edited(drawWaves(1), { 0: { NUM_PIX: 1 } }), /^operands @10: .*cycle 0/],
    [edited(drawWaves(3), { 0: { NUM_PIX: 3 } }), /^operands @14: .*cycle 0/],
    [edited(drawWaves(3), { 0: { NUM_PIX: 1 } }), /^pixel-count @14/],
    [edited(drawWaves(1), { 0: { NUM_PIX: 9 } }), /^pixel-count @10/],
    [edited(cursor, { 13: { XCOL: 7, LCD_DATA: 7 } }), /^operands @13: got LCD_DATA changing/],
  ])('case %#', (rows, expected) => {
    expect(alarms(rows)).toEqual([expect.stringMatching(expected)]);
  });

  test('a surplus pixel is an error even when NUM_PIX was 0 in cycle 0', () => {
    expect(alarms(edited(drawWaves(3), { 0: { NUM_PIX: 0 } }))).toContainEqual(
      expect.stringContaining('pixel-count @18: got DONE after 3 pixels, expected exactly 2'),
    );
  });
});

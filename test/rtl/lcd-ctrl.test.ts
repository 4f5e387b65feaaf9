import { expect, test } from 'vitest';
import { lcdCtrl, Simulator } from '../../sim/core.js';

const CONTROL =
  'LD_CURSOR LD_DRAW LD_2C CL_DAT INC_DAT DEC_PIX RSCOM RSDAT CL_LCD_DATA DONE_CURSOR DONE_COLOUR'.split(
    ' ',
  );

/** One row for each cycle from cycle 0, after a request of one clock. */
function observe(request, operands, cycles) {
  const simulator = new Simulator(lcdCtrl).set({ LCD_Init_Done: 1, ...operands });
  return Array.from({ length: cycles }, (_, cycle) => {
    simulator.set({ [request]: cycle === 0 ? 1 : 0 });
    const row = Object.fromEntries(lcdCtrl.signals.map(({ name }) => [name, simulator.get(name)]));
    const state = simulator.state();
    simulator.step();
    return { ...row, cycle, state };
  });
}
const cyclesWhere = (rows, name, level) =>
  rows.filter((row) => row[name] === level).map((row) => row.cycle);
const hex = (value) => value.toString(16).toUpperCase().padStart(4, '0');
const wordsOf = (rows) =>
  rows
    .filter((row) => !row.LCD_WR_N)
    .map((row) => `${row.LCD_RS}:${hex(row.LCD_DATA)}`)
    .join(' ');

const cursor = observe('OP_SETCURSOR', { XCOL: 0x78, YROW: 0xa0 }, 28);
const draw = observe('OP_DRAWCOLOUR', { RGB: 0x1c, NUM_PIX: 3 }, 21);

test("the cursor follows the specification's figure 2", () => {
  expect(cyclesWhere(cursor, 'LCD_WR_N', 0)).toEqual([2, 6, 10, 14, 18, 22]);
  expect(cyclesWhere(cursor, 'LCD_CS_N', 0)).toEqual([2, 6, 10, 14, 18, 22]);
  expect(wordsOf(cursor)).toBe('0:002A 1:0000 1:0078 0:002B 1:0000 1:00A0');
  expect(cyclesWhere(cursor, 'DONE_CURSOR', 1)).toEqual([25]);
  expect(cursor.map((row) => row.state).join(' ')).toBe(
    'E0 E1 E2 E3 E4 E13 E2 E3 E4 E13 E2 E3 E4 E12 E2 E3 E4 E13 E2 E3 E4 E13 E2 E3 E4 E11 E0 E0',
  );
});

test("the draw follows the specification's figure 3", () => {
  expect(cyclesWhere(draw, 'LCD_WR_N', 0)).toEqual([2, 6, 10, 14]);
  expect(wordsOf(draw)).toBe('0:002C 1:001C 1:001C 1:001C');
  expect(cyclesWhere(draw, 'DONE_COLOUR', 1)).toEqual([18]);
  expect(cyclesWhere(draw, 'LCD_DATA', 0)).toEqual([0, 1, 19, 20]);
  expect(draw.map((row) => row.state).join(' ')).toBe(
    'E0 E14 E2 E3 E4 E5 E6 E7 E8 E9 E6 E7 E8 E9 E6 E7 E8 E9 E10 E0 E0',
  );
});

test('each state asserts what the state table says', () => {
  const asserted = [...cursor, ...draw].map((row) => [
    row.state,
    CONTROL.filter((name) => row[name]).join(' '),
  ]);
  expect(Object.fromEntries(asserted)).toEqual({
    E0: 'CL_LCD_DATA',
    E1: 'LD_CURSOR CL_DAT RSCOM CL_LCD_DATA',
    E2: '',
    E3: '',
    E4: '',
    E5: 'INC_DAT RSDAT',
    E6: '',
    E7: 'DEC_PIX',
    E8: '',
    E9: '',
    E10: 'DONE_COLOUR',
    E11: 'DONE_CURSOR',
    E12: 'INC_DAT RSCOM',
    E13: 'INC_DAT RSDAT',
    E14: 'LD_DRAW LD_2C RSCOM CL_LCD_DATA',
  });
});

test('after reset RS is 1 and the other registers 0', () => {
  expect(cursor[0]).toMatchObject({
    RS: 1,
    RXCOL: 0,
    RYROW: 0,
    RRGB: 0,
    NUMPIX: 0,
    QDAT: 0,
    ENDPIX: 1,
    D0: 1,
  });
});

test("the row's ninth bit goes in a word of its own", () => {
  expect(wordsOf(observe('OP_SETCURSOR', { XCOL: 200, YROW: 319 }, 26))).toBe(
    '0:002A 1:0000 1:00C8 0:002B 1:0001 1:003F',
  );
});

test('a count of 0 wraps, and DONE comes in cycle 524,294', () => {
  const simulator = new Simulator(lcdCtrl).set({ LCD_Init_Done: 1, OP_DRAWCOLOUR: 1 });
  expect(simulator.step(524_293).get('DONE_COLOUR')).toBe(0);
  expect(simulator.step().get('DONE_COLOUR')).toBe(1);
});

test('nothing happens before LCD_Init_Done, and then the cursor wins', () => {
  const simulator = new Simulator(lcdCtrl).set({ OP_SETCURSOR: 1, OP_DRAWCOLOUR: 1 });
  expect(simulator.step(5).state()).toBe('E0');
  expect(simulator.set({ LCD_Init_Done: 1 }).step().state()).toBe('E1');
});

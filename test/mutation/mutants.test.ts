import { expect, test } from 'vitest';
import { lcdCtrl } from '../../rtl/lcd-ctrl/lcd-ctrl.js';
import { validate } from '../../rtl/language/validate.js';
import { Simulator } from '../../sim/engine/simulator.js';
import { KINDS } from './mutant.js';
import { mutantsOf } from './mutants.js';
import { SURVIVORS } from './survivors.js';

const mutants = mutantsOf(lcdCtrl);
const count = (...kinds) => mutants.filter(({ kind }) => kinds.includes(kind)).length;
const shape = ({ statements }) =>
  JSON.stringify(statements, (key, value) => (key === 'origin' ? undefined : value));

test('the mutants cover the whole state table and both muxes', () => {
  expect(count('transition')).toBe(22 * 14);
  expect(count('signal dropped', 'signal added')).toBe(15 * 13);
  expect(count('mux inputs')).toBe((8 * 7) / 2 + 1);
  expect(count('width')).toBe(5);
  expect(KINDS.filter((kind) => count(kind) === 0)).toEqual([]);
});

test('each is a valid netlist with a name of its own, unlike the original and every other', () => {
  const designs = mutants.map(({ mutated }) => mutated);
  designs.forEach(validate);
  expect(new Set(mutants.map(({ name }) => name)).size).toBe(mutants.length);
  expect(new Set([lcdCtrl, ...designs].map(shape)).size).toBe(mutants.length + 1);
});

// Cycle 0 is the request for a cursor, so E2 is in cycles 2, 6, 10 and so on.
test.each([
  ['E2: goes to E4, not E3', 3, 'STATE', 4],
  ['E0 when OP_SETCURSOR: negated', 1, 'STATE', 0],
  ['E2: drops LCD_WR_N', 2, 'LCD_WR_N', 1],
  ['E3: adds LCD_CS_N', 3, 'LCD_CS_N', 0],
  ['WORD: input 0: 0x2A becomes 0x802A', 2, 'LCD_DATA', 0x802a],
  ['RS: resets to 0', 0, 'LCD_RS', 0],
  ['STATE: resets to E11', 0, 'DONE_CURSOR', 1],
  ['RXCOL: narrowed to 7 bits', 10, 'LCD_DATA', 0x48],
  ['WORD: inputs 0 and 3 swapped', 2, 'LCD_DATA', 0x2b],
  ['WORD: input 5: RYROW(7:0) becomes RYROW(8:1)', 22, 'LCD_DATA', 0x91],
  ['QDAT up: QDAT + 1 becomes QDAT - 1', 6, 'QDAT', 7],
])('"%s" does what it says', (name, cycle, signal, value) => {
  const { mutated } = mutants.find((mutant) => mutant.name === name);
  const inputs = { LCD_Init_Done: 1, OP_SETCURSOR: 1, XCOL: 0xc8, YROW: 0x123 };
  const observe = (design) => new Simulator(design).set(inputs).step(cycle).get(signal);
  expect(observe(mutated)).toBe(value);
  expect(observe(lcdCtrl)).not.toBe(value);
});

test('every family of survivors has members, and no mutant is in two', () => {
  const members = SURVIVORS.map(({ names }) => mutants.filter(({ name }) => names.test(name)));
  expect(members.filter((family) => family.length === 0)).toEqual([]);
  expect(new Set(members.flat()).size).toBe(members.flat().length);
});

import { expect, test } from 'vitest';
import { defineModule, ifElse } from '../../../rtl/index.js';
import { lcdCtrl } from '../../../rtl/lcd-ctrl/lcd-ctrl.js';
import { datapathDot } from '../../../rtl/diagrams/datapath-dot.js';
import { datapathModel } from '../../../rtl/diagrams/datapath-model.js';

const lcd = datapathModel(lcdCtrl);
const pinsOf = ({ parts }, id) =>
  parts.find((part) => part.id === id).pins.map(({ name, text }) => `${name}: ${text}`);
const wiresOf = ({ wires }) => wires.map((w) => `${w.from.name} ${w.width} ${w.to.name}`);

test("LCD_CTRL's parts have the specification's inputs", () => {
  expect(pinsOf(lcd, 'part-QDAT').join(', ')).toBe(
    'clear: CL_DAT, load: LD_2C, data: 6, up: INC_DAT',
  );
  expect(pinsOf(lcd, 'part-RS').join(', ')).toBe('clear: RSCOM, set: RSDAT');
  expect(pinsOf(lcd, 'part-WORD').join(', ')).toBe(
    '0: 0x2A, 1: 0, 2: RXCOL, 3: 0x2B, 4: RYROW(8), 5: RYROW(7:0), 6: 0x2C, 7: RRGB, select: QDAT',
  );
  const decoders = lcd.parts.filter(({ kind }) => kind === 'decoder');
  expect(decoders.map(({ outputs }) => outputs.map(({ name }) => name).join(' '))).toEqual([
    'D0 D1 D2 D3 D4 D5 D6 D7',
  ]);
});

test('data goes by wires of the width that is used, and control by name', () => {
  expect(wiresOf(lcd)).toEqual(
    expect.arrayContaining([
      'YROW 9 RYROW',
      'RYROW 1 WORD',
      'RYROW 8 WORD',
      'NUMPIX 17 ENDPIX',
      'RS 1 LCD_RS',
      'STATE 1 LCD_WR_N',
    ]),
  );
  expect(wiresOf(lcd)).not.toContain('STATE 1 QDAT');
  expect([...lcd.status].sort()).toEqual(['D2', 'D5', 'D6', 'ENDPIX']);
  expect(lcd.control.size).toBe(9);
});

const plain = datapathModel(
  defineModule('sum', { inputs: { A: 4, GO: 1, UP: 1 }, outputs: { Q: 8 } }, (m, io) => {
    const { A, GO, UP, Q } = io;
    const step = ifElse(UP, Q.add(A.signExtend(8)), Q);
    m.register(Q, { updates: [{ when: GO, value: step }, { value: 3 }] });
  }),
);

test('plain logic is drawn too, with a mux for each choice', () => {
  expect(pinsOf(plain, 'part-Q')).toEqual(['if: GO', 'then: Q.1', 'else: 3']);
  expect(pinsOf(plain, 'part-Q--1')).toEqual(['0: Q', '1: Q + {sign, A}', 'select: UP']);
  expect(wiresOf(plain)).toEqual(expect.arrayContaining(['GO 1 Q', 'Q.1 8 Q', 'Q 8 Q.1']));
});

test('only a wire that closes a loop starts from its name', () => {
  expect(datapathDot(plain)).toContain('"wire-Q--1-0-Q-name":e -> "part-Q--1"');
  expect(datapathDot(lcd)).not.toContain('-name"');
});

import { expect, test } from 'vitest';
import { all, defineModule, otherwise, when } from '../../../rtl/index.js';
import { lcdCtrl } from '../../../rtl/lcd-ctrl/lcd-ctrl.js';
import { chartModel } from '../../../rtl/diagrams/chart-model.js';
import { stateTable } from '../../../rtl/diagrams/state-table.js';

const rowsOf = (design) => stateTable(design).replace(/ +/g, ' ').split('\n');
const waitingFor = (condition) =>
  defineModule('waiter', { inputs: { A: 32 }, outputs: {} }, (m, { A }) => {
    m.fsm('S', { X: { next: [when(condition(A), 'Y'), otherwise('X')] }, Y: { next: 'X' } });
  });

test.each([
  '| E0 (reset) | CL_LCD_DATA | if not LCD_Init_Done: E0; else if OP_SETCURSOR: E1; else if OP_DRAWCOLOUR: E14; else E0 |',
  '| E2 | LCD_CS_N = 0, LCD_WR_N = 0 | E3 |',
  '| E9 | | if ENDPIX: E10; else E6 |',
  '| E14 | LD_DRAW, LD_2C, RSCOM, CL_LCD_DATA | E2 |',
])("LCD_CTRL's table has %s", (row) => {
  expect(rowsOf(lcdCtrl)).toContain(row);
});

test('conditions are numbered only where there are several', () => {
  const { states } = chartModel(lcdCtrl).machines[0];
  const labels = (index) => states[index].transitions.map(({ label }) => label);
  expect([3, 4, 9].map(labels)).toEqual([
    [''],
    ['1: D2', '2: D5', '3: D6', 'otherwise'],
    ['ENDPIX', 'otherwise'],
  ]);
  expect(states[4].transitions[1]).toMatchObject({
    id: 'transition-STATE-E4-2',
    arrow: 'arrow-STATE-E4-E11',
    to: 'state-STATE-E11',
  });
});

test('several machines get headings, and names do not turn italic', () => {
  const design = defineModule('two', { inputs: {}, outputs: {} }, (m) => {
    m.fsm('P', { _A_: { next: '_A_' } });
    m.fsm('Q', { B: { next: 'B' } });
  });
  expect(rowsOf(design)).toEqual(
    expect.arrayContaining(['### P', '| \\_A\\_ (reset) | | \\_A\\_ |', '### Q']),
  );
});

test('a design with no machine says so', () => {
  const design = defineModule('plain', { inputs: {}, outputs: {} }, () => undefined);
  expect(stateTable(design)).toBe('plain has no state machine.\n');
});

test('a condition of 64 operands is given in full, and one of 65 is shortened', () => {
  const table = (length) =>
    stateTable(waitingFor((A) => all(...Array.from({ length }, (_, at) => A.bit(at % 32)))));
  expect(table(64).match(/A\(\d+\)/g)).toHaveLength(64);
  expect(table(65)).toContain('…');
});

test('shared subexpressions do not unfold without end', () => {
  const doubled = (A) => Array.from({ length: 60 }).reduce((sum) => sum.add(sum), A);
  expect(stateTable(waitingFor((A) => doubled(A).eq(0))).length).toBeLessThan(4000);
});

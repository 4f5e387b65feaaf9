import { expect, test } from 'vitest';
import { all, defineModule, ifElse, LCD_CTRL_PORTS, lcdCtrl, simulate } from '../../../sim/core.js';

/** Enough for every path that it takes to have been compiled. */
const WARM_UP = 'cursor 3 4\ndraw 5 6\n'.repeat(3000);

test('a fault in one cycle of a compiled path is found, in that cycle', () => {
  const design = defineModule('rare', LCD_CTRL_PORTS, (m, io) => {
    const word = m.wire('RAW', 16);
    m.instance('inner', lcdCtrl, { ...io, LCD_DATA: word });
    m.assign(io.LCD_DATA, ifElse(all(word.eq(77), io.LCD_WR_N), 0, word));
  });
  const [finding, ...others] = simulate(`${WARM_UP}cursor 77 0\n${WARM_UP}`, { design }).findings;
  expect(finding).toMatchObject({
    rule: 'contract/bus-stable',
    line: 6001,
    cycle: 3000 * (26 + 31) + 11,
    count: 3,
  });
  expect(others.map(({ rule }) => rule)).toEqual(['ili9341/tdht']);
});

test("the panel's findings keep their lines, though it runs behind the engine", () => {
  const [finding] = simulate(`${WARM_UP}cursor 240 0\ndraw 1 1\n${WARM_UP}`).findings;
  expect(finding).toMatchObject({ rule: 'ili9341/window', line: 6002 });
});

test('every word of a long run is measured and judged', () => {
  const measured = (run) => run.summary.timing.find(({ symbol }) => symbol === 'twrl').count;
  expect(measured(simulate('clear red\nclear blue'))).toBe(2 * (6 + 1 + 76_800));
  const counts = simulate('clear red', { clock: '62.5MHz' }).findings.map(({ count }) => count);
  expect(counts).toEqual([5 + 76_800, 5 + 76_800]);
});

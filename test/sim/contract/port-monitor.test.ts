import { expect, test } from 'vitest';
import { LEVEL, PortMonitor } from '../../../sim/contract/port-monitor.js';
import { Findings } from '../../../sim/findings.js';
import { cursorWaves, drawWaves, REST } from '../../support/port-waves.js';

/** The errors when the client changes some operands in cycle 2. */
function errors(rows, changed) {
  const findings = new Findings();
  const monitor = new PortMonitor(20_000, findings);
  rows.forEach((row, cycle) => {
    const levels = { ...REST, ...row, ...(cycle > 1 && changed) };
    for (const [name, level] of Object.entries(levels)) monitor.levels[LEVEL[name]] = level;
    monitor.advance(1, cycle * 20_000);
  });
  expect(findings.list()).not.toEqual([]);
  return findings.list().flatMap(({ rule, severity }) => (severity === 'error' ? rule : []));
}

const sending = (x, high, low) => cursorWaves([0x2a, 0, x, 0x2b, high, low]);

test.each([
  ['the new column', sending(7, 1, 0x3f), { XCOL: 7 }, []],
  ['a column that XCOL never was', sending(8, 1, 0x3f), { XCOL: 7 }, ['contract/column']],
  ['the new row', sending(0xc8, 0, 5), { YROW: 5 }, []],
  ['a wrong row, when the column moved', sending(0xc8, 1, 7), { XCOL: 7 }, ['contract/row']],
  ['the new colour', drawWaves(2, { colour: 9 }), { RGB: 9 }, []],
  ['another colour', drawWaves(2, { colour: 8 }), { RGB: 9 }, ['contract/colour']],
  ['the new count', drawWaves(4), { NUM_PIX: 4 }, []],
  ['an end at once, when the count fell to 0', drawWaves(1), { NUM_PIX: 0 }, []],
  [
    'N + 1 pixels, when the count fell to 0',
    drawWaves(3),
    { NUM_PIX: 0 },
    ['contract/pixel-count'],
  ],
  ['N + 1 pixels, when the colour moved', drawWaves(3), { RGB: 9 }, ['contract/pixel-count']],
])('moving operands excuse only what they explain: %s', (_, rows, changed, expected) => {
  expect(errors(rows, changed)).toEqual(expected);
});

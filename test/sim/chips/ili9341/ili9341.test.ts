import { expect, test } from 'vitest';
import { CS_N, IDLE, RD_N, RESET_N, RS, WR_N } from '../../../../sim/chips/ili9341/pins.js';
import { freshPanel, play, readyPanel, US, type Changes } from './bench.js';

const strobe: Changes = [
  [US, { cs: 0, wr: 0 }],
  [2 * US, { cs: 1, wr: 1 }],
];

test.each<[string, Changes, string | undefined]>([
  ['a pixel bit', [[0, { z: 0x8000 }], ...strobe], 'LCD_DATA'],
  ["a command's low byte", [[0, { z: 0x01, rs: 0 }], ...strobe], 'LCD_DATA'],
  ["a command's high byte", [[0, { z: 0xff00, rs: 0 }], ...strobe], undefined],
  ['RS in a strobe', [[0, { x: RS }], ...strobe], 'LCD_RS'],
  ['chip select in a strobe', [[0, { x: CS_N }], ...strobe], 'LCD_CS_N'],
  ['the write strobe while selected', [[0, { cs: 0, x: WR_N }]], 'LCD_WR_N'],
  ['the read strobe while selected', [[0, { cs: 0, x: RD_N }]], 'LCD_RD_N'],
  ['reset', [[0, { x: RESET_N }]], 'LCD_RESET_N'],
  [
    'the bus between words',
    [[0, { z: 0xffff, x: RS }], [US, { z: 0, x: 0 }], ...strobe],
    undefined,
  ],
])('%s undefined', (_, changes, signal) => {
  const panel = readyPanel();
  play(panel, changes);
  expect(panel.chip.findings.list()).toMatchObject(
    signal ? [{ rule: 'ili9341/undefined', severity: 'error', signal }] : [],
  );
});

test('pins that are undefined at power-up are no fault, even with chip select tied low', () => {
  const panel = freshPanel();
  play(panel, [
    [0, { cs: 0, wr: 0, x: IDLE - CS_N, z: 0xffff }],
    [US, { wr: 1, x: 0, z: 0 }],
  ]);
  expect(panel.rules()).toEqual([]);
  expect(panel.chip.words).toBe(0);
});

test('both strobes low is an error only while selected', () => {
  const panel = readyPanel();
  play(panel, [
    [0, { wr: 0, rd: 0 }],
    [US, { wr: 1, rd: 1 }],
  ]);
  expect(panel.rules()).toEqual([]);
  play(panel, [[0, { cs: 0, wr: 0, rd: 0 }]]);
  expect(panel.rules()).toContain('both-strobes');
});

test.each([
  [0, 97, []],
  [1, 96, ['write-lost']],
])('chip select rising %d ps before the strobe', (early, words, broken) => {
  const panel = readyPanel();
  play(panel, [...strobe, [2 * US - early, { cs: 1 }]]);
  expect(panel.chip.words).toBe(words);
  expect(panel.rules()).toEqual(broken);
});

test('the write strobe may idle low', () => {
  const panel = readyPanel();
  const levels = [{ wr: 0 }, { cs: 0 }, { wr: 1 }, { wr: 0 }, { cs: 1 }, { cs: 0 }, { wr: 1 }];
  play(
    panel,
    levels.map((level, step) => [step * US, level]),
  );
  expect(panel.chip.pointer).toEqual({ x: 2, y: 0 });
  expect(panel.rules()).toEqual([]);
});

import { expect, test } from 'vitest';
import { runLt24Setup } from '../../../../sim/chips/ili9341/lt24-setup.js';
import { bytes, freshPanel, NS, readyPanel } from './bench.js';

/** LCD_CTRL's bus: a cursor move to (120, 160), then three pixels. */
function lcdCtrl(periodPs: number, panel = readyPanel()) {
  const data = (value: number) => [4, value];
  const words = [[0, 0x2a], ...bytes(120).map(data), [0, 0x2b], ...bytes(160).map(data), [0, 0x2c]];
  [...words, ...[0x1c, 0x1c, 0x1c].map(data)].forEach(([rs, value], index) => {
    panel.chip.drive(4 * index * periodPs, 24 | rs, value);
    panel.chip.drive((4 * index + 1) * periodPs, 27 | rs, value);
  });
  return panel;
}

test('the set-up sends 96 words with no finding, and leaves the bus idle in time', () => {
  const { chip, rules } = freshPanel();
  const drive = chip.drive.bind(chip);
  let last: number[] = [];
  chip.drive = (...pins) => drive(...(last = pins));
  runLt24Setup(chip, -5);
  chip.finish(0);
  expect(rules()).toEqual([]);
  expect(chip.words).toBe(96);
  expect(last.slice(1)).toEqual([31, 0]);
  expect(last[0]).toBeLessThan(-900_000 * NS);
  expect(chip.pointer).toEqual({ x: 0, y: 0 });
});

test('LCD_CTRL at 50 MHz has the margins that its waveform implies', () => {
  const { chip, rules } = lcdCtrl(20 * NS);
  const worst = Object.fromEntries(chip.timing().map((row) => [row.symbol, row.worstPs / NS]));
  expect(rules()).toEqual([]);
  expect(worst).toMatchObject({
    tcs: 20,
    twrl: 20,
    twrh: 60,
    twc: 80,
    tdst: 20,
    tdht: 60,
    tast: 0,
  });
  expect([119, 120, 122, 123].map((x) => chip.pixel565(x, 160))).toEqual([
    undefined,
    0x1c,
    0x1c,
    undefined,
  ]);
});

test('60 MHz suits the chip, and 62.5 MHz breaks only twc', () => {
  expect(lcdCtrl(16_667).rules()).toEqual([]);
  expect(lcdCtrl(16 * NS).chip.findings.list()).toMatchObject([
    {
      rule: 'ili9341/twc',
      count: 9,
      sincePs: 0,
      timePs: 64 * NS,
      signal: 'LCD_WR_N',
      message: expect.stringContaining('got 64 ns, expected at least 66 ns'),
    },
  ]);
});

test('observers are told of each word and each pixel', () => {
  const panel = readyPanel();
  const seen: string[] = [];
  panel.chip.onWord = ({ timePs, kind, name }) => seen.push(`${timePs / NS} ${kind}: ${name}`);
  panel.chip.onPixel = (timePs, x, y) => seen.push(`${timePs / NS} at ${x},${y}`);
  lcdCtrl(20 * NS, panel);
  expect(seen.slice(0, 4)).toEqual([
    '20 command: 2A column',
    '100 parameter: x high',
    '180 parameter: x low',
    '260 command: 2B row',
  ]);
  expect(seen.slice(-2)).toEqual(['740 pixel: pixel 3', '740 at 122,160']);
});

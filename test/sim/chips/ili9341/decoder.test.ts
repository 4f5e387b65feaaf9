import { describe, expect, test } from 'vitest';
import { bytes, freshPanel, MS, readyPanel } from './bench.js';

const scrollAreas = (bottom: number) => [0x33, ...bytes(10, 300, bottom)];
const onePixel = [
  [0xf6, 0],
  [0x2a, 0, 0, 0, 0],
  [0x2b, 0, 0, 0, 0],
];

describe.each([
  ['unknown-command', [[0xee, 1, 2, 3]], [[0x00], [0xef, 3, 0x80, 2]]],
  ['surplus-parameter', [[0x29, 1]], [[0x29, 0]]],
  ['surplus-parameter', [[0x2a, 0, 0, 0, 9, 0]], [[0x2a, 0, 0, 0, 9]]],
  [
    'wide-coordinate',
    [[0x2b, 0, 319]],
    [
      [0x2b, 1, 319],
      [0xffe8, 0x0798],
    ],
  ],
  ['overrun', [...onePixel, [0x2c, 1, 2]], [...onePixel, [0x2c, 1]]],
  ['pointer-undefined', [[0x2a, 0, 1], [0x3c]], [[0x2a, 0, 1], [0x2c], [0x00], [0x3c]]],
  ['pointer-undefined', [[0x36, 8], [0x3e]], [[0x36, 8], [0x2e], [0x3e]]],
  [
    'pixel-format',
    [[0x3a, 0x53]],
    [
      [0x3a, 0x05],
      [0x3a, 0x66],
    ],
  ],
  ['partial-pixel', [[0x3a, 0x66], [0x2c, 0], [0]], [[0x3a, 0x66], [0x2c, 0, 0], [0]]],
  ['scroll-areas', [scrollAreas(11), [0x37, 0, 10]], [scrollAreas(10), [0x37, 0, 10]]],
  ['scroll-areas', [[0x37, 0, 10], scrollAreas(9)], [[0x37, 0, 10], scrollAreas(10)]],
  ['scroll-in-partial', [[0x12], [0x37, 0, 1]], [[0x12], [0x13], [0x37, 0, 1]]],
  ['not-shown', [[0x2c, 1], [0x28]], [[0x28], [0x2c, 1], [0x29]]],
  ['not-shown', [[0x2c, 1], [0x10]], [[0x10]]],
])('%s', (rule, faulty, sound) => {
  test.each([
    ['fires', faulty, [rule]],
    ['is quiet', sound, []],
  ])('%s', (_, commands, broken) => {
    const { chip, host, rules } = readyPanel();
    for (const [opcode, ...words] of commands) host.command(opcode, ...words);
    chip.finish(host.timePs);
    expect(rules()).toEqual(broken);
  });
});

test.each([
  [0x26, 1],
  [0x44, 2],
  [0xf6, 3],
  [0xb5, 4],
  [0xcb, 5],
  [0x33, 6],
  [0xe1, 15],
  [0xe2, 16],
  [0xe3, 64],
  [0x2d, 128],
])('command %d takes %d parameters', (opcode, count) => {
  const { host, rules } = readyPanel();
  host.command(opcode, ...Array(count).fill(0));
  expect(rules()).toEqual([]);
  host.data(0);
  expect(rules()).toEqual(['surplus-parameter']);
});

test('memory can be written while asleep, but 3C is not meant for it', () => {
  const { chip, host, rules } = readyPanel();
  host.command(0x10);
  host.wait(5 * MS);
  host.command(0x2c, 1);
  expect(rules()).toEqual([]);
  host.command(0x3c, 2);
  expect([chip.pixel565(0, 0), chip.pixel565(1, 0)]).toEqual([1, 2]);
  expect(rules()).toEqual(['continue-asleep']);
});

test('16-bit pixels in the default format are pointed out, and 18-bit ones are not', () => {
  const { host, rules } = freshPanel();
  host.command(0x2c, 0xfcfc, 0xfcfc, 0xfcfc);
  expect(rules()).toEqual([]);
  host.data(0x001f);
  expect(rules()).toEqual(['default-format']);
});

// Channels 2B, 15, 39 and then 01, 3E, 24.
test.each([
  [0, [0xac54, 0xe404, 0xf890]],
  [1, [0xac54, 0xe400, 0x04f8, 0x9000]],
  [2, [0xad5e, 0x4000, 0x07e9, 0x0000]],
  [3, [0x0002, 0xb579, 0x0000, 0x1fa4]],
])('18-bit pixels with MDT %d', (mdt, words) => {
  const { host, read, shown } = readyPanel();
  host.command(0x3a, 0x66);
  host.command(0xf6, 1, mdt);
  host.command(0x2c, ...words);
  expect([...shown(0, 0), ...shown(1, 0)].map((level) => level >> 2)).toEqual([
    0x2b, 0x15, 0x39, 0x01, 0x3e, 0x24,
  ]);
  expect(read(0x2e, 3)).toEqual([0xac54, 0xe404, 0xf890]);
});

test.each([
  [0, [16, 0, 15], [33, 0, 30]],
  [1, [30, 0, 31], [60, 0, 63]],
  [2, [0, 0, 1], [0, 0, 3]],
  [3, [4, 9, 4], [9, 9, 9]],
  [3, [16, 0, 3], [33, 0, 7]],
])('EPF %d widens %o to %o', (epf, [red, green, blue], widened) => {
  const { host, shown } = readyPanel();
  host.command(0xf6, 1, epf << 4);
  host.command(0x2c, (red << 11) | (green << 5) | blue);
  expect(shown(0, 0).map((level) => level >> 2)).toEqual(widened);
});

import { expect, test } from 'vitest';
import { bytes, readyPanel } from './bench.js';

const WHITE = [255, 255, 255];

test('primaries are exact, and what was never written is a grey chequer', () => {
  const { host, shown } = readyPanel();
  host.command(0x2c, 0xf800, 0x07e0, 0x001f, 0, 0xffff);
  expect([0, 1, 2, 3, 4].map((x) => shown(x, 0))).toEqual([
    [255, 0, 0],
    [0, 255, 0],
    [0, 0, 255],
    [0, 0, 0],
    WHITE,
  ]);
  expect([shown(7, 0), shown(8, 0), shown(8, 8)]).toEqual(
    [0x99, 0x66, 0x99].map((grey) => [grey, grey, grey]),
  );
});

test.each([
  ['BGR off', [0x36, 0], [0x36, 8], [0, 0x41, 255]],
  ['inversion', [0x21], [0x20], [0, 0xbe, 255]],
  ['REV off', [0xb6, 0x0a, 0x22], [0xb6, 0x0a, 0xa2], [0, 0xbe, 255]],
  ['idle mode', [0x39], [0x38], [255, 0, 0]],
  ['display off', [0x28], [0x29], WHITE],
  ['sleep', [0x10], [0x11], WHITE],
])('%s changes what is shown and leaves memory alone', (_, on, off, colour) => {
  const { host, shown } = readyPanel();
  host.command(0x2c, 0xfa00);
  host.command(...on);
  expect(shown(0, 0)).toEqual(colour);
  host.command(...off);
  expect(shown(0, 0)).toEqual([255, 0x41, 0]);
});

/** Writes each row's number into column 0, and returns the rows that these lines then show. */
function rowsShown(commands: number[][], lines: number[]) {
  const { host, window, shown } = readyPanel();
  window(0, 0, 0, 319);
  host.command(0x2c, ...Array(320).keys());
  for (const [opcode, ...parameters] of commands) host.command(opcode, ...parameters);
  return lines
    .map((y) => shown(0, y))
    .map(([red, green, blue]) => (red ? 'blank' : ((green >> 2) << 5) | (blue >> 3)));
}

const scroll = [
  [0x33, ...bytes(10, 280, 30)],
  [0x37, ...bytes(15)],
];

test('scrolling turns the middle area only', () => {
  expect(rowsShown(scroll, [9, 10, 284, 285, 289, 290])).toEqual([9, 15, 289, 10, 14, 290]);
});

test('with ML the scroll areas count from the bottom', () => {
  expect(rowsShown([[0x36, 0x18], ...scroll], [310, 309, 30, 29])).toEqual([310, 304, 305, 29]);
});

test.each([0x12, 0x13])('command %d ends scrolling', (opcode) => {
  expect(rowsShown([...scroll, [opcode]], [10])).toEqual([10]);
});

test('partial mode shows its rows only, and may wrap', () => {
  const partial = (start: number, end: number) => [[0x30, ...bytes(start, end)], [0x12]];
  expect(rowsShown(partial(5, 7), [4, 5, 7, 8])).toEqual(['blank', 5, 7, 'blank']);
  expect(rowsShown(partial(300, 7), [7, 8, 299, 300])).toEqual([7, 'blank', 'blank', 300]);
});

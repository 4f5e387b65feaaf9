import { expect, test } from 'vitest';
import { cold, MS, ready, US } from './bench.js';

const WHITE = 0xffffff;
const SIX = [0x2c, 1, 2, 3, 4, 5, 6];

function shown(steps, screen) {
  const { send, colours, rules } = ready({}, screen);
  send(...steps);
  expect(rules()).toEqual([]);
  return colours();
}

// prettier-ignore
test.each([
  [0, [0x12, 0x34, 0x56, 0xab, 0xcd, 0xef], [0x123456, 0xabcdef]],
  [1, [0x123, 0x456, 0xabc, 0xdef], [0x123456, 0xabcdef]],
  [2, [0x1234, 0x56ab, 0xcdef], [0x123456, 0xabcdef]],
  [3, [0xf800, 0b00001_100000_10000], [0xff0000, 0x088284]],
  [4, [0x3f000, 0b000001_100000_010000], [0xff0000, 0x048241]],
  [5, [0x123456, 0xabcdef], [0x123456, 0xabcdef]],
  [6, [0x1f8, 0, 0b000001_100, 0b001_010000], [0xff0000, 0x048641]],
])('pixel format %d is written, and read back with no dummy', (format, words, colours) => {
  const bench = ready({}, { width: 2, height: 1 });
  bench.send([0xf0, format], [0x2c, ...words]);
  expect(bench.colours()).toEqual(colours);
  expect(bench.ask(0x2e, words.length)).toEqual(words);
  expect(bench.rules()).toEqual([]);
  bench.bus.read();
  expect(bench.rules()).toEqual(['surplus-read']);
});

test.each([
  [0x00, [1, 2, 3, 4, 5, 6]],
  [0x80, [4, 5, 6, 1, 2, 3]],
  [0x40, [3, 2, 1, 6, 5, 4]],
  [0x20, [1, 3, 5, 2, 4, 6]],
  [0xe0, [6, 4, 2, 5, 3, 1]],
  [0x14, [1, 2, 3, 4, 5, 6]],
])('address mode %d fills the window in its order', (mode, colours) => {
  expect(shown([[0x36, mode], SIX, [0x36, 0]])).toEqual(colours);
});

// prettier-ignore
test.each([
  ['mirrored left to right', [[0x36, 2]], [3, 2, 1, 6, 5, 4]],
  ['mirrored top to bottom', [[0x36, 1]], [4, 5, 6, 1, 2, 3]],
  ['with red and blue swapped', [[0x36, 8]], [1, 2, 3, 4, 5, 6].map((blue) => blue << 16)],
  ['inverted', [[0x21]], [1, 2, 3, 4, 5, 6].map((blue) => WHITE - blue)],
  ['idle', [[0x2c, 0x807fff], [0x39]], [0xff00ff, 0, 0, 0, 0, 0]],
  ['as it was', [[0x21], [0x39], [0x28], [0x20], [0x38], [0x29]], [1, 2, 3, 4, 5, 6]],
  ['blank when off', [[0x28]], Array(6).fill(WHITE)],
  ['blank when asleep', [[0x10]], Array(6).fill(WHITE)],
  ['blank in deep sleep', [[0xe5]], Array(6).fill(WHITE)],
  ['again after 11', [[0x10], 5 * MS, [0x11]], [1, 2, 3, 4, 5, 6]],
  ['with 3C going on', [[0x2c, 7, 8], [0], [0x3c, 9]], [7, 8, 9, 4, 5, 6]],
])('memory is shown %s', (_, steps, colours) => {
  expect(shown([SIX, ...steps])).toEqual(colours);
});

// prettier-ignore
test.each([
  [[[0x30, 0, 1, 0, 2], [0x12]], [WHITE, 2, 3, WHITE, WHITE, WHITE]],
  [[[0x30, 0, 4, 0, 0], [0x12]], [1, WHITE, WHITE, WHITE, 5, 6]],
  [[[0x33, 0, 1, 0, 4, 0, 1], [0x37, 0, 2]], [1, 3, 4, 5, 2, 6]],
  [[[0x33, 0, 1, 0, 4, 0, 1], [0x37, 0, 2], [0x12], [0x13]], [1, 2, 3, 4, 5, 6]],
])('partial mode and scrolling: %j', (steps, colours) => {
  expect(shown([SIX, ...steps], { width: 1, height: 6 })).toEqual(colours);
});

test('pixels past the window are dropped, and unwritten ones are grey and unspecified', () => {
  const { send, colours, ask } = ready();
  send([0x2a, 0, 1, 0, 1], SIX);
  expect(colours()).toEqual([0x999999, 1, 0x999999, 0x999999, 2, 0x999999]);
  send([0x2a, 0, 0, 0, 1]);
  expect([...ask(0x2e, 3), ...ask(0x3e)]).toEqual([undefined, 1, undefined, 2]);
});

test.each([
  [0xa1, [0x01, 0x57, 0x61, 0x01, 0xff]],
  [0x0a, [0x08]],
  [0x0b, [0]],
  [0x0d, [3]],
  [0x0e, [0]],
  [0x45, [undefined, undefined]],
  [0xb1, [undefined, undefined, 2, 0x7f, 1, 0xdf, undefined]],
  [0xb5, [2, 0xaf, 0, 32, 7, 0, 0, 0]],
  [0xb7, [1, 0xef, 0, 4, 1, 0, 0]],
  [0xbd, [0x40, 0x80, 0x40, 0]],
  [0xe3, [45, 3, 0]],
  [0xe4, [0]],
  [0xe7, [7, 0xff, 0xff]],
  [0xf1, [5]],
])('after a reset, command %d returns %j', (opcode, bytes) => {
  const { bus, ask, rules } = ready();
  bus.reset(100 * US);
  Object.assign(bus.timing, { writeHighPs: US, readHighPs: US });
  expect(ask(opcode, bytes.length)).toEqual(bytes);
  expect(rules()).toEqual([]);
});

test('reads follow the settings', () => {
  const { send, ask, rules } = ready();
  send([0x11], 5 * MS, [0x39], [0x12], [0x21], [0x26, 2], [0x35, 0], [0x36, 0xff]);
  send([0x33, 0, 0, 0, 2, 0, 0], [0x37, 0, 0], [0xbe, 1, 2, 3, 4, 5, 6], [0xce, 7, 8]);
  const status = [0x0a, 0x0b, 0x0d, 0x0e, 0xe4].flatMap((opcode) => ask(opcode));
  expect(status).toEqual([0x74, 0xfc, 0xa1, 0x80, 0x04]);
  expect([...ask(0xbf, 7), ...ask(0xcf, 2)]).toEqual([1, 2, 3, 4, 5, 6, undefined, 7, 8]);
  expect(rules()).toEqual([]);
});

test('a soft reset keeps the PLL and memory, and nothing else', () => {
  const { send, ask, chip, colours } = ready();
  send(SIX, [0xf0, 0], [0x01], 5 * MS, [0x29]);
  expect([...ask(0xe3, 3), ...ask(0xf1), chip.clocks.systemHz]).toEqual([29, 2, 4, 5, 100e6]);
  expect(chip.screen()).toMatchObject({ width: 640, height: 480 });
  expect(colours().slice(0, 3)).toEqual([1, 2, 3]);
});

test('words are named, and pixels placed where they show', () => {
  const { chip, host, send } = cold({}, { width: 3, height: 2 });
  const [names, places] = [[], []];
  host.init();
  send([0x36, 2]);
  chip.onWord = ({ name }) => names.push(name);
  chip.onPixel = (_, x, y) => places.push([x, y]);
  host.plot(0, 1, 0);
  expect(names.slice(5).join()).toBe('2B page,y0 high,y0 low,y1 high,y1 low,2C write,R 1,G 1,B 1');
  expect(places).toEqual([[2, 1]]);
});

import { expect, test } from 'vitest';
import { coloursOf, paint } from '../../../support/drawing.js';
import { box, GRAPHICS, initialised } from './bench.js';

const SOLID = 0x10;

test('the screen has two colours, and bit 7 is leftmost', () => {
  const { host, chip, dots } = initialised();
  host.write(GRAPHICS + 41, [0x82]);
  expect(dots()).toEqual(['8,1', '14,1']);
  expect([...new Set(coloursOf(chip.screen()))]).toEqual([0x081438, 0xf0f6ff]);
});

test('the character generator has the shared font, with ¥ and arrows', () => {
  const { host, lit } = initialised();
  host.write(42, [0x41, 0x67, 0x5c, 0x7e, 0x7f]);
  const shapes = [...'Ag¥→←'].map((text, at) => ({
    ...{ kind: 'text', text, x: 16 + 8 * at, y: 8, colour: 1, scale: 1, font: '6x8' },
  }));
  expect(lit().join('')).toBe(paint(shapes, { width: 320, height: 240 }).join(''));
});

test.each([
  [0, ['4,0', '5,0', '6,0']],
  [1, ['4,0', '6,0']],
  [2, ['5,0']],
  [3, ['4,0', '5,0', '6,0']],
])('mixing %d, with a third layer on top', (mixing, expected) => {
  const { host, bus, dots } = initialised();
  host.write(0x3000, new Uint8Array(2 * 9600));
  bus.command(0x44, 0, 0x30, 239, 0xb0, 4, 239, 0x80, 0x55);
  bus.command(0x5b, 0x1c | mixing);
  bus.command(0x59, 0x54);
  host.write(0x3000, [0x0c]);
  host.write(GRAPHICS, [0x06]);
  host.write(0x5580, [0x01]);
  expect(dots()).toEqual([...expected, '7,0']);
});

test.each([
  ['layer 1', [99, 239], 0x4c, ['0,100']],
  ['layer 2', [239, 49], 0x4c, ['0,50']],
  ['nothing while it is off', [99, 239], 0x0c, []],
])('block 3 takes over %s', (_, [first, second], blocks, expected) => {
  const { host, bus, dots } = initialised();
  bus.command(0x44, 0xb0, 4, first, 0xb0, 4, second, 0, 0x40);
  bus.command(0x5b, 0x0c);
  bus.command(0x59, blocks);
  host.write(0x4000, [0x80]);
  expect(dots()).toEqual(expected);
});

test('a dual panel shows blocks 3 and 4 in its lower half', () => {
  const { host, bus, dots } = initialised();
  bus.command(0x40, 0x38);
  bus.command(0x44, 0, 0, 119, 0xb0, 4, 119, 0, 0x40, 0, 0x50);
  bus.command(0x59, 0x54);
  host.write(0x4000, [SOLID]);
  host.write(0x5000 + 40 * 10, [0x01]);
  expect(dots()).toEqual([...box(0, 120, 6, 8), '7,130']);
});

test.each([
  ['IV 0 lowers text a line', [0x10], box(8, 9, 6, 8)],
  ['FX and FY size the cell', [0x30, 0x83, 4], box(4, 5, 4, 5)],
  ['C/R ends the line', [0x30, 0x87, 7, 0], []],
  ['L/F ends the frame', [0x30, 0x87, 7, 39, 59, 9], box(8, 8, 6, 2)],
  ['the low byte of AP counts alone', [0x30, 0x87, 7, 39, 59, 239, 41], box(0, 8, 6, 8)],
])('%s', (_, parameters, expected) => {
  const { host, bus, dots } = initialised();
  bus.command(0x40, ...parameters);
  bus.command(0x59, 0x04);
  host.write(41, [SOLID]);
  expect(dots()).toEqual(expected);
});

test('SCROLL and HDOT SCR move the picture, and half an address is dropped', () => {
  const { host, bus, dots } = initialised();
  host.plot(20, 5);
  bus.command(0x44, 0, 0, 239, 0xd8);
  expect(dots()).toEqual(['20,5']);
  bus.command(0x44, 0, 0, 239, 0xd8, 4);
  bus.command(0x5a, 3);
  expect(dots()).toEqual(['17,4']);
});

test.each([
  [0x30, 0x80, 0x4000 + 0x80 * 8],
  [0x30, 0xe1, 0x4000 + 0xe1 * 8],
  [0x32, 0xe1, 0x4000 + 0xa1 * 8],
  [0x34, 0x9f, 0x4000 + 0x9f * 16],
])('in mode %d user character %d is at %d', (mode, code, address) => {
  const { host, bus, dots } = initialised();
  bus.command(0x40, mode);
  bus.command(0x59);
  bus.command(0x5c, 0, 0x40);
  bus.command(0x5c, 0x55);
  host.write(address + 2, [0x81]);
  host.write(0, [code]);
  expect(dots()).toEqual(['0,2', '7,2']);
});

test('an underline cursor shows only in layer 1', () => {
  const { bus, dots } = initialised();
  bus.command(0x5d, 2, 7);
  bus.command(0x59, 0x15);
  bus.command(0x46, 41, 0);
  expect(dots()).toEqual(box(8, 15, 3, 1));
  bus.command(0x46, 0xb0, 4);
  expect(dots()).toEqual([]);
});

test.each([
  ['the cursor', 0x16, 32, 0.7],
  ['the slow cursor', 0x17, 64, 0.7],
  ['a block', 0x18, 32, 0.5],
  ['a fast block', 0x1c, 4, 0.5],
])('%s flashes at its share of the frame rate', (_, blocks, frames, duty) => {
  const { host, bus, chip, dots } = initialised({ flash: 'timed' });
  host.write(0, blocks & 3 ? [] : [SOLID]);
  bus.command(0x40);
  bus.command(0x59, blocks);
  const isLitAt = (share) => {
    chip.finish(host.timePs + share * frames * 240 * 60 * 9 * 100_000);
    return dots().length > 0;
  };
  expect([duty - 0.01, duty + 0.01, 0.99, 1.01].map(isLitAt)).toEqual([true, false, false, true]);
});

test('sleep blanks the glass and keeps everything; a reset keeps memory', () => {
  const { host, bus, dots } = initialised();
  host.plot(1, 1);
  bus.command(0x53);
  expect(dots()).toEqual([]);
  bus.command(0x40, 0x30);
  expect(dots()).toEqual([]);
  bus.command(0x59);
  expect(dots()).toEqual(['1,1']);
  bus.reset(1e9);
  expect(dots()).toEqual([]);
  host.configure();
  host.show();
  expect(dots()).toEqual(['1,1']);
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  access,
  bench,
  CHEQUER,
  CS_N,
  IDLE,
  RD_N,
  REGISTERS,
  RESET_N,
  running,
  WE_N,
} from './bench.js';

const blues = (...levels) => levels.map((level) => level * 17);

describe('the picture', () => {
  test.each([
    [0x00, [1, 0, 1, 1, 0, 1, 0, 0]],
    [0x40, [2, 3, 1, 0]],
    [0x80, [0xb, 4]],
  ])('register 02 = %i packs the leftmost pixel highest', (mode, entries) => {
    const { set, store, row } = running();
    set([2, mode]);
    store(0, 0b10110100);
    expect(row(0, 0, entries.length)).toEqual(blues(...entries));
  });

  test('a word is little-endian, and what was never written is a chequer', () => {
    const { bus, row, chip } = running();
    bus.writeWord(32, 0x0201);
    expect(row(0, 1, 3)).toEqual([...blues(1, 2), CHEQUER]);
    expect([chip.pointer, chip.screen().width, chip.screen().height]).toEqual([
      { x: 2, y: 1 },
      32,
      16,
    ]);
  });

  test('the start and the offset count words', () => {
    const { set, store, row } = running();
    set([0x0c, 0x02], [0x0d, 0x01], [0x11, 3]);
    store(0x204 + 2 * 38, 7);
    expect(row(0, 2)).toEqual(blues(7));
  });

  test.each([
    ['size+1', 5],
    ['size', 4],
  ])('with split=%s, screen 2 begins on line %i', (split, line) => {
    const { set, store, row } = running({ split });
    set([0x12, 4], [0x13, 0], [0x0f, 0x10]);
    store(0x2000, 9);
    store((line - 1) * 32, 3);
    expect([...row(0, line - 1), ...row(0, line)]).toEqual(blues(3, 9));
  });

  test.each([
    [20, 20],
    [0, 256],
  ])('portrait with %i in register 1C', (bytes, stride) => {
    const { set, store, row } = running();
    set([0x1b, 0x80], [0x1c, bytes], [0x0c, 15], [0x10, 1]);
    store(0x10000, 1);
    store(0x10000 + 3 * stride + 15, 2);
    expect([...row(0, 15), ...row(3, 0)]).toEqual(blues(1, 2));
  });

  test('a write is reported at just the places that it changes', () => {
    const byte = fc.nat(255);
    fc.assert(
      fc.property(
        fc.nat(3),
        fc.boolean(),
        fc.nat(17),
        fc.nat(2),
        byte,
        (depth, portrait, size, extra, address) => {
          const { set, store, row, chip, host } = running();
          set([2, depth << 6], [0x1b, portrait ? 0x80 : 0], [0x1c, 16 + extra], [0x11, extra]);
          set([0x12, size], [0x13, 0], [0x0c, 16]);
          host.palette([0xff0000]);
          const places = [];
          chip.onPixel = (_, x, y) => places.push(y * 32 + x);
          store(address, 0);
          const red = row(0, 0, 512).flatMap((colour, at) => (colour === 0xff0000 ? at : []));
          expect(places.sort((a, b) => a - b)).toEqual(red);
        },
      ),
    );
  });

  test.each([
    ['colour', [], 0x112233],
    ['TFT, which implies colour', [[1, 0x80]], 0x112233],
    [
      'monochrome, from green',
      [
        [1, 0],
        [2, 0x80],
      ],
      0x222222,
    ],
    ['inverted', [[2, 0xc1]], 0xeeddcc],
    ['blank', [[2, 0xc8]], 0],
    ['power save', [[3, 0]], 0],
    ['LCDPWR off', [[3, 0x0b]], 0],
  ])('%s', (_, settings, colour) => {
    const { set, store, row, host } = running();
    host.palette([0x1f2f3f]);
    store(0, 0);
    set(...settings);
    expect(row(0, 0)).toEqual([colour]);
  });
});

describe('registers', () => {
  test('reset clears them and keeps the ID and memory', () => {
    const { set, store, host, bus } = running();
    set([0x1a, 0x5a], [0, 0xff]);
    store(5, 9);
    const state = () => [0, 3, 0x1a].map((index) => host.readRegister(index));
    expect(state()).toEqual([0x24, 3, 0x5a]);
    bus.reset();
    expect([...state(), bus.readByte(5), bus.readByte(6)]).toEqual([0x24, 0, 0, 9, undefined]);
  });

  test('the palette moves on with each access, and 255 wraps to 0', () => {
    const { set, host } = running();
    host.palette([0x102030, 0x405060], 255);
    set([0x15, 255]);
    const read = Array.from({ length: 6 }, () => host.readRegister(0x17));
    expect(read).toEqual([0x10, 0x20, 0x30, 0x40, 0x50, 0x60]);
  });

  test.each([
    ['blue', 0],
    ['each', 0xff0000],
  ])('palette-write=%s', (when, colour) => {
    const { set, store, row } = running({ 'palette-write': when });
    store(0, 0);
    set([0x15, 0], [0x17, 0xf0]);
    expect(row(0, 0)).toEqual([colour]);
  });

  test('only GPIO outputs read back', () => {
    const { set, host } = running();
    set([0x19, 0x1f]);
    expect(host.readRegister(0x19)).toBeUndefined();
    set([0x18, 0x05]);
    expect(host.readRegister(0x19)).toBe(0x05);
  });

  test('bit 7 of 0A is set in the blanking lines of each frame', () => {
    const { set, host } = running({ clki: '1MHz' });
    set([3, 0], [2, 0xd0], [0x0a, 4], [3, 3]);
    const [startPs, linePs] = [host.timePs, (32 + 32) * 2e6];
    const during = (line) => {
      host.wait(startPs + line * linePs - host.timePs);
      return host.readRegister(0x0a);
    };
    expect([15.9, 16.1, 19.9, 20.1, 36.1].map(during)).toEqual([4, 0x84, 0x84, 4, 0x84]);
  });
});

describe('rules', () => {
  const sets =
    (...pairs) =>
    ({ set }) =>
      set(...pairs);
  const stores =
    (address, byte = 0) =>
    ({ store }) =>
      store(address, byte);
  const shown =
    (...pairs) =>
    ({ set, store }) => [store(0, 0), set(...pairs)];
  const holds =
    (low) =>
    ({ chip }) => [chip.drive(1e9, IDLE & ~low, 0), chip.drive(2e9, IDLE, 0)];
  const writes =
    (given) =>
    ({ chip }) =>
      access(chip, WE_N, { value: 0, ...given });
  const reads =
    (value) =>
    ({ chip }) => {
      chip.compareReads = true;
      access(chip, RD_N, { value });
    };
  const floats = (data, address) => (made) => {
    made.chip.setUndefined(0, data, address);
    made.store(0, 0);
  };

  test.each([
    ['error both-strobes', holds(CS_N | WE_N | RD_N), holds(WE_N | RD_N)],
    ['warning in-reset', holds(CS_N | WE_N | RESET_N), holds(WE_N | RESET_N)],
    ['error no-lane', writes({ at: 1 }), writes({ at: 1, bhe: 0 })],
    ['error undefined', floats(0x0080, 0), floats(0xff00, 0)],
    ['error undefined', floats(0, 0x10000), floats(0, 0)],
    ['error read-mismatch', reads(0x25), reads(0xff24)],
    ['warning unmapped', stores(0x14000), stores(0x13fff)],
    ['warning unmapped', ({ bus }) => bus.readByte(0x1ffdf), ({ bus }) => bus.readByte(0x1ffe0)],
    ['warning read-only', sets([0, 0x24]), ({ bus }) => bus.writeWord(REGISTERS, 0x2000)],
    ['warning unused-register', sets([0x16, 1]), sets([0x16, 0])],
    ['error reserved-mode', sets([3, 1]), sets([3, 0])],
    ['warning early-start', sets([3, 0], [4, 2], [3, 3], [4, 3]), sets([3, 0], [3, 3])],
    ['warning palette-asleep', sets([3, 0], [0x17, 0]), sets([0x17, 0])],
    ['warning not-shown', shown([3, 0]), sets([3, 0])],
    ['warning not-shown', shown([2, 0xc8]), shown([2, 0xc8], [2, 0xc0])],
    ['error panel-width', sets([4, 2]), sets([4, 3])],
    ['error mono-depth', sets([1, 0]), sets([1, 0], [2, 0x80])],
    ['warning split-zero', sets([0x12, 0], [0x13, 0]), sets([0x12, 1], [0x13, 0])],
    ['warning past-memory', sets([0x0d, 0x9f], [0x0c, 1]), sets([0x0d, 0x9f])],
    ['warning past-memory', sets([0x1b, 0x80], [0x0c, 14]), sets([0x1b, 0x80], [0x0c, 15])],
    ['warning palette-unset', stores(0, 16), stores(0, 15)],
  ])('%s fires, and is quiet just short of that', (finding, faulty, correct) => {
    const after = (act) => {
      const made = running();
      act(made);
      return made.finish();
    };
    expect([after(faulty), after(correct)]).toEqual([[finding], []]);
  });

  test('a palette write in power save is lost', () => {
    const { set, host } = bench();
    host.palette([0xffffff]);
    set([0x15, 0]);
    expect(host.readRegister(0x17)).toBeUndefined();
  });
});

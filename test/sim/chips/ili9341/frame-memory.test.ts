import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytes, readyPanel } from './bench.js';

const draw = fc.record({
  madctl: fc.integer({ min: 0, max: 63 }).map((bits) => bits << 2),
  // Counted from either corner, so that windows touch every edge.
  fromEnd: fc.tuple(fc.boolean(), fc.boolean()),
  offset: fc.tuple(fc.nat(5), fc.nat(5)),
  size: fc.tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 5 })),
  colours: fc.array(fc.nat(0xffff), { maxLength: 60, size: 'max' }),
  breakAt: fc.nat(60),
});

test('any windows, orientations and wraps give the picture computed here', () => {
  const flags = fc.record({
    ss: fc.boolean(),
    gs: fc.boolean(),
    wraps: fc.boolean(),
    xor: fc.constantFrom(0, 0x80, 0x40, 0x20, 0x08),
  });
  fc.assert(
    fc.property(
      flags,
      fc.array(draw, { minLength: 1, maxLength: 6 }),
      ({ ss, gs, wraps, xor }, draws) => {
        const { chip, host, window, rules } = readyPanel();
        host.command(0xb6, 0x0a, 0x82 | (+gs << 6) | (+ss << 5));
        host.command(0xf6, xor | +wraps);
        const expected = new Map<number, number>();
        const landed = new Set<number>();
        chip.onPixel = (_, x, y) => landed.add(y * 240 + x);
        for (const { madctl, fromEnd, offset, size, colours, breakAt } of draws) {
          const [my, mx, mv] = [0x80, 0x40, 0x20].map((bit) => (madctl ^ xor) & bit);
          const [left, top] = (mv ? [320, 240] : [240, 320]).map((extent, axis) =>
            fromEnd[axis] ? extent - size[axis] - offset[axis] : offset[axis],
          );
          host.command(0x36, madctl);
          window(left, top, left + size[0] - 1, top + size[1] - 1);
          host.command(0x2c, ...colours.slice(0, breakAt));
          host.command(0x3c, ...colours.slice(breakAt));
          colours.slice(0, wraps ? undefined : size[0] * size[1]).forEach((colour, n) => {
            const at = [left + (n % size[0]), top + (Math.floor(n / size[0]) % size[1])];
            const [across, down] = mv ? at.reverse() : at;
            const x = !!mx === ss ? 239 - across : across;
            const y = !!my === gs ? down : 319 - down;
            expected.set(y * 240 + x, colour);
          });
        }
        host.command(0x36, 0x08 ^ xor);
        const { rgba } = chip.screen();
        const wrong = [...expected].filter(([at, colour]) => {
          const [red, green, blue] = rgba.subarray(at * 4);
          const shown = ((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3);
          return shown !== colour || chip.pixel565(at % 240, Math.floor(at / 240)) !== colour;
        });
        expect(wrong).toEqual([]);
        expect(landed).toEqual(new Set(expected.keys()));
        expect(rules().filter((rule) => wraps || rule !== 'overrun')).toEqual([]);
      },
    ),
  );
});

test.each([
  [0x82, 0x48, { x: 1, y: 0 }],
  [0xa2, 0x08, { x: 1, y: 0 }],
  [0x82, 0x08, { x: 238, y: 0 }],
  [0x82, 0xe8, { x: 0, y: 318 }],
])('with B6 %d and MADCTL %d the second pixel lands at %o', (b6, madctl, point) => {
  const { chip, host } = readyPanel();
  host.command(0xb6, 0x0a, b6);
  host.command(0x36, madctl);
  host.command(0x2c, 1);
  expect(chip.pointer).toEqual(point);
});

test('a half-sent window keeps its end, wraps to its start, and waits for 2C', () => {
  const { chip, host } = readyPanel();
  host.command(0x2a, ...bytes(238));
  host.command(0x2b, ...bytes(318));
  expect(chip.pointer).toEqual({ x: 0, y: 0 });
  host.command(0x2c, 1, 2, 3, 4, 5);
  const corner = [
    [238, 318],
    [239, 318],
    [238, 319],
    [239, 319],
  ];
  expect(corner.map(([x, y]) => chip.pixel565(x, y))).toEqual([5, 2, 3, 4]);
});

test('a window cut after one parameter changes only that byte', () => {
  const { chip, host } = readyPanel();
  host.command(0x2b, 0, 5);
  host.command(0x2b, 1);
  host.command(0x2c);
  expect(chip.pointer).toEqual({ x: 0, y: 261 });
});

test.each([
  [0x2a, 239, 0x2c],
  [0x2b, 319, 0x2c],
  [0x2a, 239, 0x2e],
])('a start past the end is an error only once it is used (%d, %d, %d)', (opcode, last, use) => {
  const { chip, host, rules } = readyPanel();
  host.command(opcode, ...bytes(last));
  host.command(use);
  host.command(opcode, ...bytes(last + 1));
  expect(rules()).toEqual([]);
  chip.onPixel = () => expect.unreachable();
  host.command(use, ...(use === 0x2c ? [1, 2] : []));
  expect(chip.findings.list()).toMatchObject([{ rule: 'ili9341/window', severity: 'error' }]);
  expect(chip.pointer).toBeUndefined();
});

test('the counter runs on through the part of a window that is off the screen', () => {
  const { chip, host, window, rules } = readyPanel();
  window(239, 0, 240, 1);
  host.command(0x2c, 1);
  expect(rules()).toEqual([]);
  host.data(2, 3);
  expect([chip.pixel565(239, 0), chip.pixel565(0, 1), chip.pixel565(239, 1)]).toEqual([
    1,
    undefined,
    3,
  ]);
  expect(rules()).toEqual(['outside']);
});

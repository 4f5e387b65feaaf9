import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawings, paint } from '../../../support/drawing.js';
import { box, initialised } from './bench.js';

const SCREEN = { width: 320, height: 240 };
const lights = (colour) => Number([0, 8, 16].some((shift) => ((colour >> shift) & 255) > 128));

test('any drawing gives the independent picture, with no findings', () => {
  fc.assert(
    fc.property(drawings(SCREEN), fc.constantFrom(0, 0xffffff), (shapes, colour) => {
      const { host, lit, rules } = initialised();
      for (const shape of [{ kind: 'clear', colour }, ...shapes]) host.draw(shape);
      const expected = paint(shapes, SCREEN, colour).map(lights);
      expect(lit().findIndex((dot, at) => dot !== expected[at])).toBe(-1);
      expect(rules()).toEqual([]);
    }),
    { numRuns: 25 },
  );
});

test('plot keeps its neighbours, and leaves out what is off the screen', () => {
  const { host, dots } = initialised();
  for (const x of [-1, 0, 1, 2, 320]) host.plot(x, 3);
  host.plot(0, -1);
  host.plot(1, 3, false);
  expect(dots()).toEqual(['0,3', '2,3']);
});

test('print and image stop at the edges', () => {
  const { host } = initialised();
  host.print(38, 0, '→ñx');
  expect([38, 39, 40].map((address) => host.read(address))).toEqual([0x7e, 0x3f, 0x20]);
  const other = initialised();
  other.host.image(39, 239, [[0x81, 0xff], [0xff]]);
  expect([other.dots(), other.host.read(10_800)]).toEqual([['312,239', '319,239'], undefined]);
});

test('a flat surface is a grid, and a wall hides what is behind it', () => {
  const floor = { corner: { x: 0, y: 20 }, width: 8, slant: 0, depth: 8, squares: 2 };
  const dotsOf = (heightAt) => {
    const { host, dots } = initialised();
    host.surface({ ...floor, heightAt });
    return dots();
  };
  const grid = box(0, 12, 9, 9).filter((dot) => dot.split(',').some((at) => at % 4 === 0));
  expect(dotsOf(() => 0)).toEqual(grid);
  expect(dotsOf((_, v) => (v === -1 ? 15 : 0))).toEqual(box(0, 5, 9, 1));
});

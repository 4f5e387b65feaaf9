import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Hd61202, Hd61202Host } from '../../../../sim/chips/hd61202/index.js';
import { coloursOf, drawings, paint } from '../../../support/drawing.js';
import { dots } from './bench.js';

const SCREEN = { width: 128, height: 64 };

function drawn(draw, options = {}) {
  const chip = new Hd61202(undefined, options);
  const host = new Hd61202Host(chip, options);
  host.init();
  draw(host);
  chip.finish(host.timePs);
  expect(chip.findings.list()).toEqual([]);
  return chip.screen();
}

test('any drawing gives the picture that painting does, in two colours', () => {
  const colourOf = (rgb) =>
    [16, 8, 0].some((at) => ((rgb >> at) & 0xff) > 128) ? 0xf0f6ff : 0x081438;
  fc.assert(
    fc.property(
      drawings(SCREEN),
      fc.constantFrom('high', 'low'),
      fc.constantFrom(0, 0xffffff),
      (shapes, select, colour) => {
        const all = [{ kind: 'clear', colour }, ...shapes];
        const screen = drawn((host) => all.forEach((shape) => host.draw(shape)), { select });
        expect(coloursOf(screen).join()).toBe(paint(all, SCREEN).map(colourOf).join());
      },
    ),
    { numRuns: 40 },
  );
});

test('an outline crosses the seam, and a dot can be put out', () => {
  const screen = drawn((host) => {
    host.rectangle(63, 7, 65, 9);
    host.plot(65, 9, false);
  });
  expect(dots(screen)).toEqual(['63,7', '64,7', '65,7', '63,8', '65,8', '63,9', '64,9']);
});

test.each([
  ['6x8', 19, 118, 4, 8],
  ['8x8', 15, 120, 0, 8],
  ['8x15', 15, 120, 0, 16],
])('%s text replaces its cells and wraps after column %d', (font, column, x, nextX, nextY) => {
  const text = (text, x, y) => ({ kind: 'text', text, x, y, font, scale: 1, colour: 0xffffff });
  const printed = drawn((host) => ['##', 'Ag'].forEach((it) => host.print(0, column, it, font)));
  const expected = drawn((host) =>
    [text('A', x, 0), text('g', nextX, nextY)].forEach((it) => host.draw(it)),
  );
  expect(dots(printed)).toEqual(dots(expected));
  expect(dots(printed).length).toBeGreaterThan(20);
});

test('empty text and rows past the last draw nothing', () => {
  const screen = drawn((host) => {
    host.print(0, 0, '');
    host.print(8, 0, 'A');
  });
  expect(dots(screen)).toEqual([]);
});

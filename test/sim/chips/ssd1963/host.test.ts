import fc from 'fast-check';
import { expect, test } from 'vitest';
import { coloursOf, drawings, paint } from '../../../support/drawing.js';
import { ready } from './bench.js';

const SMALL = { width: 96, height: 72 };

function drawsAsPainted(bus, screen, kept, numRuns) {
  const property = fc.property(drawings(screen), (shapes) => {
    const { host, chip, rules } = ready({ bus }, screen);
    for (const shape of [{ kind: 'clear', colour: 0 }, ...shapes]) host.draw(shape);
    const expected = paint(shapes, screen);
    const wrong = coloursOf(chip.screen()).findIndex((got, at) => (got ^ expected[at]) & kept);
    expect([wrong, rules()]).toEqual([-1, []]);
  });
  fc.assert(property, { numRuns });
}

test.each([
  ['8', 0xffffff],
  ['9', 0xfcfcfc],
  ['12', 0xffffff],
  ['16', 0xf8fcf8],
  ['16-packed', 0xffffff],
  ['18', 0xfcfcfc],
  ['24', 0xffffff],
])('any drawing on a bus of %s equals the plain picture', (bus, kept) => {
  drawsAsPainted(bus, SMALL, kept, 15);
});

test('so does one on the whole 640 × 480', () => {
  drawsAsPainted('24', { width: 640, height: 480 }, 0xffffff, 4);
});

test('an icon is clipped on every side, and sent through one window', () => {
  const { host, chip, colours, rules } = ready();
  const rgba = Uint8Array.from({ length: 80 }, (_, at) => [0, 0, at >> 2, 255][at % 4]);
  const { words } = chip;
  host.icon(-1, -1, { width: 5, height: 4, rgba });
  expect([colours(), chip.words - words, rules()]).toEqual([[6, 7, 8, 11, 12, 13], 11 + 6, []]);
});

test('text comes in two sizes, over a background or over what is there', () => {
  const areas = (text, style) => {
    const { host, colours } = ready({}, SMALL);
    host.fill(0, 0, 96, 72, 0);
    host.text(1, 1, text, 1, style);
    return [1, 2].map((colour) => colours().filter((got) => got === colour).length);
  };
  const [ink] = areas('Hi', {});
  expect(ink).toBeGreaterThan(10);
  expect(areas('Hi', { background: 2 })).toEqual([ink, 2 * 6 * 8 - ink]);
  expect(areas('Hi', { size: 'large', background: 2 })).toEqual([4 * ink, 2 * 12 * 16 - 4 * ink]);
  expect(areas('', { background: 2 })).toEqual([0, 0]);
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { overhang, visibleBlocks } from '../../../../sim/script/draw/blocks.js';
import { fromRgb565, toRgb565 } from '../../../../sim/script/draw/colour.js';
import { CELL, glyphOf } from '../../../../sim/script/draw/font.js';

const VGA = { width: 640, height: 480 };

function pixelsOf(shape, screen = VGA) {
  return [...visibleBlocks(shape, screen)].flatMap(({ x, y, width, height }) =>
    Array.from({ length: width * height }, (_, i) => [x + (i % width), y + Math.floor(i / width)]),
  );
}
const text = (words, scale = 1) => ({ kind: 'text', x: 0, y: 0, text: words, colour: 1, scale });

describe('colour', () => {
  it('takes every RGB565 word to 24 bits and back', () => {
    const words = Array.from({ length: 65536 }, (_, word) => word);
    expect(words.filter((word) => toRgb565(fromRgb565(word)) !== word)).toEqual([]);
    expect([0xffff, 0xf800, 0x07e0].map(fromRgb565)).toEqual([0xffffff, 0xff0000, 0x00ff00]);
  });
});

describe('line', () => {
  const point = fc.record({ x: fc.nat(60), y: fc.nat(60) });
  it('joins its ends with one pixel a step, within half a pixel, from either end', () => {
    fc.assert(
      fc.property(point, point, (from, to) => {
        const pixels = pixelsOf({ kind: 'line', from, to, colour: 0 });
        const [dx, dy] = [to.x - from.x, to.y - from.y];
        const steps = Math.max(Math.abs(dx), Math.abs(dy));
        expect(pixels).toHaveLength(steps + 1);
        expect(new Set(pixels.map(([x, y]) => (Math.abs(dx) === steps ? x : y))).size).toBe(
          steps + 1,
        );
        expect(pixels).toContainEqual([from.x, from.y]);
        expect(pixels).toContainEqual([to.x, to.y]);
        const errors = pixels.map(([x, y]) => Math.abs((x - from.x) * dy - (y - from.y) * dx));
        expect(Math.max(...errors)).toBeLessThanOrEqual(steps / 2);
        expect(pixelsOf({ kind: 'line', from: to, to: from, colour: 0 })).toEqual(pixels);
      }),
    );
  });
});

describe('font', () => {
  const ascii = String.fromCharCode(...Array.from({ length: 94 }, (_, at) => 33 + at));
  const characters = [...(ascii + 'áéíóúüñÁÉÍÓÚÜÑ¿¡ºªàâæçèêëîïôœùûÿÀÂÆÇÈÊËÎÏÔŒÙÛŸ«»äößÄÖ„°€µ')];

  it('gives every character ink of its own, inside the cell and clear of the next', () => {
    const inks = characters.map((character) => pixelsOf(text(character)));
    expect(inks.filter((ink) => ink.length === 0)).toEqual([]);
    expect(new Set(inks.map(String)).size).toBe(characters.length);
    expect(inks.flat().filter(([x, y]) => x >= 5 || y >= CELL.height)).toEqual([]);
  });

  it.each([...'Ж漢😀\tĥǘ'])('lacks %j', (character) => {
    expect(glyphOf(character)).toBeUndefined();
  });

  it('advances by cells, starts again after a line feed, and scales', () => {
    expect([...visibleBlocks(text(' -\n_', 2), VGA)]).toEqual([
      { x: 12, y: 8, width: 10, height: 2, colour: 1 },
      { x: 0, y: 34, width: 10, height: 2, colour: 1 },
    ]);
  });
});

describe('any screen', () => {
  it('is cleared whole, in 24-bit colour', () => {
    expect([...visibleBlocks({ kind: 'clear', colour: 0x010203 }, VGA)]).toEqual([
      { x: 0, y: 0, ...VGA, colour: 0x010203 },
    ]);
  });

  it('counts only ink as overhang', () => {
    expect(overhang(text('H   '), { width: 5, height: 8 })).toBeUndefined();
    expect(overhang(text('H   '), { width: 4, height: 8 })).toEqual({ x: 4, y: 7 });
  });
});

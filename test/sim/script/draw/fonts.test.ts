import { expect, test } from 'vitest';
import { isLit, patchesOf } from '../../../../sim/script/draw/bitmap.js';
import { FONTS } from '../../../../sim/script/draw/fonts.js';

const CHARACTERS = [
  ...Array.from({ length: 94 }, (_, at) => String.fromCharCode(33 + at)),
  ...'ÑñÁçÜ¿',
];

test.each([
  ['6x8', 5, 8],
  ['8x8', 7, 8],
  ['8x15', 7, 15],
])('every glyph of %s has ink, within %i × %i, and is its own', (name, width, height) => {
  const glyphs = CHARACTERS.map(FONTS[name].glyphOf);
  expect(glyphs.filter((strokes) => strokes.length === 0)).toEqual([]);
  expect(Math.max(...glyphs.flat().map(({ x, length }) => x + length))).toBe(width);
  expect(Math.max(...glyphs.flat().map(({ y }) => y + 1))).toBe(height);
  expect(new Set(glyphs.map((strokes) => JSON.stringify(strokes))).size).toBe(CHARACTERS.length);
});

test('a dot is lit from just above half of any channel', () => {
  expect([0x808080, 0x000081, 0x810000].map(isLit)).toEqual([false, true, true]);
});

test('dots become bytes across, with bit 7 on the left, or down, with bit 0 on top', () => {
  const shape = { kind: 'rect', x: 7, y: 7, width: 2, height: 1, colour: 0xffffff };
  const bytes = (way) =>
    patchesOf(shape, { width: 16, height: 16 }, way).map(({ column, row, bits }) => [
      column,
      row,
      bits,
    ]);
  expect(bytes('across')).toEqual([
    [0, 7, 0x01],
    [1, 7, 0x80],
  ]);
  expect(bytes('down')).toEqual([
    [7, 0, 0x80],
    [8, 0, 0x80],
  ]);
});

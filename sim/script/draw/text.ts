import { glyphOf } from './font.js';
import { FONTS } from './fonts.js';
import type { Block, Text } from './shapes.js';

/** The ink of the text, and no background. A character that the font lacks leaves a gap. */
export function* textBlocks({ x, y, text, colour, scale, font = '5x7' }: Text): Generator<Block> {
  const { cell, glyphOf: strokesOf } = FONTS[font];
  let left = 0;
  let top = 0;
  for (const character of text) {
    if (character === '\n') {
      left = 0;
      top += cell.height;
      continue;
    }
    for (const stroke of strokesOf(character) ?? []) {
      yield {
        x: x + (left + stroke.x) * scale,
        y: y + (top + stroke.y) * scale,
        width: stroke.length * scale,
        height: scale,
        colour,
      };
    }
    left += cell.width;
  }
}

/** The first character of `text` that the font cannot draw. */
export function missingCharacter(text: string): string | undefined {
  for (const character of text) {
    if (character !== '\n' && !glyphOf(character)) return character;
  }
  return undefined;
}

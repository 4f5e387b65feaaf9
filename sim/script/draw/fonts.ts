import { CELL, glyphOf, type Stroke } from './font.js';
import type { Size } from './shapes.js';

/** `5x7` has a cell of 6 × 9. The others fill displays whose memory is in bytes of eight rows. */
export type FontName = '5x7' | '6x8' | '8x8' | '8x15';

export interface Font {
  readonly cell: Size;
  /** The ink of one composed character, or `undefined` if the font lacks it. */
  readonly glyphOf: (character: string) => readonly Stroke[] | undefined;
}

/** Every font has the same glyphs, since each is made from the first. */
export const FONTS: Readonly<Record<FontName, Font>> = {
  '5x7': { cell: CELL, glyphOf },
  '6x8': derived({ width: 6, height: 8 }, inEightRows),
  '8x8': derived({ width: 8, height: 8 }, (strokes) => bold(inEightRows(strokes))),
  '8x15': derived({ width: 8, height: 16 }, (strokes) => tall(bold(inEightRows(strokes)))),
};

function derived(cell: Size, change: (strokes: readonly Stroke[]) => Stroke[]): Font {
  return {
    cell,
    glyphOf(character) {
      const strokes = glyphOf(character);
      return strokes && change(strokes);
    },
  };
}

/** A glyph with an accent in the top row stays a row lower, and loses any tail. */
function inEightRows(strokes: readonly Stroke[]): Stroke[] {
  const rise = strokes.some(({ y }) => y === 0) ? 0 : 1;
  return strokes.map((stroke) => ({ ...stroke, y: stroke.y - rise })).filter(({ y }) => y < 8);
}

/** Seven columns from five: the outer two are doubled, so stems thicken and gaps stay open. */
function bold(strokes: readonly Stroke[]): Stroke[] {
  const edgeOf = (column: number): number => column + Number(column > 0) + Number(column > 4);
  return strokes.map(({ x, y, length }) => ({
    x: edgeOf(x),
    y,
    length: edgeOf(x + length) - edgeOf(x),
  }));
}

/** Each row twice, but for the tail's. */
function tall(strokes: readonly Stroke[]): Stroke[] {
  return strokes.flatMap((stroke) =>
    (stroke.y < 7 ? [0, 1] : [0]).map((extra) => ({ ...stroke, y: 2 * stroke.y + extra })),
  );
}

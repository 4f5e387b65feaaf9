import { visibleBlocks } from './draw/blocks.js';
import { toRgb565 } from './draw/colour.js';
import type { Shape, Size } from './draw/shapes.js';
import { IS_CURSOR } from './plain-operations.js';

export const SCREEN: Size = { width: 240, height: 320 };

/** A cursor and a draw for each run of one colour, two values each as in `Operations`. */
export function packShape(shape: Shape): number[] {
  const values: number[] = [];
  let [left, top, lastColour, count] = [0, 0, -1, 0];
  for (const block of visibleBlocks(shape, SCREEN)) {
    const { x, width } = block;
    const colour = toRgb565(block.colour);
    for (let y = block.y; y < block.y + block.height; y++) {
      // The panel wraps to the cursor's column, so only a run from column 0 goes on to the next row.
      const follows = (y === top || left === 0) && (y - top) * SCREEN.width + x - left === count;
      if (follows && colour === lastColour) {
        values[values.length - 1] = count += width;
      } else {
        values.push(x | IS_CURSOR, y, colour, width);
        left = x;
        top = y;
        lastColour = colour;
        count = width;
      }
    }
  }
  return values;
}

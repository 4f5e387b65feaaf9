import type { Picture } from '../../picture.js';
import { rgb, type Rgb } from './colour.js';
import type { Block, Image, Point, Size } from './shapes.js';

/** A panel that is only written to cannot blend, so a pixel is either drawn or left out. */
const LEAST_DRAWN_ALPHA = 128;

export function colourAt({ width, rgba }: Picture, x: number, y: number): Rgb | undefined {
  const at = (y * width + x) * 4;
  if ((rgba[at + 3] ?? 0) < LEAST_DRAWN_ALPHA) return undefined;
  return rgb(rgba[at] ?? 0, rgba[at + 1] ?? 0, rgba[at + 2] ?? 0);
}

/** The runs of equal colour in each row, as far as the screen reaches. */
export function* imageBlocks({ x, y, picture }: Image, screen: Size): Generator<Block> {
  const columns = Math.min(picture.width, screen.width - x);
  const rows = Math.min(picture.height, screen.height - y);
  for (let row = 0; row < rows; row++) {
    for (let start = 0, end = 1; start < columns; start = end++) {
      const colour = colourAt(picture, start, row);
      while (end < columns && colourAt(picture, end, row) === colour) end++;
      if (colour === undefined) continue;
      yield { x: x + start, y: y + row, width: end - start, height: 1, colour };
    }
  }
}

/** The last screen column and row in which the image draws anything. */
export function imageReach({ x, y, picture }: Image): Point | undefined {
  let right = -1;
  let bottom = -1;
  for (let row = picture.height - 1; row >= 0; row--) {
    let column = picture.width - 1;
    while (column > right && colourAt(picture, column, row) === undefined) column--;
    if (column > right) bottom = Math.max(bottom, row);
    right = column;
  }
  return right < 0 ? undefined : { x: x + right, y: y + bottom };
}

import type { Picture } from '../../picture.js';
import type { Half } from './half.js';
import { COLUMNS, SCREEN } from './instructions.js';

const LIT = [0xf0, 0xf6, 0xff, 0xff];
const GROUND = [0x08, 0x14, 0x38, 0xff];

/** The two halves side by side, as on a module with white dots on dark blue. */
export function glassOf(halves: readonly Half[]): Picture {
  const { width, height } = SCREEN;
  const rgba = new Uint8Array(4 * width * height);
  halves.forEach((half, side) => {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < COLUMNS; x++)
        rgba.set(half.isLit(x, y) ? LIT : GROUND, 4 * (y * width + side * COLUMNS + x));
    }
  });
  return { width, height, rgba };
}

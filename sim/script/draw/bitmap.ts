import { visibleBlocks } from './blocks.js';
import type { Rgb } from './colour.js';
import type { Shape, Size } from './shapes.js';

/** On a one-bit display a dot is lit by any colour with a channel above half: red, but not navy. */
export function isLit(colour: Rgb): boolean {
  return Math.max(colour >> 16, (colour >> 8) & 0xff, colour & 0xff) > 0x80;
}

/** The dots of one byte of display memory that a shape touches, and those of them that it lights. */
export interface Patch {
  readonly column: number;
  readonly row: number;
  mask: number;
  bits: number;
}

/**
 * A shape as changes to bytes of eight dots, in order of row and column. In `across` bytes bit 7 is
 * the leftmost dot, and in `down` bytes bit 0 is the top one.
 */
export function patchesOf(shape: Shape, screen: Size, bytes: 'across' | 'down'): Patch[] {
  const patches = new Map<number, Patch>();
  for (const { x: left, y: top, width, height, colour } of visibleBlocks(shape, screen)) {
    for (let y = top; y < top + height; y++) {
      for (let x = left; x < left + width; x++) {
        const [column, row, bit] =
          bytes === 'across' ? [x >> 3, y, 0x80 >> (x & 7)] : [x, y >> 3, 1 << (y & 7)];
        const patch = patches.get(row * screen.width + column) ?? { column, row, mask: 0, bits: 0 };
        patches.set(row * screen.width + column, patch);
        patch.mask |= bit;
        if (isLit(colour)) patch.bits |= bit;
      }
    }
  }
  return [...patches.values()].sort((a, b) => a.row - b.row || a.column - b.column);
}

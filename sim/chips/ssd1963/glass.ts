import type { Picture } from '../../picture.js';
import { Op } from './commands.js';
import { MEMORY, Mode, type Registers } from './registers.js';

const CHEQUER = { dark: 0x666666, light: 0x999999, square: 8 };

/** What the panel shows. Where it shows nothing it is white. */
export function renderGlass(cells: Int32Array, registers: Registers, isLit: boolean): Picture {
  const { width, height } = registers.screen;
  const rgba = new Uint8Array(width * height * 4).fill(255);
  const mode = registers.byte(Op.madctl);
  for (let y = 0; isLit && y < height; y++) {
    const line = mode & Mode.mirrorY ? height - 1 - y : y;
    if (registers.isBlank(line)) continue;
    const row = registers.scrolled(line, registers.panel.height);
    for (let x = 0, at = y * width * 4; x < width; x++, at += 4) {
      const cell = cells[row * MEMORY.width + (mode & Mode.mirrorX ? width - 1 - x : x)] ?? 0;
      const blank = (x ^ y) & CHEQUER.square ? CHEQUER.dark : CHEQUER.light;
      const colour = cell === 0 ? blank : shown(cell, registers);
      rgba[mode & Mode.bgr ? at + 2 : at] = colour >> 16;
      rgba[at + 1] = colour >> 8;
      rgba[mode & Mode.bgr ? at : at + 2] = colour;
    }
  }
  return { width, height, rgba };
}

function shown(cell: number, { idle, inverted }: Registers): number {
  const colour = inverted ? ~cell : cell;
  return idle ? ((colour >> 7) & 0x010101) * 255 : colour;
}

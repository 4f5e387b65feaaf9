import type { Picture } from '../../picture.js';
import { Op } from './commands.js';
import { colour666, NEVER_WRITTEN, swapRedAndBlue, to565 } from './pixels.js';
import { BGR, HEIGHT, ML, WIDTH, type Registers } from './registers.js';

const BLANK = 255;
/** No six-bit channel widens to either grey, so no drawing can be mistaken for the chequer. */
const CHEQUER_DARK = 0x66;
const CHEQUER_LIGHT = 0x99;
const CHEQUER_SQUARE = 8;

export function blankGlass(): Picture {
  return { width: WIDTH, height: HEIGHT, rgba: new Uint8Array(WIDTH * HEIGHT * 4).fill(BLANK) };
}

/** What the portrait glass shows once the present settings have taken effect. */
export function renderGlass(cells: Int32Array, registers: Registers): Picture {
  const picture = blankGlass();
  if (!registers.awake || !registers.displayOn) return picture;
  const { rgba } = picture;
  const inversion = registers.inverted === registers.normallyWhite ? 0x3ffff : 0;
  const level = registers.idle ? topBitOnly : widen;
  for (let y = 0; y < HEIGHT; y++) {
    const row = rowOnLine(registers, registers.glassY(y));
    if (row === undefined) continue;
    for (let x = 0, at = y * WIDTH * 4; x < WIDTH; x++, at += 4) {
      const cell = cells[row * WIDTH + registers.glassX(x)] ?? NEVER_WRITTEN;
      if (cell === NEVER_WRITTEN) {
        rgba[at] =
          rgba[at + 1] =
          rgba[at + 2] =
            (x ^ y) & CHEQUER_SQUARE ? CHEQUER_DARK : CHEQUER_LIGHT;
        continue;
      }
      const colour = colourOnGlass(cell, registers) ^ inversion;
      rgba[at] = level(colour >> 12);
      rgba[at + 1] = level((colour >> 6) & 63);
      rgba[at + 2] = level(colour & 63);
    }
  }
  return picture;
}

/** The memory behind a place on the glass: mirrored and colour-swapped as wired, but no more. */
export function memory565(
  cells: Int32Array,
  registers: Registers,
  x: number,
  y: number,
): number | undefined {
  if (x < 0 || x >= WIDTH || y < 0 || y >= HEIGHT) return undefined;
  const cell = cells[registers.glassY(y) * WIDTH + registers.glassX(x)] ?? NEVER_WRITTEN;
  return cell === NEVER_WRITTEN ? undefined : to565(colourOnGlass(cell, registers));
}

/** The LT24's colour filters are in blue, green, red order. */
function colourOnGlass(cell: number, registers: Registers): number {
  return registers.access & BGR ? colour666(cell) : swapRedAndBlue(colour666(cell));
}

/** The memory row that a display line shows, or undefined if the line is blank. */
function rowOnLine(registers: Registers, line: number): number | undefined {
  if (registers.partial) {
    const start = registers.pair(Op.partialArea, 0);
    const end = registers.pair(Op.partialArea, 1);
    const shown = start <= end ? line >= start && line <= end : line >= start || line <= end;
    return shown ? line : undefined;
  }
  if (!registers.scrolling) return line;
  const last = HEIGHT - 1;
  return registers.access & ML
    ? last - scrolled(registers, last - line)
    : scrolled(registers, line);
}

function scrolled(registers: Registers, line: number): number {
  const [top, height, bottom] = registers.scrollAreas;
  if (top + height + bottom !== HEIGHT || line < top || line >= top + height) return line;
  const offset = (registers.pair(Op.scrollStart, 0) - top + line - top) % height;
  return top + ((offset + height) % height);
}

function widen(channel: number): number {
  return (channel << 2) | (channel >> 4);
}

function topBitOnly(channel: number): number {
  return channel & 32 ? 255 : 0;
}

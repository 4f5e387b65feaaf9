import type { Picture } from '../../picture.js';
import type { Point } from '../chip.js';
import { colour666, NEVER_WRITTEN, swapRedAndBlue, to565 } from './pixels.js';
import { BGR, ML, type Registers } from './registers.js';

const BLANK = 255;
/** No six-bit channel widens to either grey, so no drawing can be mistaken for the chequer. */
const CHEQUER_DARK = 0x66;
const CHEQUER_LIGHT = 0x99;
const CHEQUER_SQUARE = 8;

export function blankGlass({ model }: Registers): Picture {
  const { width, height } = model.glass;
  return { width, height, rgba: new Uint8Array(width * height * 4).fill(BLANK) };
}

/** What the portrait glass shows once the present settings have taken effect. */
export function renderGlass(cells: Int32Array, registers: Registers): Picture {
  const picture = blankGlass(registers);
  const { model, settings } = registers;
  if (!registers.awake || !registers.displayOn || settings.gatesOff || settings.needsSync)
    return picture;
  const { width, height, rgba } = picture;
  const isInverted = model.glass.isInverted ?? registers.beganInverted;
  const inversion = (registers.inverted !== settings.inverts) !== isInverted ? 0x3ffff : 0;
  const level = registers.idle ? topBitOnly : widen;
  for (let y = 0; y < height; y++) {
    const row = rowOnLine(registers, lineAt(registers, y));
    if (row === undefined) continue;
    for (let x = 0, at = y * width * 4; x < width; x++, at += 4) {
      const cell = cells[row * model.width + columnAt(registers, x)] ?? NEVER_WRITTEN;
      if (cell === NEVER_WRITTEN) {
        rgba.fill((x ^ y) & CHEQUER_SQUARE ? CHEQUER_DARK : CHEQUER_LIGHT, at, at + 3);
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
  const { width, glass } = registers.model;
  if (x < 0 || x >= glass.width || y < 0 || y >= glass.height) return undefined;
  const cell = cells[lineAt(registers, y) * width + columnAt(registers, x)] ?? NEVER_WRITTEN;
  return cell === NEVER_WRITTEN ? undefined : to565(colourOnGlass(cell, registers));
}

/** The place on the glass in front of a cell, if there is one. */
export function placeOf(registers: Registers, cell: number): Point | undefined {
  const { width, glass } = registers.model;
  const x = registers.panelX(cell % width) - glass.x;
  const y = registers.panelY(Math.floor(cell / width)) - glass.y;
  if (x < 0 || x >= glass.width || y < 0 || y >= glass.height) return undefined;
  return glass.isTurned ? { x: glass.width - 1 - x, y: glass.height - 1 - y } : { x, y };
}

function columnAt(registers: Registers, x: number): number {
  const { glass } = registers.model;
  return registers.panelX(glass.x + (glass.isTurned ? glass.width - 1 - x : x));
}

function lineAt(registers: Registers, y: number): number {
  const { glass } = registers.model;
  return registers.panelY(glass.y + (glass.isTurned ? glass.height - 1 - y : y));
}

function colourOnGlass(cell: number, { access, model }: Registers): number {
  const isMatched = ((access & BGR) !== 0) === model.glass.isBgr;
  return isMatched ? colour666(cell) : swapRedAndBlue(colour666(cell));
}

/** The memory row that a display line shows, or undefined if the line is blank. */
function rowOnLine(registers: Registers, gate: number): number | undefined {
  const { height } = registers.model;
  const line = registers.settings.interlaces ? (gate >> 1) + (gate & 1) * (height / 2) : gate;
  if (line >= registers.lines || registers.isBlank(line)) return undefined;
  return registers.access & ML
    ? height - 1 - registers.scrolled(height - 1 - line, height)
    : registers.scrolled(line, height);
}

function widen(channel: number): number {
  return (channel << 2) | (channel >> 4);
}

function topBitOnly(channel: number): number {
  return channel & 32 ? 255 : 0;
}

import type { Picture } from '../../picture.js';
import { LEAST_WIDTH_FIELD, MEMORY_BYTES, Reg, SCREEN } from './address-map.js';
import { bitOf, reachOf, type Layout } from './layout.js';
import { ENTRIES } from './palette.js';
import type { Registers } from './registers.js';
import type { S1d13705Reporter } from './rules.js';

/** In memory, a byte that was never written. */
export const UNWRITTEN = -1;

const TFT_OR_COLOUR = 0xa0;
const BLANK = 0x08;
const INVERT = 0x01;
const POWER_OFF = 0x08;
/** No multiples of 17, so no palette colour can be mistaken for the chequer. */
const CHEQUER_DARK = 0x686868;
const CHEQUER_LIGHT = 0x989898;
const CHEQUER_SQUARE = 8;

/** What the panel shows. It has the size in the registers, once they hold one. */
export function renderPanel(memory: Int16Array, registers: Registers): Picture {
  const { layout } = registers;
  const hasSize = registers.at(Reg.width) >= LEAST_WIDTH_FIELD && layout.height > 1;
  const { width, height } = hasSize ? layout : SCREEN;
  const isShown = hasSize && hidingRegister(registers) === undefined;
  const inversion = registers.at(Reg.display) & INVERT ? 0xffffff : 0;
  const colours = coloursOf(registers);
  const rgba = new Uint8Array(width * height * 4);
  const view = new DataView(rgba.buffer);
  const colourAt = (x: number, y: number): number => {
    const colour = colours[entryAt(memory, layout, x, y) ?? ENTRIES];
    if (colour !== undefined) return colour ^ inversion;
    return (x ^ y) & CHEQUER_SQUARE ? CHEQUER_DARK : CHEQUER_LIGHT;
  };
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      view.setInt32(at, ((isShown ? colourAt(x, y) : 0) << 8) | 0xff);
    }
  }
  return { width, height, rgba };
}

/** Judges the settings that a run ends with. On the way there, any mixture may be passed through. */
export function judgePanel(
  memory: Int16Array,
  registers: Registers,
  reporter: S1d13705Reporter,
): void {
  const { layout } = registers;
  const hiding = hidingRegister(registers);
  if (hiding !== undefined && memory.some((byte) => byte !== UNWRITTEN)) {
    reporter.report('not-shown', hiding, registers.at(hiding));
  }
  if (!registers.isRunning) return;
  if (registers.at(Reg.width) < LEAST_WIDTH_FIELD) {
    reporter.report('panel-width', registers.at(Reg.width));
    return;
  }
  if (!isColour(registers) && layout.depth === 8) reporter.report('mono-depth');
  if (layout.size1 === 0 && !layout.isPortrait) reporter.report('split-zero');
  const outside = reachOf(layout).find((address) => address < 0 || address >= MEMORY_BYTES);
  if (outside !== undefined) reporter.report('past-memory', outside);
  const colours = coloursOf(registers);
  for (let y = 0; y < layout.height; y++) {
    for (let x = 0; x < layout.width; x++) {
      const entry = entryAt(memory, layout, x, y);
      if (entry !== undefined && colours[entry] === undefined) {
        reporter.report('palette-unset', entry);
        return;
      }
    }
  }
}

function hidingRegister(registers: Registers): number | undefined {
  if (!registers.isRunning || registers.at(Reg.power) & POWER_OFF) return Reg.power;
  return registers.at(Reg.display) & BLANK ? Reg.display : undefined;
}

function isColour(registers: Registers): boolean {
  return (registers.at(Reg.panel) & TFT_OR_COLOUR) !== 0;
}

function coloursOf(registers: Registers): (number | undefined)[] {
  return Array.from({ length: ENTRIES }, (_, entry) =>
    registers.palette.colour(entry, isColour(registers)),
  );
}

function entryAt(memory: Int16Array, layout: Layout, x: number, y: number): number | undefined {
  const bit = bitOf(layout, x, y);
  const byte = memory[bit >> 3] ?? UNWRITTEN;
  if (byte === UNWRITTEN) return undefined;
  return (byte >> (8 - layout.depth - (bit & 7))) & ((1 << layout.depth) - 1);
}

import type { Picture } from '../../picture.js';
import { characterRow } from './characters.js';
import { bandsOf, cellOf, lineStart, SCREEN, shownColumns, type Band } from './layout.js';
import type { DisplayMemory } from './memory.js';
import { Overlay, type Registers } from './registers.js';

const LIT = [0xf0, 0xf6, 0xff, 0xff];
const DARK = [0x08, 0x14, 0x38, 0xff];
const CURSOR_DUTY = 0.7;
const BLOCK_DUTY = 0.5;

/** Whether something that flashes once in so many frames, lit for this share of them, is lit. */
export type Phase = (frames: number, duty: number) => boolean;

/** What the glass shows. Each dot is first worked out with a bit for each layer. */
export function render(registers: Registers, memory: DisplayMemory, isLit: Phase): Picture {
  const dots = new Uint8Array(SCREEN.width * SCREEN.height);
  const shows = (attribute: number, frames: number, duty: number): boolean =>
    attribute === 1 || (attribute > 1 && isLit(attribute === 2 ? 32 : frames, duty));
  const cursorLayer = registers.overlay & Overlay.threeLayers ? 2 : 0;
  const showsCursor = memory.hasCursor && shows(registers.attributes & 3, 64, CURSOR_DUTY);
  for (const band of registers.isOn && !registers.isAsleep ? bandsOf(registers) : []) {
    if (shows(band.attribute, 4, BLOCK_DUTY)) drawBand(dots, band, registers, memory);
    if (showsCursor && band.layer === cursorLayer) drawCursor(dots, band, registers, memory);
  }
  const rgba = new Uint8Array(4 * dots.length);
  const colours = new Uint32Array(Uint8Array.from([...DARK, ...LIT]).buffer);
  const pixels = new Uint32Array(rgba.buffer);
  const mixing = registers.overlay & Overlay.mixing;
  for (let at = 0; at < dots.length; at++) pixels[at] = colours[mix(dots[at] ?? 0, mixing)] ?? 0;
  return { ...SCREEN, rgba };
}

function mix(layers: number, mixing: number): number {
  const first = layers & 1;
  const second = (layers >> 1) & 1;
  const both = mixing === 1 ? first ^ second : mixing === 2 ? first & second : first | second;
  return both | (layers >> 2);
}

function light(dots: Uint8Array, x: number, y: number, layer: number): void {
  const at = y * SCREEN.width + x;
  if (x >= 0 && x < SCREEN.width) dots[at] = (dots[at] ?? 0) | (1 << layer);
}

function drawBand(dots: Uint8Array, band: Band, registers: Registers, memory: DisplayMemory): void {
  const { cellWidth, dotScroll, pitch } = registers;
  const columns = shownColumns(registers);
  for (let y = band.origin; y < band.bottom; y++) {
    const first = lineStart(band, pitch, y);
    const row = (y - band.origin) % band.rowHeight;
    for (let column = 0; column < columns; column++) {
      const byte = memory.at(first + column);
      const bits = band.isText ? characterRow(byte, row, registers, memory) : byte;
      for (let dot = 0; bits !== 0 && dot < cellWidth; dot++)
        if (bits & (0x80 >> dot)) light(dots, column * cellWidth + dot - dotScroll, y, band.layer);
    }
  }
}

function drawCursor(
  dots: Uint8Array,
  band: Band,
  registers: Registers,
  memory: DisplayMemory,
): void {
  const cell = cellOf(band, registers, memory, memory.cursor);
  if (!cell) return;
  const { cursorWidth, cursorLastRow, isBlockCursor } = registers;
  const bottom = Math.min(cell.y + cursorLastRow + 1, band.bottom);
  for (let y = cell.y + (isBlockCursor ? 0 : cursorLastRow); y < bottom; y++)
    for (let x = cell.x; x < cell.x + cursorWidth; x++) light(dots, x, y, band.layer);
}

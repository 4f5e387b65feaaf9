import type { Block, Size } from '../../script/index.js';
import type { DisplayMemory } from './memory.js';
import { Mode, Overlay, type Registers } from './registers.js';

export const SCREEN: Size = { width: 320, height: 240 };

/** A screen block: the lines of one layer that show one stretch of memory. */
export interface Band {
  readonly layer: number;
  readonly start: number;
  readonly top: number;
  /** The first line below it. */
  readonly bottom: number;
  readonly isText: boolean;
  /** The first line of its first row, and the lines in a row. */
  readonly origin: number;
  readonly rowHeight: number;
  /** 0 off, 1 steady, 2 and 3 flashing. */
  readonly attribute: number;
}

/** Where the four screen blocks lie, in order of layer. */
export function bandsOf(registers: Registers): Band[] {
  const { mode, overlay, starts, heights, attributes, cellHeight, lines } = registers;
  const hasThree = (overlay & Overlay.threeLayers) !== 0;
  const band = (block: 1 | 2 | 3 | 4, layer: number, top: number, bottom: number): Band => {
    const graphics = block === 1 ? Overlay.graphics1 : Overlay.graphics3;
    const isText = block % 2 === 1 && !hasThree && !(overlay & graphics);
    return {
      ...{ layer, top, isText },
      start: starts[block - 1] ?? 0,
      bottom: Math.min(bottom, lines, SCREEN.height),
      origin: top + Number(isText && !(mode & Mode.noOffset)),
      rowHeight: isText ? cellHeight : 1,
      attribute: (attributes >> (block === 4 ? 4 : 2 * block)) & 3,
    };
  };
  const [first, second] = heights;
  const half = lines >> 1;
  if (mode & Mode.dualPanel) {
    return [
      band(1, 0, 0, Math.min(first, half)),
      band(3, 0, half, lines),
      band(2, 1, 0, Math.min(second, half)),
      band(4, 1, half, lines),
    ];
  }
  const third = hasThree
    ? band(3, 2, 0, lines)
    : band(3, first <= second ? 0 : 1, Math.min(first, second), lines);
  return [band(1, 0, 0, first), band(2, 1, 0, second), third];
}

export type Cell = Omit<Block, 'colour'>;

/** The dots in which a band shows an address. They may reach past the edge of the glass. */
export function cellOf(
  { start, origin, bottom, rowHeight }: Band,
  { pitch, columns, cellWidth, dotScroll }: Registers,
  memory: DisplayMemory,
  address: number,
): Cell | undefined {
  const offset = memory.wrap(address - start);
  const row = pitch === 0 ? 0 : Math.floor(offset / pitch);
  const column = offset - row * pitch;
  const [x, y] = [column * cellWidth - dotScroll, origin + row * rowHeight];
  if (column >= columns || x >= SCREEN.width || y >= bottom) return undefined;
  return { x, y, width: cellWidth, height: Math.min(rowHeight, bottom - y) };
}

/** The address of the leftmost byte on one of a band's lines. */
export function lineStart({ start, origin, rowHeight }: Band, pitch: number, y: number): number {
  return start + Math.floor((y - origin) / rowHeight) * pitch;
}

/** The bytes of a line that reach the glass. */
export function shownColumns({ columns, cellWidth, dotScroll }: Registers): number {
  return Math.min(columns, Math.ceil((SCREEN.width + dotScroll) / cellWidth));
}

/** An address that an enabled block shows, and that was never written. */
export function firstUnwritten(registers: Registers, memory: DisplayMemory): number | undefined {
  const columns = shownColumns(registers);
  for (const band of bandsOf(registers).filter(({ attribute }) => attribute !== 0)) {
    for (let y = band.origin; y < band.bottom; y += band.rowHeight) {
      const first = lineStart(band, registers.pitch, y);
      for (let address = first; address < first + columns; address++)
        if (!memory.isWritten(address)) return memory.wrap(address);
    }
  }
  return undefined;
}

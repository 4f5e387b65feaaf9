import type { Point } from '../chip.js';
import { Reg } from './address-map.js';

/** Rows of the image that follow each other in memory: screen 1, or screen 2. */
interface Band {
  readonly firstBit: number;
  readonly firstRow: number;
  readonly rows: number;
}

/** Where the registers put each pixel. Memory is counted in bits, the highest of a byte first. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  /** The image's rows are then the panel's columns, read from the bottom. */
  readonly isPortrait: boolean;
  /** Pixels in a row of the image. */
  readonly columns: number;
  readonly strideBits: number;
  /** The field of registers 12 and 13. */
  readonly size1: number;
  readonly bands: readonly Band[];
}

/** Screen 1 has `extraLine` lines more than its size. */
export function layoutOf(registers: Uint8Array, extraLine: number): Layout {
  const byte = (index: number): number => registers[index] ?? 0;
  const pair = (index: number): number => byte(index) | (byte(index + 1) << 8);
  const [width, height] = [(byte(Reg.width) + 1) * 8, pair(Reg.height) + 1];
  const depth = 1 << (byte(Reg.display) >> 6);
  const start1 = pair(Reg.start1) | (byte(Reg.start1Top) << 16);
  const size1 = pair(Reg.size1);
  const isPortrait = (byte(Reg.portrait) & 0x80) !== 0;
  const common = { width, height, depth, isPortrait, size1 };
  if (isPortrait) {
    const bands = [{ firstBit: (start1 + 1) * 8 - height * depth, firstRow: 0, rows: width }];
    return { ...common, columns: height, strideBits: (byte(Reg.portraitBytes) || 256) * 8, bands };
  }
  const split = Math.min(size1 + extraLine, height);
  const bands = [
    { firstBit: start1 * 16, firstRow: 0, rows: split },
    { firstBit: pair(Reg.start2) * 16, firstRow: split, rows: height - split },
  ].filter(({ rows }) => rows > 0);
  const strideBits = width * depth + byte(Reg.extraWords) * 16;
  return { ...common, columns: width, strideBits, bands };
}

export function bitOf(layout: Layout, x: number, y: number): number {
  const { isPortrait, height, bands, strideBits, depth } = layout;
  const row = isPortrait ? x : y;
  const band = bands[1] && row >= bands[1].firstRow ? bands[1] : bands[0];
  const column = isPortrait ? height - 1 - y : x;
  return (band?.firstBit ?? 0) + (row - (band?.firstRow ?? 0)) * strideBits + column * depth;
}

/** The places on the panel that show a byte of memory. */
export function placesOf(layout: Layout, address: number): Point[] {
  const { isPortrait, height, bands, strideBits, depth, columns } = layout;
  const places: Point[] = [];
  for (const { firstBit, firstRow, rows } of bands) {
    for (let bit = address * 8 - firstBit, end = bit + 8; bit < end; bit += depth) {
      const [row, column] = [Math.floor(bit / strideBits), (bit % strideBits) / depth];
      if (bit < 0 || row >= rows || column >= columns) continue;
      places.push(
        isPortrait ? { x: row, y: height - 1 - column } : { x: column, y: firstRow + row },
      );
    }
  }
  return places;
}

/** The first and last address of each screen. */
export function reachOf({ bands, strideBits, columns, depth }: Layout): number[] {
  return bands.flatMap(({ firstBit, rows }) => [
    firstBit >> 3,
    (firstBit + (rows - 1) * strideBits + columns * depth - 1) >> 3,
  ]);
}

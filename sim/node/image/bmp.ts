// The BMP packages give no palette indices, which a chip with a colour table needs.
import type { Indexed, Picture } from '../../picture.js';
import { readBmpHeader, type BmpHeader } from './bmp-header.js';
import { blankPicture, damaged } from './image-file.js';

/** Takes one pixel as the file codes it. `row` counts in the file's order. */
type Put = (column: number, row: number, pixel: number) => void;
type Store = (at: number, pixel: number) => void;

export function decodeBmp(file: Buffer): Picture {
  const header = readBmpHeader(file);
  const { width, height, topDown, depth } = header;
  const picture = blankPicture('BMP', width, height);
  const { rgba } = picture;
  const indexed =
    depth <= 8
      ? { indices: new Uint8Array(width * height), palette: paletteOf(header) }
      : undefined;
  const store = indexed ? paletteStore(indexed, rgba) : maskStore(header, rgba);
  const read = header.runLengthCoded ? readRuns : readRows;
  read(file.subarray(header.pixelsAt), header, (column, row, pixel) =>
    store(((topDown ? row : height - 1 - row) * width + column) * 4, pixel),
  );
  if (indexed) return { ...picture, indexed };
  fillUnusedAlpha(rgba);
  return picture;
}

function paletteOf({ palette, paletteStride, depth }: BmpHeader): number[] {
  const entries = Math.floor((palette.length + paletteStride - 3) / paletteStride);
  return Array.from({ length: Math.min(entries, 1 << depth) }, (_, index) =>
    littleEndianValue(palette.subarray(index * paletteStride), 0, 24),
  );
}

function paletteStore({ indices, palette }: Indexed, rgba: Uint8Array): Store {
  return (at, index) => {
    const colour = palette[index];
    if (colour === undefined) throw damaged('BMP', 'a pixel is not in its palette');
    indices[at / 4] = index;
    for (let part = 0; part < 3; part++) rgba[at + part] = colour >> (16 - 8 * part);
    rgba[at + 3] = 255;
  };
}

function maskStore({ masks }: BmpHeader, rgba: Uint8Array): Store {
  return (at, pixel) => {
    for (let part = 0; part < 4; part++) {
      const mask = masks[part] ?? 0;
      if (mask !== 0) rgba[at + part] = Math.round((((pixel & mask) >>> 0) * 255) / (mask >>> 0));
    }
  };
}

/** Many programs leave every alpha at zero to mean that there is none. */
function fillUnusedAlpha(rgba: Uint8Array): void {
  for (let at = 3; at < rgba.length; at += 4) if (rgba[at] !== 0) return;
  for (let at = 3; at < rgba.length; at += 4) rgba[at] = 255;
}

function readRows(data: Uint8Array, { width, height, depth }: BmpHeader, put: Put): void {
  const stride = Math.ceil((width * depth) / 32) * 4;
  if (data.length < stride * (height - 1) + (width * depth) / 8) {
    throw damaged('BMP', 'it is cut short');
  }
  for (let row = 0; row < height; row++) {
    const bytes = data.subarray(row * stride);
    for (let column = 0; column < width; column++) {
      put(column, row, (depth <= 8 ? packedValue : littleEndianValue)(bytes, column, depth));
    }
  }
}

/** Value number `index` of a row that packs values of 1, 2, 4 or 8 bits, high bits first. */
function packedValue(row: Uint8Array, index: number, bits: number): number {
  const bit = index * bits;
  return ((row[bit >> 3] ?? 0) >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
}

function littleEndianValue(row: Uint8Array, index: number, bits: number): number {
  const size = bits >> 3;
  let value = 0;
  for (let byte = 0; byte < size; byte++) value |= (row[index * size + byte] ?? 0) << (byte * 8);
  return value;
}

const END_OF_ROW = 0;
const END_OF_IMAGE = 1;
const SKIP = 2;

/** Pixels that the codes skip stay transparent. */
function readRuns(data: Uint8Array, { width, height, depth }: BmpHeader, put: Put): void {
  const perByte = 8 / depth;
  let at = 0;
  let column = 0;
  let row = 0;
  const next = (): number => {
    const byte = data[at++];
    if (byte === undefined) throw damaged('BMP', 'it is cut short');
    return byte;
  };
  /** Puts `count` pixels from the byte at `start` on, going round after `period` of them. */
  const putRun = (count: number, start: number, period: number): void => {
    for (let index = 0; index < count && column < width; index++) {
      put(column++, row, packedValue(data, start * perByte + (index % period), depth));
    }
  };

  while (row < height - 1 || (row < height && column < width)) {
    const count = next();
    const code = next();
    if (count > 0) putRun(count, at - 1, perByte);
    else if (code === END_OF_IMAGE) return;
    else if (code === END_OF_ROW) [column, row] = [0, row + 1];
    else if (code === SKIP) [column, row] = [column + next(), row + next()];
    else {
      const start = at;
      for (let left = Math.ceil(code / perByte / 2) * 2; left > 0; left--) next();
      putRun(code, start, code);
    }
  }
}

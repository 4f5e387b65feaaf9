// The PNG libraries need Node, or misread interlaced files of fewer than 8 bits, and inflate without
// a bound.
import type { Picture } from '../../picture.js';
import { blankPicture, damaged, packedValue, viewOf } from './image-file.js';
import { chunksOf, inflatePixels } from './png-chunks.js';

const INDEXED = 3;
const COLOUR_TYPES = new Map([
  [0, { channels: 1, depths: [1, 2, 4, 8, 16] }],
  [2, { channels: 3, depths: [8, 16] }],
  [INDEXED, { channels: 1, depths: [1, 2, 4, 8] }],
  [4, { channels: 2, depths: [8, 16] }],
  [6, { channels: 4, depths: [8, 16] }],
]);

type Pass = readonly [left: number, top: number, xStep: number, yStep: number];
const WHOLE: readonly Pass[] = [[0, 0, 1, 1]];
const ADAM7: readonly Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** Converts one pixel of a row to four bytes at `at` in the picture. */
type PixelCopier = (row: Uint8Array, column: number, at: number) => void;

export function decodePng(file: Uint8Array): Picture {
  const [header] = chunksOf(file, 'IHDR');
  if (header?.length !== 13) throw damaged('PNG', 'it has no header');
  const picture = blankPicture('PNG', viewOf(header).getUint32(0), viewOf(header).getUint32(4));
  const [depth = 0, colourType = 0, compression, filtering, interlace = 0] = header.subarray(8);
  const type = COLOUR_TYPES.get(colourType);
  if (!type?.depths.includes(depth) || compression !== 0 || filtering !== 0 || interlace > 1) {
    throw damaged('PNG', 'its header names no known pixel format');
  }
  const copyPixel =
    colourType === INDEXED
      ? indexedCopier(file, picture.rgba, depth)
      : directCopier(file, picture.rgba, depth, type.channels);

  const pixelBits = depth * type.channels;
  const passes = (interlace ? ADAM7 : WHOLE)
    .map(([left, top, xStep, yStep]) => {
      const columns = Math.ceil((picture.width - left) / xStep);
      const rows = Math.ceil((picture.height - top) / yStep);
      const stride = 1 + Math.ceil((columns * pixelBits) / 8);
      return { left, top, xStep, yStep, columns, rows, stride };
    })
    .filter(({ columns }) => columns > 0);
  const length = passes.reduce((sum, { rows, stride }) => sum + rows * stride, 0);
  const data = inflatePixels(file, length);

  let offset = 0;
  for (const { left, top, xStep, yStep, columns, stride } of passes) {
    let above: Uint8Array = new Uint8Array(stride);
    for (let y = top; y < picture.height; y += yStep, offset += stride) {
      const row = data.subarray(offset + 1, offset + stride);
      unfilter(data[offset] ?? 0, row, above, Math.ceil(pixelBits / 8));
      for (let column = 0; column < columns; column++) {
        copyPixel(row, column, (y * picture.width + left + column * xStep) * 4);
      }
      above = row;
    }
  }
  return picture;
}

type Predictor = (left: number, up: number, upLeft: number) => number;
const PREDICTORS: readonly Predictor[] = [
  () => 0,
  (left) => left,
  (_, up) => up,
  (left, up) => (left + up) >> 1,
  (left, up, upLeft) => {
    const toLeft = Math.abs(up - upLeft);
    const toUp = Math.abs(left - upLeft);
    const toUpLeft = Math.abs(left + up - 2 * upLeft);
    if (toLeft <= toUp && toLeft <= toUpLeft) return left;
    return toUp <= toUpLeft ? up : upLeft;
  },
];

function unfilter(filter: number, row: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  const predict = PREDICTORS[filter];
  if (!predict) throw damaged('PNG', `a row has the unknown filter ${filter}`);
  for (let at = 0; at < row.length; at++) {
    const left = at < pixelBytes ? 0 : (row[at - pixelBytes] ?? 0);
    const upLeft = at < pixelBytes ? 0 : (above[at - pixelBytes] ?? 0);
    row[at] = (row[at] ?? 0) + predict(left, above[at] ?? 0, upLeft);
  }
}

function indexedCopier(file: Uint8Array, rgba: Uint8Array, depth: number): PixelCopier {
  const [palette = []] = chunksOf(file, 'PLTE');
  const [alphas = []] = chunksOf(file, 'tRNS');
  return (row, column, at) => {
    const index = packedValue(row, column, depth);
    if (index * 3 + 3 > palette.length) throw damaged('PNG', 'a pixel is not in its palette');
    for (let part = 0; part < 3; part++) rgba[at + part] = palette[index * 3 + part] ?? 0;
    rgba[at + 3] = alphas[index] ?? 255;
  };
}

function directCopier(
  file: Uint8Array,
  rgba: Uint8Array,
  depth: number,
  channels: number,
): PixelCopier {
  const sample = (row: Uint8Array, index: number, bits = depth): number =>
    bits === 16
      ? ((row[index * 2] ?? 0) << 8) | (row[index * 2 + 1] ?? 0)
      : packedValue(row, index, bits);
  const toByte = 255 / (2 ** depth - 1);
  const [seeThrough] = chunksOf(file, 'tRNS');
  const hasAlpha = channels % 2 === 0;
  return (row, column, at) => {
    const first = column * channels;
    let keyed = true;
    for (let part = 0; part < 3; part++) {
      const channel = channels < 3 ? 0 : part;
      const value = sample(row, first + channel);
      keyed &&= seeThrough !== undefined && value === sample(seeThrough, channel, 16);
      rgba[at + part] = Math.round(value * toByte);
    }
    if (hasAlpha) rgba[at + 3] = Math.round(sample(row, first + channels - 1) * toByte);
    else rgba[at + 3] = keyed ? 0 : 255;
  };
}

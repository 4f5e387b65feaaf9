import { InputError } from '../../input-error.js';
import { damaged } from './image-file.js';

const FILE_HEADER_BYTES = 14;
const OS2_HEADER_BYTES = 12;
const INFO_HEADER_BYTES = 40;
const MASKS_AT = FILE_HEADER_BYTES + INFO_HEADER_BYTES;

const PLAIN = 0;
const RLE8 = 1;
const RLE4 = 2;
const BIT_FIELDS = 3;
const ALPHA_BIT_FIELDS = 6;
const DEPTHS = new Map([
  [PLAIN, [1, 2, 4, 8, 16, 24, 32]],
  [RLE8, [8]],
  [RLE4, [4]],
  [BIT_FIELDS, [16, 24, 32]],
  [ALPHA_BIT_FIELDS, [16, 32]],
]);

export interface BmpHeader {
  readonly width: number;
  readonly height: number;
  readonly topDown: boolean;
  readonly depth: number;
  readonly runLengthCoded: boolean;
  /** Which bits of a pixel are red, green, blue and alpha, when it has more than 8. */
  readonly masks: readonly number[];
  /** Entries of `paletteStride` bytes that begin with blue, green and red. */
  readonly palette: Uint8Array;
  readonly paletteStride: number;
  readonly pixelsAt: number;
}

export function readBmpHeader(file: Buffer): BmpHeader {
  const number = (at: number, bytes: 2 | 4): number => {
    if (at + bytes > file.length) throw damaged('BMP', 'it is cut short');
    return bytes === 2 ? file.readUInt16LE(at) : file.readInt32LE(at);
  };
  const pixelsAt = number(10, 4);
  const headerBytes = number(FILE_HEADER_BYTES, 4);
  const os2 = headerBytes === OS2_HEADER_BYTES;
  const paletteAt = FILE_HEADER_BYTES + headerBytes;
  if ((!os2 && headerBytes < INFO_HEADER_BYTES) || pixelsAt < paletteAt) {
    throw damaged('BMP', 'its header is of no known kind');
  }
  const height = os2 ? number(20, 2) : number(22, 4);
  const depth = number(os2 ? 24 : 28, 2);
  const compression = os2 ? PLAIN : number(30, 4);
  if (!DEPTHS.get(compression)?.includes(depth)) {
    throw new InputError(
      `cannot read a BMP of ${depth} bits a pixel with compression ${compression}. ` +
        'Save the image as PNG.',
    );
  }

  let masks = depth === 16 ? [0x7c00, 0x03e0, 0x001f, 0] : [0xff0000, 0xff00, 0xff, 0];
  if (compression >= BIT_FIELDS) masks = [0, 4, 8].map((at) => number(MASKS_AT + at, 4));
  const hasAlphaMask = compression === ALPHA_BIT_FIELDS || paletteAt >= MASKS_AT + 16;
  masks[3] = hasAlphaMask ? number(MASKS_AT + 12, 4) : 0;

  return {
    width: number(18, os2 ? 2 : 4),
    height: Math.abs(height),
    topDown: height < 0,
    depth,
    runLengthCoded: compression === RLE8 || compression === RLE4,
    masks,
    palette: file.subarray(paletteAt, pixelsAt),
    paletteStride: os2 ? 3 : 4,
    pixelsAt,
  };
}

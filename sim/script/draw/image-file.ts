import { InputError } from '../../input-error.js';
import type { Picture } from '../../picture.js';

export const MAX_IMAGE_SIDE = 4096;

export function damaged(format: 'PNG' | 'BMP', cause: string): InputError {
  return new InputError(`the ${format} file is damaged: ${cause}. Save the image again.`);
}

/** A transparent picture of the size that a file's header gives, unless that is past the limit. */
export function blankPicture(format: 'PNG' | 'BMP', width: number, height: number): Picture {
  if (width < 1 || height < 1) throw damaged(format, `its size is ${width} × ${height}`);
  if (width > MAX_IMAGE_SIDE || height > MAX_IMAGE_SIDE) {
    throw new InputError(
      `the image is ${width} × ${height} pixels, and the limit is ${MAX_IMAGE_SIDE} each way. ` +
        'Scale it down to the size of the screen.',
    );
  }
  return { width, height, rgba: new Uint8Array(width * height * 4) };
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Value number `index` of a row that packs values of 1, 2, 4 or 8 bits, high bits first. */
export function packedValue(row: Uint8Array, index: number, bits: number): number {
  const bit = index * bits;
  return ((row[bit >> 3] ?? 0) >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
}

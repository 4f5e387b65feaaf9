import { InputError } from '../../input-error.js';
import type { Picture } from '../../picture.js';

export const MAX_IMAGE_SIDE = 4096;

export function damaged(format: string, cause: string): InputError {
  return new InputError(`the ${format} file is damaged: ${cause}. Save the image again.`);
}

/** Refuses the size that a file's header gives, before a decoder spends anything on it. */
export function checkSize(format: string, width: number, height: number): void {
  if (width < 1 || height < 1) throw damaged(format, `its size is ${width} × ${height}`);
  if (width > MAX_IMAGE_SIDE || height > MAX_IMAGE_SIDE) {
    throw new InputError(
      `the image is ${width} × ${height} pixels, and the limit is ${MAX_IMAGE_SIDE} each way. ` +
        'Scale it down to the size of the screen.',
    );
  }
}

export function blankPicture(format: string, width: number, height: number): Picture {
  checkSize(format, width, height);
  return { width, height, rgba: new Uint8Array(width * height * 4) };
}

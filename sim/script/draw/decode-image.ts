import { InputError } from '../../input-error.js';
import type { Picture } from '../../picture.js';
import { decodeBmp } from './bmp.js';
import { decodePng } from './png.js';

const OTHER_FORMATS: readonly (readonly [string, RegExp])[] = [
  ['JPEG', /^\xff\xd8\xff/],
  ['GIF', /^GIF8/],
  ['WebP', /^RIFF.{4}WEBP/s],
  ['SVG', /^<(svg|\?xml)/],
];

/** Decodes a PNG or BMP file. Its content tells which, whatever its name says. */
export function decodeImage(bytes: Uint8Array): Picture {
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  if (start.startsWith('\x89PNG')) return decodePng(bytes);
  if (start.startsWith('BM')) return decodeBmp(bytes);
  if (bytes.length === 0) throw new InputError('the file is empty. Save the image again.');
  const other = OTHER_FORMATS.find(([, signature]) => signature.test(start));
  const what = other ? `${other[0]}, not PNG or BMP` : 'neither PNG nor BMP';
  throw new InputError(`the file is ${what}. Save the image as PNG.`);
}

// A module of its own, so that only a script with an image loads the decoders.
import { InputError } from '../../input-error.js';
import type { Picture } from '../../picture.js';
import { decodeBmp } from '../image/bmp.js';
import { decodeGif } from '../image/gif.js';
import { damaged } from '../image/image-file.js';
import { decodeJpeg } from '../image/jpeg.js';
import { decodePng } from '../image/png.js';

const FORMATS: readonly [name: string, start: RegExp, decode?: (file: Buffer) => Picture][] = [
  ['PNG', /^\x89PNG/, decodePng],
  ['JPEG', /^\xff\xd8\xff/, decodeJpeg],
  ['GIF', /^GIF8/, decodeGif],
  ['BMP', /^BM/, decodeBmp],
  ['WebP', /^RIFF.{4}WEBP/s],
  ['HEIC', /^.{4}ftyphei/s],
  ['SVG', /^<(svg|\?xml)/],
];

/** The file's content tells its format, whatever its name says. */
export function decodeImage(bytes: Uint8Array): Picture {
  if (bytes.length === 0) throw new InputError('the file is empty. Save the image again.');
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const [name, , decode] =
    FORMATS.find(([, start]) => start.test(file.toString('latin1', 0, 12))) ?? [];
  if (!name || !decode) {
    const what = name ? `${name}, ` : '';
    throw new InputError(`the file is ${what}not PNG, JPEG, GIF or BMP. Save the image as PNG.`);
  }
  try {
    return decode(file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw damaged(name, 'its pixels cannot be decoded');
  }
}

import jpeg from 'jpeg-js';
import { InputError } from '../../input-error.js';
import type { Picture } from '../../picture.js';
import { blankPicture, checkSize, damaged, MAX_IMAGE_SIDE } from './image-file.js';

const FRAME_MARKERS = /^c[^48c]$/;
const PROGRESSIVE = 0xc2;
const ORIENTATION_TAG = 0x112;

/** Upright, as the camera's EXIF orientation says. */
export function decodeJpeg(file: Buffer): Picture {
  const orientation = checkHeader(file);
  const maxResolutionInMP = MAX_IMAGE_SIDE ** 2 / 1e6 + 1;
  const { width, height, data } = jpeg.decode(file, { useTArray: true, maxResolutionInMP });
  const turned = orientation >= 5 && orientation <= 8;
  const flipX = [2, 3, 7, 8].includes(orientation);
  const flipY = [3, 4, 6, 7].includes(orientation);
  const picture = blankPicture('JPEG', turned ? height : width, turned ? width : height);
  const [from, to] = [new Uint32Array(data.buffer), new Uint32Array(picture.rgba.buffer)];
  from.forEach((pixel, at) => {
    const [column, row] = [at % width, Math.floor(at / width)];
    const x = flipX ? width - 1 - column : column;
    const y = flipY ? height - 1 - row : row;
    to[turned ? x * height + y : y * width + x] = pixel;
  });
  return picture;
}

/** Gives the orientation. */
function checkHeader(file: Buffer): number {
  let orientation = 1;
  for (let at = 2; at + 9 <= file.length;) {
    const marker = file.readUInt8(at + 1);
    if (file[at] !== 0xff || marker === 0xff || marker === 0) {
      at++;
      continue;
    }
    if (FRAME_MARKERS.test(marker.toString(16))) {
      checkSize('JPEG', file.readUInt16BE(at + 7), file.readUInt16BE(at + 5));
      if (marker > PROGRESSIVE || file[at + 4] !== 8) {
        throw new InputError('cannot read a lossless, arithmetic or 12-bit JPEG. Save it as PNG.');
      }
      if (file.includes(Buffer.of(0xff, 0xd9), at)) return orientation;
      break;
    }
    const body = file.subarray(at + 4, (at += 2 + file.readUInt16BE(at + 2)));
    if (body.toString('latin1', 0, 5) === 'Exif\0') orientation = orientationIn(body.subarray(6));
  }
  throw damaged('JPEG', 'it is cut short');
}

/** Broken EXIF data is no reason to refuse a picture. */
function orientationIn(tiff: Buffer): number {
  const number = (at: number, bytes: number): number =>
    at + bytes > tiff.length ? 0 : tiff[tiff[0] === 0x49 ? 'readUIntLE' : 'readUIntBE'](at, bytes);
  const directory = number(4, 4);
  for (let entry = 0; entry < number(directory, 2); entry++) {
    const at = directory + 2 + 12 * entry;
    if (number(at, 2) === ORIENTATION_TAG) return number(at + 8, 2);
  }
  return 1;
}

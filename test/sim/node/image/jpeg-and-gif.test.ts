import fc from 'fast-check';
import jpeg from 'jpeg-js';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../../sim/input-error.js';
import { decodeImage } from '../../../../sim/node/files/image.js';

const NAMES = { '100': 'R', '010': 'G', '001': 'B', '111': 'W' };

/** A letter for each square of `side` pixels, a dot where it is transparent. */
function sketch(file, side) {
  const { width, height, rgba } = decodeImage(file);
  return Array.from({ length: height / side }, (_, y) =>
    Array.from({ length: width / side }, (_, x) => {
      const [r, g, b, alpha] = rgba.subarray((y * width + x) * side * 4);
      return alpha ? NAMES[[r, g, b].map((part) => part >> 7).join('')] : '.';
    }).join(''),
  ).join(' ');
}

const RGBA = {
  R: [255, 0, 0, 255],
  G: [0, 255, 0, 255],
  B: [0, 0, 255, 255],
  W: [255, 255, 255, 255],
};
const data = Array.from(
  { length: 24 * 16 },
  (_, at) => RGBA[['RGB', 'WWW'][Math.floor(at / 192)][(at % 24) >> 3]],
).flat();
const BASELINE = jpeg.encode({ width: 24, height: 16, data }, 90).data;
/** 16 × 8: red, then blue. */
const PROGRESSIVE = Buffer.from(
  '/9j/4AAQSkZJRgABAQAAAQABAAD/2wBDAAMCAgMCAgMDAwMEAwMEBQgFBQQEBQoHBwYIDAoMDAsKCwsNDhIQDQ4RDgsLEBYQERMUFRUVDA8XGBYUGBIUFRT/2wBDAQMEBAUEBQkFBQkUDQsNFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBT/wgARCAAIABADAREAAhEBAxEB/8QAFQABAQAAAAAAAAAAAAAAAAAABgf/xAAVAQEBAAAAAAAAAAAAAAAAAAAIBv/aAAwDAQACEAMQAAABnMKqQLjHX//EABQQAQAAAAAAAAAAAAAAAAAAABD/2gAIAQEAAQUCP//EABQRAQAAAAAAAAAAAAAAAAAAABD/2gAIAQMBAT8BP//EABQRAQAAAAAAAAAAAAAAAAAAABD/2gAIAQIBAT8BP//EABQQAQAAAAAAAAAAAAAAAAAAABD/2gAIAQEABj8CP//EABQQAQAAAAAAAAAAAAAAAAAAABD/2gAIAQEAAT8hP//aAAwDAQACAAMAAAAQ6//EABQRAQAAAAAAAAAAAAAAAAAAABD/2gAIAQMBAT8QP//EABQRAQAAAAAAAAAAAAAAAAAAABD/2gAIAQIBAT8QP//EABQQAQAAAAAAAAAAAAAAAAAAABD/2gAIAQEAAT8QP//Z',
  'base64',
);
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const withExif = (tiff) =>
  Buffer.concat([hex('ffd8 ffe1 0022 457869660000' + tiff), BASELINE.subarray(2)]);
const changed = (file, at, bytes) => Buffer.from(file).fill(hex(bytes), at, at + hex(bytes).length);
const SIZE_AT = BASELINE.indexOf(hex('ffc0')) + 5;

// 4 × 2, with white transparent. The frame is 3 × 1 at (1, 1), and has the codes 4 0 3 4 2 5.
const gif = (between = '') =>
  hex(
    `474946383961 0400 0200 810000 ff0000 00ff00 0000ff ffffff 21f904 01 0000 03 00 ${between}` +
      '2c 0100 0100 0300 0100 00 02 03 c4a802 00 3b',
  );

describe('JPEG', () => {
  it('reads baseline and progressive files', () => {
    expect(sketch(BASELINE, 8)).toBe('RGB WWW');
    expect(sketch(PROGRESSIVE, 8)).toBe('RB');
  });

  it.each([
    [1, 'RGB WWW'],
    [2, 'BGR WWW'],
    [3, 'WWW BGR'],
    [4, 'WWW RGB'],
    [5, 'RW GW BW'],
    [6, 'WR WG WB'],
    [7, 'WB WG WR'],
    [8, 'BW GW RW'],
  ])('turns orientation %i upright, in either byte order', (value, upright) => {
    const big = `4d4d002a 00000008 0001 0112 0003 00000001 000${value}0000 00000000`;
    const little = `49492a00 08000000 0100 1201 0300 01000000 0${value}000000 00000000`;
    for (const tiff of [big, little]) expect(sketch(withExif(tiff), 8)).toBe(upright);
  });

  it('ignores broken EXIF data', () => {
    expect(sketch(withExif('ff'.repeat(26)), 8)).toBe('RGB WWW');
  });
});

describe('GIF', () => {
  it.each(['', '21fe 01 41 00'])('places the frame, with its transparent colour', (comment) => {
    expect(sketch(gif(comment), 1)).toBe('.... .R.B');
  });

  it('reads 4096 pixels a side', () => {
    expect(decodeImage(changed(gif(), 6, '0010')).width).toBe(4096);
  });
});

describe('a bad JPEG or GIF', () => {
  it.each([
    ['24 × 4097 pixels, and the limit', changed(BASELINE, SIZE_AT, '1001')],
    ['arithmetic', changed(BASELINE, SIZE_AT - 4, 'c9')],
    ['JPEG file is damaged: it is cut short', BASELINE.subarray(0, -9)],
    ['4097 × 2 pixels, and the limit', changed(gif(), 6, '0110')],
    ['65535 × 1 pixels, and the limit', changed(gif(), 38, 'ffff')],
    ['GIF file is damaged: it is cut short', gif().subarray(0, -3)],
  ])('says: %s', (message, file) => {
    expect(() => decodeImage(file)).toThrow(message);
  });

  it.each([[PROGRESSIVE], [gif()]])(
    'gives a picture or a clear error whichever bytes are damaged',
    (good) => {
      fc.assert(
        fc.property(fc.nat(good.length - 1), fc.nat(255), (at, byte) => {
          try {
            const { width, height, rgba } = decodeImage(Buffer.from(good).fill(byte, at, at + 1));
            return rgba.length === width * height * 4;
          } catch (error) {
            return error instanceof InputError;
          }
        }),
        { numRuns: 200, seed: 1 },
      );
    },
  );
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeImage } from '../../../../sim/node/files/image.js';
import { InputError } from '../../../../sim/input-error.js';
import { bmpFile, pack } from '../../script/draw/image-files.js';

const COLOURS = { R: [255, 0, 0], G: [0, 255, 0], B: [0, 0, 255], W: [255, 255, 255] };
const palette = Object.values(COLOURS);

/** A letter for each pixel, a dot where it is transparent, and a space between rows. */
function sketch(file) {
  const { width, rgba } = decodeImage(file);
  const letters = Array.from({ length: rgba.length / 4 }, (_, at) => {
    const pixel = String(rgba.subarray(at * 4, at * 4 + 4));
    if (pixel.endsWith(',0')) return '.';
    return Object.keys(COLOURS).find((name) => `${COLOURS[name]},255` === pixel) ?? '?';
  });
  return letters.join('').replace(new RegExp(`.{${width}}(?!$)`, 'g'), '$& ');
}

const padded = (bytes) => [...bytes, 0, 0, 0].slice(0, Math.ceil(bytes.length / 4) * 4);
const rle8 = (data) => bmpFile({ width: 5, height: 3, depth: 8, compression: 1, palette }, data);
const RLE8_CODES = [2, 0, 0, 3, 1, 2, 3, 0, 0, 0, 1, 3, 0, 2, 2, 1, 2, 1, 0, 1];

describe('BMP', () => {
  describe.each([1, 4, 8])('at %i bits', (depth) => {
    const data = [...padded(pack([0, 1, 1], depth)), ...padded(pack([1, 0, 0], depth))];
    const format = { width: 3, height: 2, depth, palette };
    it.each([12, 40, 108, 124])('reads rows from the bottom, header of %i', (headerBytes) => {
      expect(sketch(bmpFile({ ...format, headerBytes }, data))).toBe('GRR RGG');
    });
    it('gives the indices from the top, and as much of the palette as they can reach', () => {
      expect(decodeImage(bmpFile(format, data)).indexed).toEqual({
        indices: Uint8Array.of(1, 0, 0, 0, 1, 1),
        palette: [0xff0000, 0x00ff00, 0x0000ff, 0xffffff].slice(0, 2 ** depth),
      });
    });
    it('reads rows from the top when the height is negative', () => {
      expect(sketch(bmpFile({ ...format, height: -2 }, data))).toBe('RGG GRR');
    });
  });

  const ARGB = [0xff0000, 0xff00, 0xff, 0xff000000];
  it.each([
    ['RGB', { depth: 16 }, [0x7c00, 0x03e0, 0x001f]],
    ['RGW', { depth: 16, compression: 3, masks: [0xf800, 0x7e0, 0x1f] }, [0xf800, 0x7e0, 0xffff]],
    ['R.B', { depth: 16, compression: 6, masks: [0xf00, 0xf0, 0xf, 0xf000] }, [0xff00, 9, 0xf00f]],
    ['RGB', { depth: 24 }, [0xff0000, 0xff00, 0xff]],
    ['RGB', { depth: 32 }, [0xff0000, 0x1200ff00, 0xff]],
    ['RGB', { depth: 32, headerBytes: 124 }, [0xff0000, 0xff00, 0xff]],
    ['RGB', { depth: 32, compression: 3, headerBytes: 108, masks: ARGB }, [0xff0000, 0xff00, 0xff]],
    [
      'R.W',
      { depth: 32, compression: 3, headerBytes: 124, masks: ARGB },
      [0xffff0000, 255, 2 ** 32 - 1],
    ],
  ])('reads %s from %j', (expected, format, pixels) => {
    const data = pixels.flatMap((pixel) => pack([pixel], format.depth).reverse());
    expect(sketch(bmpFile({ width: 3, height: 1, ...format }, padded(data)))).toBe(expected);
  });

  it('reads RLE8 runs, literals and skips', () => {
    expect(sketch(rle8(RLE8_CODES))).toBe('...GG W.... RRGBW');
  });

  it('reads RLE4, whose runs alternate two colours', () => {
    const data = [5, 0x01, 0, 0, 0, 5, 0x32, 0x10, 0x30, 0, 0, 1];
    const format = { width: 5, height: 2, depth: 4, compression: 2, palette };
    expect(sketch(bmpFile(format, data))).toBe('WBGRW RGRGR');
  });

  it.each([
    ['cut short', bmpFile({ width: 2, height: 1, depth: 24 }, [1, 2, 3, 4, 5])],
    ['cut short', rle8([5, 0, 0, 0])],
    ['cut short', Buffer.from('BM')],
    ['no known kind', Buffer.from('BMW is a make of car')],
    ['not in its palette', rle8([5, 4, 0, 1])],
    ['the limit is 4096', bmpFile({ width: 1, height: -4097, depth: 24 }, [])],
    ['compression 4', bmpFile({ width: 1, height: 1, depth: 24, compression: 4 }, [])],
  ])('says: %s', (message, file) => {
    expect(() => decodeImage(file)).toThrow(message);
  });

  it('gives a picture or a clear error whichever bytes are damaged', () => {
    const good = rle8(RLE8_CODES);
    const damage = fc.array(fc.tuple(fc.nat(good.length - 1), fc.nat(255)), { maxLength: 4 });
    fc.assert(
      fc.property(damage, (changes) => {
        const file = Uint8Array.from(good);
        for (const [at, byte] of changes) file[at] = byte;
        try {
          const { width, height, rgba } = decodeImage(file);
          return rgba.length === width * height * 4;
        } catch (error) {
          return error instanceof InputError;
        }
      }),
      { numRuns: 1000 },
    );
  });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeImage } from '../../../../sim/node/files/image.js';
import { chunk, pack, pngFile } from '../../script/draw/image-files.js';

// The pass of each pixel in an 8 × 8 tile.
const ADAM7 = ['16462646', '77777777', '56565656', '77777777', '36463646', '77777777']
  .concat(['56565656', '77777777'])
  .map((row) => [...row].map(Number));

function filtered(filter, row, above, step) {
  return row.map((byte, at) => {
    const [a, b, c] = [row[at - step] ?? 0, above[at] ?? 0, above[at - step] ?? 0];
    const paeth = [a, b, c].sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q))[0];
    return (byte - [0, a, b, Math.floor((a + b) / 2), paeth][filter]) & 0xff;
  });
}

function scanlines(pixels, depth, interlace, firstFilter) {
  const step = Math.ceil((pixels[0][0].length * depth) / 8);
  return (interlace ? [1, 2, 3, 4, 5, 6, 7] : [0]).flatMap((pass) => {
    const rows = pixels
      .map((row, y) => row.filter((_, x) => !interlace || ADAM7[y % 8][x % 8] === pass))
      .filter((row) => row.length > 0)
      .map((row) => pack(row.flat(), depth));
    return rows.flatMap((row, y) => {
      const filter = (firstFilter + y) % 5;
      return [filter, ...filtered(filter, row, rows[y - 1] ?? [], step)];
    });
  });
}

const FORMATS = [
  ...[1, 2, 4, 8, 16].map((depth) => ({ type: 0, channels: 1, depth })),
  ...[1, 2, 4, 8].map((depth) => ({ type: 3, channels: 1, depth })),
  ...[8, 16].flatMap((depth) => [
    { type: 2, channels: 3, depth },
    { type: 4, channels: 2, depth },
    { type: 6, channels: 4, depth },
  ]),
];
const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length });
const side = fc.integer({ min: 1, max: 11 });
const grey = (width, height, data) => pngFile({ width, height }, data);

describe('PNG', () => {
  it.each(FORMATS)('reads colour type $type at $depth bits', ({ type, channels, depth }) => {
    const most = 2 ** depth - 1;
    const palette = Array.from({ length: 256 }, (_, i) => [i, 255 - i, (i * 7) & 255]);
    const extra = type === 3 ? [chunk('PLTE', palette.flat()), chunk('tRNS', [9])] : [];
    const expected = (samples) => {
      if (type === 3) return [...palette[samples[0]], samples[0] === 0 ? 9 : 255];
      const [a, b, c, d] = samples.map((sample) => Math.round((sample * 255) / most));
      return channels < 3 ? [a, a, a, b ?? 255] : [a, b, c, d ?? 255];
    };
    const pictures = fc
      .tuple(side, side)
      .chain(([w, h]) => exactly(h, exactly(w, exactly(channels, fc.nat(most)))));
    fc.assert(
      fc.property(pictures, fc.nat(1), fc.nat(4), (pixels, interlace, filter) => {
        const size = { width: pixels[0].length, height: pixels.length };
        const data = scanlines(pixels, depth, interlace, filter);
        expect(decodeImage(pngFile({ ...size, depth, type, interlace, extra }, data))).toEqual({
          ...size,
          rgba: Uint8Array.from(pixels.flat().flatMap(expected)),
        });
      }),
      { numRuns: 30 },
    );
  });

  it('makes the key colour transparent, and no other', () => {
    const extra = [chunk('tRNS', [0, 1, 0, 2, 0, 3])];
    const file = pngFile({ width: 2, height: 1, type: 2, extra }, [0, 1, 2, 3, 1, 2, 4]);
    expect([...decodeImage(file).rgba]).toEqual([1, 2, 3, 0, 1, 2, 4, 255]);
  });

  it('reads 4096 pixels a side, and refuses more from the header alone', () => {
    expect(decodeImage(grey(4096, 1, new Uint8Array(4097))).width).toBe(4096);
    expect(() => decodeImage(grey(4097, 1, []))).toThrow('4097 × 1 pixels, and the limit is 4096');
    expect(() => decodeImage(grey(1, 2 ** 31, []))).toThrow('the limit is 4096');
  });

  it('stops inflating at the last row', () => {
    expect([...decodeImage(grey(1, 1, new Uint8Array(50e6))).rgba]).toEqual([0, 0, 0, 255]);
  });

  it('stops inflating an interlaced file too', () => {
    const file = pngFile({ width: 1, height: 1, interlace: 1 }, new Uint8Array(1e6));
    expect([...decodeImage(file).rgba]).toEqual([0, 0, 0, 255]);
  });

  it('reads a file with bytes after its end, or with no end', () => {
    const file = grey(1, 1, [0, 7]);
    for (const odd of [Buffer.concat([file, Buffer.from('\r\n')]), file.subarray(0, -12)]) {
      expect([...decodeImage(odd).rgba]).toEqual([7, 7, 7, 255]);
    }
  });

  const flipped = grey(1, 1, [0, 7]);
  flipped[43] ^= 1;
  it.each([
    ['cut short', grey(2, 2, [0, 1, 2, 0, 3])],
    ['cut short', grey(1, 1, [0, 7]).subarray(0, 44)],
    ['checksum of its IDAT', flipped],
    ['unknown filter 5', grey(1, 1, [5, 7])],
    ['size is 0 × 1', grey(0, 1, [0])],
    ['no header', grey(1, 1, [0, 7]).subarray(0, 8)],
    ['no known pixel format', pngFile({ width: 1, height: 1, type: 2, depth: 4 }, [0, 0, 0])],
    ['not in its palette', pngFile({ width: 1, height: 1, type: 3 }, [0, 0])],
    [
      'do not decompress',
      pngFile({ width: 1, height: 1, extra: [chunk('IDAT', pack([1, 2], 32))] }, []),
    ],
    ['WebP, not PNG, JPEG, GIF or BMP', Buffer.from('RIFF....WEBP')],
    ['is not PNG, JPEG, GIF or BMP', Buffer.from('hello')],
    ['empty', Buffer.alloc(0)],
  ])('says: %s', (message, file) => {
    expect(() => decodeImage(file)).toThrow(message);
  });
});

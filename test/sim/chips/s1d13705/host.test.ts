import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeImage } from '../../../../sim/node/files/image.js';
import { coloursOf, drawings, paint } from '../../../support/drawing.js';
import { bmpFile } from '../../script/draw/image-files.js';
import { bench } from './bench.js';

const SCREEN = { width: 320, height: 240 };
const twelveBits = (colour) => ((colour >> 4) & 0x0f0f0f) * 17;
const dot = (x, colour) => ({ kind: 'rect', x, y: 0, width: 1, height: 1, colour });

function started(options) {
  const made = bench(options);
  made.host.init();
  return made;
}

function bmp(width, height, entryAt) {
  const palette = Array.from({ length: 256 }, (_, entry) => [
    entry & 0xf0,
    (entry << 4) & 0xf0,
    0x8f,
  ]);
  const data = Array.from({ length: width * height }, (_, at) => entryAt(at));
  return decodeImage(bmpFile({ width, height: -height, depth: 8, palette }, data));
}

test('any drawing gives the picture that plain painting does, on either bus', () => {
  fc.assert(
    fc.property(drawings(SCREEN), fc.constantFrom('16', '8'), (shapes, bus) => {
      const { host, chip, finish } = started({ bus });
      for (const shape of shapes) host.draw(shape);
      const wanted = paint(shapes, SCREEN).map(twelveBits);
      expect(coloursOf(chip.screen()).findIndex((colour, at) => colour !== wanted[at])).toBe(-1);
      expect(finish()).toEqual([]);
    }),
    { numRuns: 8 },
  );
}, 30_000);

test('the 257th colour gets the nearest entry, until a clear frees them', () => {
  const { host, row } = started();
  for (let n = 1; n < 256; n++) host.draw(dot(n, ((n & 0xf0) << 16) | ((n & 15) << 12)));
  host.draw(dot(0, 0x5599ff));
  expect([...row(0, 0), ...row(255, 0)]).toEqual([0x559900, 0xffff00]);
  host.draw({ kind: 'clear', colour: 0xffffff });
  host.draw(dot(0, 0x5599ff));
  expect(row(0, 0, 2)).toEqual([0x5599ff, 0xffffff]);
});

test('a BMP that fills the screen keeps its own indices, and leaves unused entries free', () => {
  const { host, bus, row } = started();
  host.draw({ kind: 'image', x: 0, y: 0, picture: bmp(320, 240, (at) => 255 - (at % 255)) });
  host.draw(dot(2, 0x123456));
  expect([0, 1, 2].map((address) => bus.readByte(address))).toEqual([255, 254, 0]);
  expect(row(0, 0, 3)).toEqual([0xffff88, 0xffee88, 0x113355]);
});

test('a smaller BMP recolours the screen only through bitmap', () => {
  const { host, row } = started();
  const picture = bmp(4, 1, (at) => 0x21 + at);
  host.draw({ kind: 'image', x: 1, y: 0, picture });
  expect(row(0, 0, 2)).toEqual([0, 0x221188]);
  host.bitmap(picture, 318, 0);
  expect(row(317, 0, 4)).toEqual([0x000088, 0x221188, 0x222288, 0x000088]);
  expect(() => host.bitmap({ ...picture, indexed: undefined })).toThrow('no palette');
});

test('plot clips, and the host keeps a slow clock and a long wait', () => {
  const { host, row, finish } = started({ bclk: '1MHz', wait: '5us' });
  host.palette([0xff0000], 9);
  host.plot(319, 0, 9);
  host.plot(320, 0, 9);
  expect([row(319, 0, 2), finish()]).toEqual([[0xff0000, 0], []]);
});

import fc from 'fast-check';
import { visibleBlocks } from '../../sim/script/draw/blocks.js';

/** Lists of shapes of every kind, some reaching off a screen of this size. */
export function drawings({ width, height }) {
  const upTo = (size) => fc.oneof(fc.nat(size + 4), fc.constantFrom(0, 7, 8, 63, 64, size - 1));
  const point = { x: upTo(width), y: upTo(height) };
  const colour = fc.oneof(fc.constantFrom(0, 0xffffff), fc.nat(0xffffff));
  const shape = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields });
  const picture = fc
    .tuple(
      fc.integer({ min: 1, max: 11 }),
      fc.uint8Array({ minLength: 4 * 11 * 3, maxLength: 4 * 11 * 3 }),
    )
    .map(([columns, bytes]) => ({
      width: columns,
      height: 3,
      rgba: bytes.slice(0, 4 * columns * 3),
    }));
  return fc.array(
    fc.oneof(
      shape('rect', { ...point, width: fc.nat(70), height: fc.nat(20), colour }),
      shape('line', { from: fc.record(point), to: fc.record(point), colour }),
      shape('text', {
        ...point,
        text: fc.constantFrom('Ag', 'ñ\nÉ'),
        colour,
        scale: fc.constantFrom(1, 2),
        font: fc.constantFrom('5x7', '6x8', '8x8', '8x15'),
      }),
      shape('image', { ...point, picture }),
    ),
    { minLength: 1, maxLength: 5 },
  );
}

/** The 24-bit colour of each pixel after the shapes, with no host, bus or chip involved. */
export function paint(shapes, screen, background = 0) {
  const pixels = new Int32Array(screen.width * screen.height).fill(background);
  for (const { x, y, width, height, colour } of shapes.flatMap((shape) => [
    ...visibleBlocks(shape, screen),
  ])) {
    for (let row = y; row < y + height; row++)
      pixels.fill(colour, row * screen.width + x, row * screen.width + x + width);
  }
  return pixels;
}

/** A screen as 24-bit colours. */
export function coloursOf({ rgba }) {
  return Int32Array.from(
    { length: rgba.length / 4 },
    (_, at) => (rgba[4 * at] << 16) | (rgba[4 * at + 1] << 8) | rgba[4 * at + 2],
  );
}

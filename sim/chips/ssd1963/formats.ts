import type { Rgb } from '../../script/index.js';

/** The values of the `bus` option, in the order of F0's codes. */
export const BUS_NAMES = ['8', '12', '16-packed', '16', '18', '24', '9'] as const;

/** Every format is one stream of bits, red first, cut into words as wide as the bus. */
export interface Format {
  readonly wordBits: number;
  readonly pixelBits: 16 | 18 | 24;
}

const FORMATS: readonly Format[] = [
  { wordBits: 8, pixelBits: 24 },
  { wordBits: 12, pixelBits: 24 },
  { wordBits: 16, pixelBits: 24 },
  { wordBits: 16, pixelBits: 16 },
  { wordBits: 18, pixelBits: 18 },
  { wordBits: 24, pixelBits: 24 },
  { wordBits: 9, pixelBits: 18 },
];

export function formatOf(code: number): Format {
  const format = FORMATS[code];
  if (format) return format;
  throw new RangeError(`The SSD1963's bus is one of ${BUS_NAMES.join(', ')}.`);
}

export const maskOf = (bits: number): number => (1 << bits) - 1;

/** Keeps the top bits of each channel. */
export function narrow(colour: Rgb, { pixelBits }: Format): number {
  if (pixelBits === 24) return colour;
  return pixelBits === 16
    ? ((colour >> 8) & 0xf800) | ((colour >> 5) & 0x7e0) | ((colour >> 3) & 0x1f)
    : ((colour >> 6) & 0x3f000) | ((colour >> 4) & 0xfc0) | ((colour >> 2) & 0x3f);
}

/** Repeats the top bits of each channel. */
export function widen(pixel: number, { pixelBits }: Format): Rgb {
  if (pixelBits === 24) return pixel;
  const outer = (pixelBits - 6) / 2;
  const [red, green, blue] = [pixel >> (outer + 6), (pixel >> outer) & 63, pixel & maskOf(outer)];
  return (toByte(red, outer) << 16) | (toByte(green, 6) << 8) | toByte(blue, outer);
}

function toByte(channel: number, bits: number): number {
  return (channel << (8 - bits)) | (channel >> (2 * bits - 8));
}

/** Turns words into pixels, or pixels into words. No format needs it to hold more than 32 bits. */
export class BitQueue {
  length = 0;
  private bits = 0;

  push(value: number, count: number): void {
    this.bits = (this.bits << count) | value;
    this.length += count;
  }

  /** Takes the oldest bits. */
  shift(count: number): number {
    this.length -= count;
    return (this.bits >>> this.length) & maskOf(count);
  }
}

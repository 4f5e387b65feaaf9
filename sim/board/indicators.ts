import type { Backend } from './backend.js';
import type { Wiring } from './wiring/wiring.js';

export interface Led {
  /** As on the board, such as LEDR0. */
  readonly name: string;
  readonly lit: boolean;
}

export interface Digit {
  readonly name: string;
  /** A bit for each segment that is lit, from a in bit 0 to g in bit 6. */
  readonly segments: number;
  /** What it reads as: a space if it is dark, and `?` if it is no character. */
  readonly character: string;
}

// prettier-ignore
const CHARACTERS: Readonly<Record<number, string>> = {
  0x00: ' ', 0x3f: '0', 0x06: '1', 0x5b: '2', 0x4f: '3', 0x66: '4', 0x6d: '5', 0x7d: '6', 0x07: '7',
  0x27: '7', 0x7f: '8', 0x6f: '9', 0x67: '9', 0x77: 'A', 0x7c: 'b', 0x39: 'C', 0x58: 'c', 0x5e: 'd',
  0x79: 'E', 0x71: 'F', 0x76: 'H', 0x38: 'L', 0x54: 'n', 0x5c: 'o', 0x73: 'P', 0x50: 'r', 0x78: 't',
  0x3e: 'U', 0x40: '-', 0x08: '_',
};

export function ledsOf({ leds }: Wiring, backend: Backend): Led[] {
  return leds.map(({ name, bit }) => ({ name, lit: backend.read(bit) === 1 }));
}

/** A segment of the DE1-SoC lights when its pin is low. */
export function digitsOf({ digits }: Wiring, backend: Backend): Digit[] {
  return digits.toReversed().map(({ name, bits }) => {
    const segments = bits.reduce(
      (sum, bit, at) => sum | (Number(backend.read(bit) === 0) << at),
      0,
    );
    return { name, segments, character: CHARACTERS[segments] ?? '?' };
  });
}

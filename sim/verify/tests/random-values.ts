import fc, { type Arbitrary } from 'fast-check';
import { SCREEN_HEIGHT, SCREEN_WIDTH } from '../../run/index.js';
import { PORTS } from '../../script/index.js';
import { COLOURS, COLUMNS, ROWS } from './boundaries.js';

/** The first choice is what shrinking tends to. */
export function weighted<T>(
  ...choices: readonly (readonly [number, Arbitrary<T>])[]
): Arbitrary<T> {
  const weights = choices.map(([weight, arbitrary]) => ({ weight, arbitrary }));
  return fc.oneof({ withCrossShrink: true }, ...weights);
}

function operand(boundaries: readonly number[], usual: number, most: number): Arbitrary<number> {
  return weighted([3, fc.nat(usual)], [4, fc.constantFrom(...boundaries)], [1, fc.nat(most)]);
}

export const upTo = (max: number): Arbitrary<number> => fc.integer({ min: 1, max });

export const column = operand(COLUMNS, SCREEN_WIDTH - 1, PORTS.XCOL.most);
export const row = operand(ROWS, SCREEN_HEIGHT - 1, PORTS.YROW.most);
export const colour = operand(COLOURS, PORTS.RGB.most, PORTS.RGB.most);

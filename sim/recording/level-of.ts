import type { Level } from '../../waves/trace.js';

/** `unknown` has the bits that are X or Z, and `floating` those that are Z. */
export function levelOf(value: number, unknown: number, floating: number, width: number): Level {
  if (unknown === 0) return value;
  let bits = '';
  for (let bit = 1 << (width - 1); bit > 0; bit >>= 1) {
    if (unknown & bit) bits += floating & bit ? 'z' : 'x';
    else bits += value & bit ? '1' : '0';
  }
  return bits;
}

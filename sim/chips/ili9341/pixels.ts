/**
 * A cell of frame memory is 0 until written. It then holds the pixel as it was sent, under a tag
 * that says how to read it, so that the hot path never converts a colour.
 */
export const NEVER_WRITTEN = 0;
const TAG_SHIFT = 18;
const TAG_666 = 1 << TAG_SHIFT;
const TAG_565 = 4 << TAG_SHIFT;

/** To be ORed with a 16-bit pixel. */
export function tag565(epf: number): number {
  return TAG_565 | (epf << TAG_SHIFT);
}

export function cell666(colour: number): number {
  return TAG_666 | colour;
}

/** Each channel is widened by its own top bits. */
export function cell444(colour: number): number {
  const channel = (shift: number): number => (((colour >> shift) & 15) * 17) >> 2;
  return TAG_666 | (channel(8) << 12) | (channel(4) << 6) | channel(0);
}

export function was565(cell: number): boolean {
  return (cell & TAG_565) !== 0;
}

/**
 * A cell's colour: red in bits 17:12, green in 11:6, blue in 5:0. With EPF 11, a channel unlike
 * green is widened by its top bit (red) or its bit 0 (blue).
 */
export function colour666(cell: number): number {
  if (!was565(cell)) return cell & 0x3ffff;
  const epf = (cell >> TAG_SHIFT) & 3;
  const red = (cell >> 11) & 31;
  const green = (cell >> 5) & 63;
  const blue = cell & 31;
  const red6 = (red << 1) | lowBit(epf, red, green, red >> 4);
  const blue6 = (blue << 1) | lowBit(epf, blue, green, blue & 1);
  return (red6 << 12) | (green << 6) | blue6;
}

function lowBit(epf: number, channel: number, green: number, unlikeGreen: number): number {
  if (epf === 0) return channel >> 4;
  if (epf === 1) return channel === 31 ? 1 : 0;
  if (epf === 2) return channel === 0 ? 0 : 1;
  return channel === green >> 1 ? green & 1 : unlikeGreen;
}

export function to565(colour: number): number {
  return ((colour >> 13) << 11) | (((colour >> 6) & 63) << 5) | ((colour >> 1) & 31);
}

export function swapRedAndBlue(colour: number): number {
  return ((colour & 63) << 12) | (colour & 0xfc0) | (colour >> 12);
}

/** The two channels that a word carries in D15:10 and D7:2, as twelve bits. */
export function unpackPair(word: number): number {
  return ((word >> 10) << 6) | ((word >> 2) & 63);
}

export function packPair(channels: number): number {
  return (((channels >> 6) & 63) << 10) | ((channels & 63) << 2);
}

/** Which 18-bit pixel, from 0, the `index`th word of a write begins with. */
export function pixelOfWord(mdt: number, index: number): number {
  return Math.floor(mdt === 0 ? (index * 2) / 3 : index / 2);
}

/** Whether a write that stops after `count` words loses a pixel. Padding after a lone one is fine. */
export function endsMidPixel(mdt: number, count: number): boolean {
  return count % (mdt === 0 ? 3 : 2) === 1;
}

/** The cell that the `index`th word of an 18-bit write completes, or `NEVER_WRITTEN` if none. */
export function completed666(mdt: number, index: number, previous: number, word: number): number {
  const phase = index % (mdt === 0 ? 3 : 2);
  if (phase === 0) return NEVER_WRITTEN;
  if (phase === 2) return TAG_666 | ((unpackPair(previous) & 63) << 12) | unpackPair(word);
  if (mdt === 2) return TAG_666 | (previous << 2) | (word >> 14);
  if (mdt === 3) return TAG_666 | ((previous & 3) << 16) | word;
  return TAG_666 | (unpackPair(previous) << 6) | (word >> 10);
}

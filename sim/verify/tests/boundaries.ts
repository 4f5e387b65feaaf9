import { SCREEN_HEIGHT, SCREEN_WIDTH } from '../../run/index.js';
import { PORTS } from '../../script/index.js';

export const FULL_SCREEN = SCREEN_WIDTH * SCREEN_HEIGHT;
export const TOP_COUNT = PORTS.NUM_PIX.most;

function powersUpTo(most: number): number[] {
  return Array.from({ length: 32 - Math.clz32(most) }, (_, bit) => 2 ** bit);
}

function ascending(values: readonly number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

/** A walking one, a walking zero, alternating bits, both ends, and `edges`. */
function patterns(most: number, ...edges: number[]): number[] {
  const walking = powersUpTo(most).flatMap((power) => [power, most ^ power]);
  return ascending([0, most, most & 0x5555, most & 0xaaaa, ...walking, ...edges]);
}

export const COLUMNS = patterns(PORTS.XCOL.most, SCREEN_WIDTH - 1, SCREEN_WIDTH);
export const ROWS = patterns(PORTS.YROW.most, 255, SCREEN_HEIGHT - 1, SCREEN_HEIGHT);
/** With the commands among them, since a pixel may look like one. */
export const COLOURS = patterns(PORTS.RGB.most, 0x2a, 0x2b, 0x2c, 0xff, 0xf800, 0x07e0, 0x001f);
export const COUNTS = ascending([
  ...[...powersUpTo(TOP_COUNT), SCREEN_WIDTH].flatMap((edge) => [edge - 1, edge, edge + 1]),
  FULL_SCREEN,
  TOP_COUNT,
]).filter((count) => count > 0);

export const PIXELS = 240 * 320;

/** A cursor and a draw, as [x, y, colour, count]. Each list covers the screen, so repeats change nothing. */
export const FILL = [[0, 0, 0x001f, PIXELS]];

/** The screen cut into runs of 1 to 8 pixels, in a shuffled order. */
function shortRuns() {
  let seed = 9341;
  const below = (count) => (seed = (seed * 48271) % 2147483647) % count;
  const runs = [];
  for (let y = 0; y < 320; y++) {
    for (let x = 0, count; x < 240; x += count) {
      count = Math.min(1 + below(8), 240 - x);
      runs.push([x, y, below(65536), count]);
    }
  }
  return runs
    .map((run) => [below(2 ** 30), run])
    .sort(([a], [b]) => a - b)
    .map(([, run]) => run);
}

export const WORKLOADS = [
  { name: 'Fills', pairs: FILL, lengths: [20, 1000] },
  { name: 'Short operations', pairs: shortRuns(), lengths: [10] },
];

/** By the specification: a cursor takes 26 cycles, and a draw 4N + 7. */
export function cyclesOf(pairs) {
  return pairs.reduce((sum, [, , , count]) => sum + 26 + 4 * count + 7, 0);
}

export function pictureOf(pairs) {
  const pixels = new Uint16Array(PIXELS);
  for (const [x, y, colour, count] of pairs) pixels.fill(colour, y * 240 + x, y * 240 + x + count);
  return pixels;
}

/** Every bench prints this of its picture. It stays within a VHDL integer. */
export function checksum(pixels) {
  return pixels.reduce((sum, pixel) => (sum * 31 + pixel) % 16_777_213, 0);
}

import type { Sed1335Host } from './host.js';

const WHITE = 0xffffff;
const PLANET = { width: 96, height: 56, radius: 23 };
/** The order in which the dots of a 4 × 4 square light up as it gets brighter. */
const DITHER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

/** A surface plotted dot by dot, a 1-bit image, and text that XOR turns dark over lit bars. */
export function drawDemo(host: Sed1335Host): void {
  const bar = (x: number, y: number, width: number, height: number): void =>
    host.draw({ kind: 'rect', x, y, width, height, colour: WHITE });
  bar(0, 3, 320, 17);
  host.print(1, 1, 'SED1335');
  host.print(22, 1, 'text XOR graphics');

  host.draw({ kind: 'text', x: 8, y: 29, text: 'Ripples', colour: WHITE, scale: 1, font: '8x15' });
  host.print(1, 6, 'plotted dot by dot');
  host.image(27, 26, planet());
  host.surface({
    heightAt(u, v) {
      const distance = Math.hypot(u, v);
      return (78 * Math.cos(8 * distance)) / (1 + 16 * distance ** 2);
    },
    corner: { x: 8, y: 207 },
    width: 220,
    slant: 84,
    depth: 104,
    squares: 22,
  });

  bar(0, 219, 152, 17);
  host.print(1, 28, '320 x 240 dots and 40 x 30 characters');
}

function planet(): number[][] {
  const { width, height } = PLANET;
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width / 8 }, (__, column) => {
      let bits = 0;
      for (let x = 8 * column; x < 8 * column + 8; x++) {
        const threshold = ((DITHER[4 * (y & 3) + (x & 3)] ?? 0) + 0.5) / 16;
        bits = (bits << 1) | Number(brightness(x - width / 2, y - height / 2) > threshold);
      }
      return bits;
    }),
  );
}

/** A ball lit from the upper left, inside a tilted ring. */
function brightness(x: number, y: number): number {
  const [along, across] = [0.96 * x - 0.28 * y, 0.28 * x + 0.96 * y];
  const ring = Math.hypot(along, 4 * across);
  const ball = Math.hypot(x, y) / PLANET.radius;
  if (ring > 31 && ring < 49 && (ball > 1 || across > 0)) return Number(ring > 36 && ring < 45);
  if (ball > 1) return 0;
  const facing = 0.62 * Math.sqrt(1 - ball * ball) - (0.55 * (x + y)) / PLANET.radius;
  return Math.max(facing, 0.1);
}

import type { Point } from '../../script/index.js';

/** A function of two variables, and where its floor lies on the screen. Sizes are in dots. */
export interface Surface {
  /** The height at `u` (left to right) and `v` (front to back), both from -1 to 1. */
  readonly heightAt: (u: number, v: number) => number;
  /** The front left corner. */
  readonly corner: Point;
  readonly width: number;
  /** How far right of the front edge the back edge is, and how far above it. */
  readonly slant: number;
  readonly depth: number;
  /** The squares of the mesh along each side. */
  readonly squares: number;
}

/** Enough slices in a square that the lines which cross them have no gaps. */
const SLICES = 16;

/**
 * The visible dots of the mesh, each once. Slices go from front to back, and a dot shows only if it
 * is above all that came before it in its column: the floating horizon.
 */
export function* surfaceDots(surface: Surface): Generator<Point> {
  const { heightAt, corner, width, slant, depth, squares } = surface;
  const horizon = new Map<number, number>();
  const drawn = new Set<string>();
  const crossings = new Set(
    Array.from({ length: squares + 1 }, (_, line) => Math.round((line * width) / squares)),
  );
  const latestY: number[] = [];
  for (let slice = 0; slice <= squares * SLICES; slice++) {
    const back = slice / (squares * SLICES);
    const isLine = slice % SLICES === 0;
    for (let step = 0; step <= width; step++) {
      const x = corner.x + Math.round(back * slant) + step;
      const y = Math.round(
        corner.y - back * depth - heightAt((2 * step) / width - 1, 2 * back - 1),
      );
      if (!Number.isFinite(y)) continue;
      const skyline = horizon.get(x) ?? Infinity;
      // A steep line takes several dots in a column to join its neighbour.
      const neighbour = (isLine ? latestY[step - 1] : latestY[step]) ?? y;
      const from = neighbour + Math.sign(y - neighbour);
      const lowest = Math.min(Math.max(from, y), skyline);
      const isMesh = isLine || crossings.has(step);
      for (let dot = Math.max(Math.min(from, y), 0); isMesh && dot <= lowest; dot++) {
        if (!drawn.has(`${x} ${dot}`)) yield { x, y: dot };
        drawn.add(`${x} ${dot}`);
      }
      horizon.set(x, Math.min(skyline, y));
      latestY[step] = y;
    }
  }
}

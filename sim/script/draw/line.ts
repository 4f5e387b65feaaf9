import type { Block, Line } from './shapes.js';

/**
 * One pixel for each step along the longer axis, the one nearest the true line, joined into
 * straight runs. Both ends are drawn, and swapping them gives the same pixels.
 */
export function* lineBlocks({ from, to, colour }: Line): Generator<Block> {
  const steep = Math.abs(to.y - from.y) > Math.abs(to.x - from.x);
  const [first, last] = (steep ? from.y <= to.y : from.x <= to.x) ? [from, to] : [to, from];
  const steps = steep ? last.y - first.y : last.x - first.x;
  const rise = steep ? last.x - first.x : last.y - first.y;
  const base = steep ? first.x : first.y;
  const levelAt = (step: number): number =>
    (base + (step === 0 ? 0 : Math.round((step * rise) / steps))) | 0;

  let start = 0;
  for (let step = 1; step <= steps + 1; step++) {
    const level = levelAt(start);
    if (step <= steps && levelAt(step) === level) continue;
    yield steep
      ? { x: level, y: first.y + start, width: 1, height: step - start, colour }
      : { x: first.x + start, y: level, width: step - start, height: 1, colour };
    start = step;
  }
}

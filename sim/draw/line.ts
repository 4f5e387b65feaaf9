import type { Block, Line } from './shapes.js';

/**
 * One pixel for each step along the longer axis, the one nearest the true line, joined into
 * straight runs. Both ends are drawn, and swapping them gives the same pixels.
 */
export function* lineBlocks({ from, to, colour }: Line): Generator<Block> {
  const steep = Math.abs(to.y - from.y) > Math.abs(to.x - from.x);
  const [along, across] = steep ? (['y', 'x'] as const) : (['x', 'y'] as const);
  const [first, last] = from[along] <= to[along] ? [from, to] : [to, from];
  const steps = last[along] - first[along];
  const rise = last[across] - first[across];
  const levelAt = (step: number): number =>
    first[across] + (step === 0 ? 0 : Math.round((step * rise) / steps));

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

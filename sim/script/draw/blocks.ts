import { imageBlocks, imageReach } from './image.js';
import type { Block, Point, Shape, Size, Line } from './shapes.js';
import { textBlocks } from './text.js';

/** The part of a shape that is on the screen, as blocks that are not empty and do not overlap. */
export function* visibleBlocks(shape: Shape, screen: Size): Generator<Block> {
  for (const block of blocksOf(shape, screen)) {
    const x = Math.max(block.x, 0);
    const y = Math.max(block.y, 0);
    const width = Math.min(block.x + block.width, screen.width) - x;
    const height = Math.min(block.y + block.height, screen.height) - y;
    if (width > 0 && height > 0) yield { x, y, width, height, colour: block.colour };
  }
}

/** The last column and row that a shape would colour, if either is past the screen's edge. */
export function overhang(shape: Shape, screen: Size): Point | undefined {
  let reach: Point | undefined;
  if (shape.kind === 'image') reach = imageReach(shape);
  else if (shape.kind !== 'line') reach = reachOf(blocksOf(shape, screen));
  else reach = { x: Math.max(shape.from.x, shape.to.x), y: Math.max(shape.from.y, shape.to.y) };
  return reach && (reach.x >= screen.width || reach.y >= screen.height) ? reach : undefined;
}

function reachOf(blocks: Iterable<Block>): Point {
  let x = -1;
  let y = -1;
  for (const block of blocks) {
    if (block.width === 0 || block.height === 0) continue;
    x = Math.max(x, block.x + block.width - 1);
    y = Math.max(y, block.y + block.height - 1);
  }
  return { x, y };
}

function blocksOf(shape: Shape, screen: Size): Iterable<Block> {
  switch (shape.kind) {
    case 'clear':
      return [{ x: 0, y: 0, width: screen.width, height: screen.height, colour: shape.colour }];
    case 'rect':
      return [shape];
    case 'line':
      return lineBlocks(shape);
    case 'text':
      return textBlocks(shape);
    case 'image':
      return imageBlocks(shape, screen);
  }
}

/**
 * One pixel for each step along the longer axis, the one nearest the true line, joined into
 * straight runs. Both ends are drawn, and swapping them gives the same pixels.
 */
function* lineBlocks({ from, to, colour }: Line): Generator<Block> {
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

import { overhang } from './draw/blocks.js';
import type { Shape, Size } from './draw/shapes.js';

/** The text of the warning for a shape that does not fit the screen. */
export function clipping(shape: Shape, screen: Size): string | undefined {
  const reach = overhang(shape, screen);
  if (!reach) return undefined;
  const edges = [
    { name: 'column', got: reach.x, last: screen.width - 1 },
    { name: 'row', got: reach.y, last: screen.height - 1 },
  ].filter(({ got, last }) => got > last);
  const got = edges.map((edge) => `${edge.name} ${edge.got}`).join(' and ');
  const expected = edges.map((edge) => `${edge.name} ${edge.last}`).join(' and ');
  return `got ${shape.kind} reaching ${got}, expected at most ${expected}; what is off the screen is not drawn. Move it or make it smaller.`;
}

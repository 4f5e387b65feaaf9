import { PNG } from 'pngjs';
import type { Picture } from '../../picture.js';

/** One image pixel for each of the picture's. */
export function toPng({ width, height, rgba }: Picture): Uint8Array {
  const image = Object.assign(new PNG(), { width, height, data: Buffer.from(rgba) });
  // Trying every filter on every row would take longer than a short simulation.
  return PNG.sync.write(image, { filterType: 0, deflateLevel: 6, deflateStrategy: 0 });
}

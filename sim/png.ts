import type { Picture } from './picture.js';

/** One image pixel for each of the picture's. */
export async function toPng({ width, height, rgba }: Picture): Promise<Uint8Array> {
  const { encode } = await import('fast-png');
  return encode({ width, height, data: rgba, channels: 4, depth: 8 });
}

import { decompressFrame, parseGIF } from 'gifuct-js';
import type { Picture } from '../../picture.js';
import { blankPicture, checkSize, damaged } from './image-file.js';

const END = Buffer.of(0, 0x3b);

/** Of an animation, the first frame. */
export function decodeGif(file: Buffer): Picture {
  if (file.length < 13) throw damaged('GIF', 'it is cut short');
  const picture = blankPicture('GIF', file.readUInt16LE(6), file.readUInt16LE(8));
  const { frames, gct } = parseGIF(new Uint8Array(file).buffer);
  const at = frames.findIndex((frame) => 'image' in frame);
  const first = frames[at];
  // The decoder would make up the missing pixels.
  if (!first || !('image' in first) || file.lastIndexOf(END) < first.image.data.blocks.length) {
    throw damaged('GIF', 'it is cut short');
  }
  const { left, top, width, height } = first.image.descriptor;
  checkSize('GIF', width, height);
  // The parser parts a frame from its transparent colour if a comment stands between them.
  const { patch } = decompressFrame(
    Object.assign({}, ...frames.slice(0, at), first) as typeof first,
    gct,
    true,
  );
  const shown = Math.min(width, picture.width - left);
  for (let row = 0; shown > 0 && row < Math.min(height, picture.height - top); row++) {
    const pixels = patch.subarray(row * width * 4, (row * width + shown) * 4);
    picture.rgba.set(pixels, ((top + row) * picture.width + left) * 4);
  }
  return picture;
}

import { Unzlib } from 'fflate';
import { damaged, viewOf } from './image-file.js';

const SIGNATURE_BYTES = 8;
/** Deflate expands about a thousandfold at most, which bounds the work past the last row. */
const INFLATE_SLICE = 16_384;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(bytes: Uint8Array): number {
  return ~bytes.reduce((crc, byte) => (CRC_TABLE[(crc ^ byte) & 0xff] ?? 0) ^ (crc >>> 8), -1);
}

/** The contents of each chunk of one type, with their checksums verified. */
export function* chunksOf(file: Uint8Array, wanted: string): Generator<Uint8Array, undefined> {
  const view = viewOf(file);
  for (let at = SIGNATURE_BYTES; at + 8 <= file.length;) {
    const type = String.fromCharCode(...file.subarray(at + 4, at + 8));
    const end = at + 8 + view.getUint32(at);
    if (type === 'IEND') return;
    if (end + 4 > file.length) throw damaged('PNG', 'it is cut short');
    if (type === wanted) {
      if (crc32(file.subarray(at + 4, end)) !== view.getInt32(end)) {
        throw damaged('PNG', `the checksum of its ${type} chunk is wrong`);
      }
      yield file.subarray(at + 8, end);
    }
    at = end + 4;
  }
}

/** The first `length` bytes of pixel data. However much the file would expand to, no more is kept. */
export function inflatePixels(file: Uint8Array, length: number): Uint8Array {
  const data = new Uint8Array(length);
  let filled = 0;
  const inflater = new Unzlib((piece) => {
    const wanted = piece.subarray(0, length - filled);
    data.set(wanted, filled);
    filled += wanted.length;
  });
  for (const chunk of chunksOf(file, 'IDAT')) {
    try {
      for (let at = 0; at < chunk.length && filled < length; at += INFLATE_SLICE) {
        inflater.push(chunk.subarray(at, at + INFLATE_SLICE));
      }
    } catch {
      throw damaged('PNG', 'its pixels do not decompress');
    }
  }
  if (filled < length) throw damaged('PNG', 'it is cut short');
  return data;
}

import { Unzlib } from 'fflate';
import { deflateSync, gzipSync } from 'node:zlib';
import { PNG } from 'pngjs';
import type { Picture } from '../../picture.js';
import { checkSize, damaged } from './image-file.js';

type Chunk = readonly [name: string, all: Buffer];
type Pass = readonly [left: number, top: number, xStep: number, yStep: number];

const WHOLE: readonly Pass[] = [[0, 0, 1, 1]];
const ADAM7: readonly Pass[] = [
  [0, 0, 8, 8],
  ...[8, 4, 2].flatMap((step): Pass[] => [
    [step / 2, 0, step, step],
    [0, step / 2, step / 2, step],
  ]),
];
/** Deflate expands about a thousandfold at most, which bounds the work past the last row. */
const INFLATE_SLICE = 16_384;
/** By colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
const END = Buffer.from('0000000049454e44ae426082', 'hex');
const NEEDED = ['IHDR', 'PLTE', 'tRNS', 'IDAT'];

/** Our words for what pngjs throws. */
const CAUSES: readonly [RegExp, string][] = [
  [/filter type - (\d+)/, 'a row has the unknown filter $1'],
  [/palette/, 'a pixel is not in its palette'],
  [/^Unsupported/, 'its header names no known pixel format'],
];

export function decodePng(file: Buffer): Picture {
  const chunks = chunksOf(file);
  if (file.length < 33 || file.toString('latin1', 12, 16) !== 'IHDR') {
    throw damaged('PNG', 'it has no header');
  }
  const [width, height] = [file.readUInt32BE(16), file.readUInt32BE(20)];
  checkSize('PNG', width, height);
  const [depth = 0, type = 0, , , interlace] = file.subarray(24, 29);
  const bits = depth * (CHANNELS[type] ?? 0);
  if (!bits || depth > 16 || (depth < 8 && bits > depth)) {
    throw damaged('PNG', 'its header names no known pixel format');
  }
  const length = (interlace ? ADAM7 : WHOLE).reduce((sum, [left, top, xStep, yStep]) => {
    const rowBytes = Math.ceil((Math.ceil((width - left) / xStep) * bits) / 8);
    return rowBytes > 0 ? sum + (1 + rowBytes) * Math.ceil((height - top) / yStep) : sum;
  }, 0);
  // pngjs gets just the rows that are due: it would make up missing ones, and inflate a bomb.
  const rows = deflateSync(inflateRows(chunks, length), { level: 0 });
  const head = chunks.filter(([name]) => name !== 'IDAT').map(([, all]) => all);
  const idat = Buffer.from('....IDAT');
  idat.writeUInt32BE(rows.length);
  try {
    const bare = Buffer.concat([file.subarray(0, 8), ...head, idat, rows, Buffer.alloc(4), END]);
    const { data, transColor }: PNG & { transColor?: number[] } = PNG.sync.read(bare, {
      checkCRC: false,
    });
    // pngjs blackens the pixels that have the transparent colour.
    const key = [0, 1, 2].map((at) =>
      Math.round(((transColor?.[at] ?? transColor?.[0] ?? 0) * 255) / (2 ** depth - 1)),
    );
    for (let at = 0; transColor && at < data.length; at += 4) if (!data[at + 3]) data.set(key, at);
    return { width, height, rgba: new Uint8Array(data) };
  } catch (error) {
    for (const [pattern, cause] of CAUSES) {
      const match = pattern.exec((error as Error).message);
      if (match) throw damaged('PNG', match[0].replace(pattern, cause));
    }
    throw error;
  }
}

/** The chunks that make the picture. pngjs would refuse a file for a flaw in another, or after it. */
function chunksOf(file: Buffer): Chunk[] {
  const chunks: Chunk[] = [];
  for (let at = 8, end; at + 8 <= file.length; at = end) {
    const name = file.toString('latin1', at + 4, at + 8);
    end = at + 12 + file.readUInt32BE(at);
    if (name === 'IEND') break;
    if (end > file.length) throw damaged('PNG', 'it is cut short');
    if (!NEEDED.includes(name)) continue;
    if (crc32(file.subarray(at + 4, end - 4)) !== file.readUInt32BE(end - 4)) {
      throw damaged('PNG', `the checksum of its ${name} chunk is wrong`);
    }
    chunks.push([name, file.subarray(at, end)]);
  }
  return chunks;
}

function inflateRows(chunks: readonly Chunk[], length: number): Uint8Array {
  const data = Buffer.concat(
    chunks.flatMap(([name, all]) => (name === 'IDAT' ? [all.subarray(8, -4)] : [])),
  );
  const rows = Buffer.alloc(length);
  let filled = 0;
  const inflater = new Unzlib((piece) => (filled += Buffer.from(piece).copy(rows, filled)));
  try {
    for (let at = 0; at < data.length && filled < length; at += INFLATE_SLICE) {
      inflater.push(data.subarray(at, at + INFLATE_SLICE));
    }
  } catch {
    throw damaged('PNG', 'its pixels do not decompress');
  }
  if (filled < length) throw damaged('PNG', 'it is cut short');
  return rows;
}

/** From a gzip trailer, since `zlib.crc32` needs Node 20.15. */
function crc32(bytes: Buffer): number {
  return gzipSync(bytes, { level: 0 }).subarray(-8).readUInt32LE();
}

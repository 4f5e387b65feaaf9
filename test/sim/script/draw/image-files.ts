// Writers for the image files that the tests read, following the PNG and BMP specifications.
import { crc32, deflateSync } from 'node:zlib';

const bigEndian = (value) => Buffer.from(Uint32Array.of(value).buffer).reverse();

export function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  return Buffer.concat([bigEndian(data.length), body, bigEndian(crc32(body))]);
}

/** Packs values high bits first, padding the last byte. */
export function pack(values, bits) {
  const digits = values.map((value) => value.toString(2).padStart(bits, '0')).join('');
  return (digits.match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, '0'), 2));
}

export function pngFile({ width, height, depth = 8, type = 0, interlace = 0, extra = [] }, data) {
  const header = [...bigEndian(width), ...bigEndian(height), depth, type, 0, 0, interlace];
  const deflated = deflateSync(Buffer.from(data));
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    ...extra,
    chunk('IDAT', deflated.subarray(0, 5)),
    chunk('IDAT', deflated.subarray(5)),
    chunk('IEND', []),
  ]);
}

export function bmpFile(
  { width, height, depth, compression = 0, headerBytes = 40, masks = [], palette = [] },
  data,
) {
  const os2 = headerBytes === 12;
  const header = Buffer.alloc(14 + (os2 ? 12 : Math.max(headerBytes, 40 + masks.length * 4)));
  const table = palette.flatMap(([r, g, b]) => (os2 ? [b, g, r] : [b, g, r, 0]));
  header.write('BM');
  header.writeUInt32LE(header.length + table.length, 10);
  header.writeUInt32LE(headerBytes, 14);
  if (os2) {
    [width, height, 1, depth].forEach((value, at) => header.writeUInt16LE(value, 18 + at * 2));
  } else {
    [width, height, 1 + (depth << 16), compression].forEach((value, at) =>
      header.writeInt32LE(value, 18 + at * 4),
    );
    masks.forEach((mask, at) => header.writeUInt32LE(mask, 54 + at * 4));
  }
  return Buffer.concat([header, Buffer.from(table), Buffer.from(data)]);
}

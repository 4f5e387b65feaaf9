/** Bytes as base64, after `z` if they are deflated and `r` if not. */
export type Packed = string;

interface Zlib {
  deflateRawSync(bytes: Uint8Array, options: { level: number }): Uint8Array;
}

interface Host {
  readonly Buffer?: { from(bytes: Uint8Array): { toString(encoding: 'base64'): string } };
  readonly process?: { getBuiltinModule?(name: 'node:zlib'): Zlib };
}

/** Fewer bytes than this are not worth a short run's time. */
const FEWEST_DEFLATED = 4096;
const CHARACTERS_AT_ONCE = 8192;

/**
 * Deflates with the host's own zlib where there is one, as in Node from 20.16: merely loading a
 * compressor in JavaScript would take all the time that a short run has to spare. `mostDeflated`
 * is for bytes that gain too little to be worth the time when there are many.
 */
export function pack(bytes: Uint8Array, mostDeflated: number = Infinity): Packed {
  const isWorthIt = bytes.length >= FEWEST_DEFLATED && bytes.length <= mostDeflated;
  const zlib = isWorthIt
    ? (globalThis as Host).process?.getBuiltinModule?.('node:zlib')
    : undefined;
  return (zlib ? 'z' : 'r') + toBase64(zlib?.deflateRawSync(bytes, { level: 1 }) ?? bytes);
}

/** Node's own encoder is many times quicker than `btoa`. */
function toBase64(bytes: Uint8Array): string {
  const { Buffer } = globalThis as Host;
  if (Buffer) return Buffer.from(bytes).toString('base64');
  let text = '';
  for (let at = 0; at < bytes.length; at += CHARACTERS_AT_ONCE) {
    const codes = bytes.subarray(at, at + CHARACTERS_AT_ONCE);
    text += Reflect.apply(String.fromCharCode, undefined, codes) as string;
  }
  return btoa(text);
}

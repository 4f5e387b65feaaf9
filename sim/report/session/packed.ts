import { base64 } from '../base64.js';

/** Bytes as base64, after `z` if they are deflated and `r` if not. */
export type Packed = string;

interface Zlib {
  deflateRawSync(bytes: Uint8Array, options: { level: number }): Uint8Array;
}

interface Host {
  readonly process?: { getBuiltinModule?(name: 'node:zlib'): Zlib };
}

/** Fewer bytes than this are not worth a short run's time. */
const FEWEST_DEFLATED = 4096;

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
  return (zlib ? 'z' : 'r') + base64(zlib?.deflateRawSync(bytes, { level: 1 }) ?? bytes);
}

// The other build of fflate loads worker threads, which takes longer than a short run.
import { deflateSync, inflateSync } from 'fflate/browser';

/** Bytes as base64, after `z` if they are deflated and `r` if not. */
export type Packed = string;

/** Warming up the compressor would cost a short run more than these bytes are worth. */
const FEWEST_DEFLATED = 32_768;
const CHARACTERS_AT_ONCE = 8192;

/** `mostDeflated` is for bytes that gain too little to be worth the time when there are many. */
export function pack(bytes: Uint8Array, mostDeflated: number = Infinity): Packed {
  const deflates = bytes.length >= FEWEST_DEFLATED && bytes.length <= mostDeflated;
  const stored = deflates ? deflateSync(bytes, { level: 1 }) : bytes;
  let text = '';
  for (let at = 0; at < stored.length; at += CHARACTERS_AT_ONCE) {
    const codes = stored.subarray(at, at + CHARACTERS_AT_ONCE);
    text += Reflect.apply(String.fromCharCode, undefined, codes) as string;
  }
  return (deflates ? 'z' : 'r') + btoa(text);
}

export function unpack(packed: Packed): Uint8Array {
  const text = atob(packed.slice(1));
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return packed.startsWith('z') ? inflateSync(bytes) : bytes;
}

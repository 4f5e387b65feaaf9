import { inflateSync } from 'fflate';
import type { Packed } from './packed.js';

/** Apart from `pack`, so that the command does not load fflate. */
export function unpack(packed: Packed): Uint8Array {
  const text = atob(packed.slice(1));
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return packed.startsWith('z') ? inflateSync(bytes) : bytes;
}

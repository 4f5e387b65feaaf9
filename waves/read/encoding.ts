import type { ByteSource } from './recording.js';

/** Reads on from where it stopped, into at least 16 bytes. It gives 0 only at the end. */
export interface ByteStream {
  read(into: Uint8Array): number;
  /** How much of the file has been read, from 0 to 1. */
  fraction(): number;
}

const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true });
const LATIN = new TextDecoder('latin1');

/** A name or a value: UTF-8 if it can be, else Latin-1. */
export function decodeBytes(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let at = start; at < end; at++) {
    const byte = bytes[at] ?? 0;
    if (byte > 127 || end - start > 12) return decodeLong(bytes.subarray(start, end));
    text += String.fromCharCode(byte);
  }
  return text;
}

function decodeLong(bytes: Uint8Array): string {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return LATIN.decode(bytes);
  }
}

/** The file with one byte for each ASCII character, and without a byte-order mark. */
export function openStream(source: ByteSource): ByteStream {
  const head = new Uint8Array(64);
  const [first, second, third] = head.subarray(0, source.read(head, 0));
  const utf16 = utf16Order(head);
  let position = first === 0xef && second === 0xbb && third === 0xbf ? 3 : 0;
  const fraction = (): number => Math.min(1, position / Math.max(1, source.size));
  const read = (into: Uint8Array): number => {
    const count = source.read(into, position);
    position += count;
    return count;
  };
  if (!utf16) return { read, fraction };

  const [decoder, encoder] = [new TextDecoder(utf16), new TextEncoder()];
  const units = new Uint8Array(1 << 16);
  return {
    fraction,
    read(into) {
      for (;;) {
        // Two bytes of UTF-16 become at most three of UTF-8.
        const count = read(units.subarray(0, into.length >> 1));
        const text = decoder.decode(units.subarray(0, count), { stream: true });
        if (text !== '' || count === 0) return encoder.encodeInto(text, into).written;
      }
    },
  };
}

/** By its mark, or by the zeros that ASCII text has in every other byte. */
function utf16Order([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a && !b && c && !d)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (!a && b && !c && d)) return 'utf-16be';
  return undefined;
}

import { InputError } from '../input-error.js';

/** Bytes 80h to 9Fh. Node 20's TextDecoder reads them as Latin-1 control codes instead. */
const WINDOWS_1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';

// eslint-disable-next-line no-control-regex -- these are what text files do not hold
const BINARY = /[\x00-\x08\x0e-\x19]/;

/** Reads UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252. */
export function decodeText(bytes: Uint8Array, file: string, what: string = 'script'): string {
  const text = decode(bytes);
  if (BINARY.test(text)) {
    const cause = 'this is a binary file, or text in an unknown encoding.';
    throw new InputError(`${cause} A ${what} is plain text: save it as UTF-8.`, { file });
  }
  return text;
}

function decode(bytes: Uint8Array): string {
  const encoding = markedEncoding(bytes) ?? unmarkedUtf16(bytes);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252')
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252.charAt(code.charCodeAt(0) - 0x80));
  }
}

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8' : undefined;
}

/** Commands are ASCII, whose high bytes in UTF-16 are zeros, all at odd or all at even offsets. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  if (!bytes.subarray(0, 32).includes(0)) return undefined;
  const sample = bytes.subarray(0, 4096);
  const oddOverEven = sample.reduce((sum, byte, at) => (byte ? sum : sum + (at % 2) * 2 - 1), 0);
  if (Math.abs(oddOverEven) <= sample.length / 32) return undefined;
  return oddOverEven > 0 ? 'utf-16le' : 'utf-16be';
}

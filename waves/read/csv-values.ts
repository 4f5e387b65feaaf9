import { MAX_CSV_WIDTH, type Column } from './csv-columns.js';
import { decodeBytes } from './encoding.js';
import { BIT_OF, NO_BIT, type SignalState, type Tap } from './signal-state.js';

const DIGIT_OF = Uint8Array.from({ length: 256 }, (_, byte) => {
  const digit = parseInt(String.fromCharCode(byte), 16);
  return Number.isNaN(digit) ? 255 : digit;
});
const [MINUS, ZERO, LETTER_B, LETTER_X] = [45, 48, 98, 120];
const scratch = new Uint8Array(4 * MAX_CSV_WIDTH);

/** Puts a cell's value into `tap`. If it cannot be read, gives the reason instead. */
export function setCell(
  state: SignalState,
  tap: Tap,
  column: Column,
  bytes: Uint8Array,
  from: number,
  end: number,
): string | undefined {
  if (column.kind === 'text') {
    state.setText(tap, bytes, from, end);
    return undefined;
  }
  if (from === end) return 'is empty. Every row needs a value in every column.';
  let { radix } = column;
  let start = from;
  if (end - start > 2 && bytes[start] === ZERO) {
    const letter = (bytes[start + 1] ?? 0) | 32;
    if (letter === LETTER_X || (letter === LETTER_B && radix !== 16)) {
      radix = letter === LETTER_X ? 16 : 2;
      start += 2;
    }
  }
  if (end - start === 1 && BIT_OF[bytes[start] ?? 0] !== NO_BIT) {
    state.setBits(tap, bytes, start, end);
    return undefined;
  }
  const negative = radix === 10 && bytes[start] === MINUS;
  let value = 0;
  let at = negative ? start + 1 : start;
  for (; at < end; at++) {
    const digit = DIGIT_OF[bytes[at] ?? 0] ?? 255;
    if (digit >= (radix || 10)) break;
    value = value * (radix || 10) + digit;
  }
  if (radix === 0 && at === end && value > 9) {
    const name = column.reference;
    return `could be hexadecimal or decimal. Head the column with the base that was exported: "${name} [hex]", "${name} [dec]" or "${name} [bin]".`;
  }
  if (at < end || column.width > 32)
    return setSpelt(state, tap, radix, decodeBytes(bytes, start, end));
  if (value > (negative ? 2 ** (column.width - 1) : -1 >>> (32 - column.width)))
    return tooWide(tap);
  state.set(tap, negative ? -value : value, 0, 0);
  return undefined;
}

function tooWide({ width }: Tap): string {
  const bits = width === 1 ? 'one bit' : `${width} bits`;
  return `does not fit in ${bits}. If the column is a bus, end its heading with its true range and base, in the form "[15:0] [hex]".`;
}

/** The rare values: wide ones, those with unknown digits, and a spreadsheet's TRUE and 1.0. */
function setSpelt(state: SignalState, tap: Tap, radix: number, text: string): string | undefined {
  const bits = text.length > MAX_CSV_WIDTH ? undefined : bitsOf(text.toLowerCase(), radix);
  if (bits === undefined) {
    if (tap.width === 1) return 'is not 0, 1, X or Z.';
    return `is not a number${radix ? ` in base ${radix}` : '. If it is hexadecimal, add [hex] to the heading'}.`;
  }
  if (bits.slice(0, -tap.width).includes('1')) return tooWide(tap);
  state.setBits(tap, scratch, 0, new TextEncoder().encodeInto(bits, scratch).written);
  return undefined;
}

function bitsOf(text: string, radix: number): string | undefined {
  if (text === 'true' || text === 'false') return text === 'true' ? '1' : '0';
  if (/^(?:x+|z+|[01]\.0)$/.test(text)) return text.charAt(0);
  if (radix === 10 || radix === 0) return /^\d+$/.test(text) ? BigInt(text).toString(2) : undefined;
  const size = Math.log2(radix);
  const digits = Array.from(text, (digit) =>
    /[xz]/.test(digit)
      ? digit.repeat(size)
      : parseInt(digit, radix).toString(2).padStart(size, '0'),
  ).join('');
  return digits.includes('NaN') ? undefined : digits;
}

import { PORTS } from './script.js';

const SPACE = 32;
const LINE_FEED = 10;
const RETURN = 13;
const ZERO = 48;
const LOWER_X = 120;
const NOT_A_DIGIT = 99;
const DIGITS = Uint8Array.from({ length: 256 }, (_, code) => {
  const value = parseInt(String.fromCharCode(code), 16);
  return Number.isNaN(value) ? NOT_A_DIGIT : value;
});
/** No value that fits a port needs more, so no sum below can overflow. */
const MOST_DIGITS = 6;
/** No plain line is longer. */
const LONGEST_LINE = 32;
const MOST_LINES = 8192;
/** In an `Operations`, marks the first value of a cursor. */
export const IS_CURSOR = 1 << 16;

/** Reads lines that are just `cursor N N` or `draw N N`, straight from their bytes. */
export class PlainOperations {
  /** Two for each line of the last `scan`. */
  readonly values = new Int32Array(2 * MOST_LINES);
  /** Where the first line that it did not take begins. */
  end = 0;

  /** Gives the number of lines. It stops at any other line, at any mistake, and near the end. */
  scan(bytes: Uint8Array, from: number): number {
    const { values } = this;
    const [mostX, mostY] = [PORTS.XCOL.most, PORTS.YROW.most];
    const [mostColour, mostCount] = [PORTS.RGB.most, PORTS.NUM_PIX.most];
    // Stopping short of the end spares every read a test for it.
    const lastStart = bytes.length - LONGEST_LINE;
    let lines = 0;
    this.end = from;
    for (let at = from; at < lastStart && lines < MOST_LINES; this.end = ++at) {
      const isCursor = startsWithCursor(bytes, at);
      if (!isCursor && !startsWithDraw(bytes, at)) break;
      at += isCursor ? 6 : 4;
      let first = 0;
      let second = 0;
      for (let read = 0; read < 2; read++) {
        if (bytes[at++] !== SPACE) return lines;
        const base = bytes[at] === ZERO && bytes[at + 1] === LOWER_X ? 16 : 10;
        const start = (at += base === 16 ? 2 : 0);
        first = second;
        second = 0;
        for (; at < start + MOST_DIGITS; at++) {
          const digit = DIGITS[bytes[at] ?? 0] ?? NOT_A_DIGIT;
          if (digit >= base) break;
          second = (Math.imul(second, base) + digit) | 0;
        }
        if (at === start) return lines;
      }
      if (bytes[at] === RETURN) at++;
      const fits = isCursor
        ? first <= mostX && second <= mostY
        : first <= mostColour && second <= mostCount;
      if (!fits || bytes[at] !== LINE_FEED) break;
      values[2 * lines] = isCursor ? first | IS_CURSOR : first;
      values[2 * lines++ + 1] = second;
    }
    return lines;
  }
}

// Spelt out in character codes, since this runs for every line.
function startsWithCursor(bytes: Uint8Array, at: number): boolean {
  return (
    bytes[at] === 99 &&
    bytes[at + 1] === 117 &&
    bytes[at + 2] === 114 &&
    bytes[at + 3] === 115 &&
    bytes[at + 4] === 111 &&
    bytes[at + 5] === 114
  );
}

function startsWithDraw(bytes: Uint8Array, at: number): boolean {
  return (
    bytes[at] === 100 && bytes[at + 1] === 114 && bytes[at + 2] === 97 && bytes[at + 3] === 119
  );
}

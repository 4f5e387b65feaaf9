import { HOLD_UNTIL_DONE } from './options.js';
import { PORTS, type Command } from './script.js';
import type { WordReader } from './words.js';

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
/** In an `Operations`, marks the first value of a cursor. */
export const IS_CURSOR = 1 << 16;
/** Fewer lines than this are smaller as commands of their own. */
const FEWEST_PACKED = 16;
const scratch = new Int32Array(2 * 8192);

/**
 * Reads on for as long as lines are just `cursor N N` or `draw N N`, as programs write them by the
 * million. Making words and objects of those would take longer than simulating them. Any other
 * line, and any mistake, is left for the full parser.
 */
export function readPlainOperations(reader: WordReader, commands: Command[]): void {
  for (let length = scratch.length; length === scratch.length;) {
    const line = reader.line + 1;
    length = scan(reader);
    reader.line += length / 2;
    if (length >= 2 * FEWEST_PACKED)
      commands.push({ kind: 'operations', line, values: scratch.slice(0, length) });
    else if (length > 0) commands.push(...unpack(scratch.subarray(0, length), line));
  }
}

function unpack(values: Int32Array, firstLine: number): Command[] {
  return Array.from({ length: values.length / 2 }, (_, index) => {
    const [first = 0, second = 0] = values.subarray(2 * index);
    const [line, handshake] = [firstLine + index, HOLD_UNTIL_DONE];
    return first & IS_CURSOR
      ? { kind: 'cursor', line, x: first ^ IS_CURSOR, y: second, handshake }
      : { kind: 'draw', line, colour: first, count: second, handshake };
  });
}

/** Fills `scratch` with two values a line, and gives how many. */
function scan(reader: WordReader): number {
  const { text } = reader;
  const [mostX, mostY, mostColour, mostCount] = [
    PORTS.XCOL.most,
    PORTS.YROW.most,
    PORTS.RGB.most,
    PORTS.NUM_PIX.most,
  ];
  // Stopping short of the end spares every read a test for it.
  const lastStart = text.length - 32;
  let length = 0;
  for (let at = reader.at; at < lastStart && length < scratch.length; reader.at = ++at) {
    const isCursor = startsWithCursor(text, at);
    if (!isCursor && !startsWithDraw(text, at)) break;
    at += isCursor ? 6 : 4;
    let first = 0;
    let second = 0;
    for (let values = 0; values < 2; values++) {
      if (text.charCodeAt(at++) !== SPACE) return length;
      const base = text.charCodeAt(at) === ZERO && text.charCodeAt(at + 1) === LOWER_X ? 16 : 10;
      const start = (at += base === 16 ? 2 : 0);
      first = second;
      second = 0;
      for (
        let digit;
        at < start + MOST_DIGITS && (digit = DIGITS[text.charCodeAt(at)] ?? NOT_A_DIGIT) < base;
        at++
      ) {
        second = second * base + digit;
      }
      if (at === start) return length;
    }
    if (text.charCodeAt(at) === RETURN) at++;
    const fits = isCursor
      ? first <= mostX && second <= mostY
      : first <= mostColour && second <= mostCount;
    if (!fits || text.charCodeAt(at) !== LINE_FEED) break;
    scratch[length++] = isCursor ? first | IS_CURSOR : first;
    scratch[length++] = second;
  }
  return length;
}

// Spelt out in character codes, since `startsWith` takes several times as long.
function startsWithCursor(text: string, at: number): boolean {
  return (
    text.charCodeAt(at) === 99 &&
    text.charCodeAt(at + 1) === 117 &&
    text.charCodeAt(at + 2) === 114 &&
    text.charCodeAt(at + 3) === 115 &&
    text.charCodeAt(at + 4) === 111 &&
    text.charCodeAt(at + 5) === 114
  );
}

function startsWithDraw(text: string, at: number): boolean {
  return (
    text.charCodeAt(at) === 100 &&
    text.charCodeAt(at + 1) === 114 &&
    text.charCodeAt(at + 2) === 97 &&
    text.charCodeAt(at + 3) === 119
  );
}

import { blank, lineAt } from '../../cosim/index.js';
import { withCommas } from '../../../waves/wording.js';
import { InputError } from '../../input-error.js';

export const DEEPEST_MEMORY = 2 ** 20;
export const WIDEST_WORD = 1024;

const RADIXES: Readonly<Record<string, { digits: RegExp; prefix: string } | undefined>> = {
  BIN: { digits: /^[01]+$/, prefix: '0b' },
  OCT: { digits: /^[0-7]+$/, prefix: '0o' },
  HEX: { digits: /^[\dA-F]+$/, prefix: '0x' },
  DEC: { digits: /^-?\d+$/, prefix: '' },
  UNS: { digits: /^\d+$/, prefix: '' },
};

/** The words of a Memory Initialization File, from address 0. Those that it leaves out are 0. */
export function readMif(text: string, file: string): bigint[] {
  const code = text.replace(/--.*|%[^%]*%/g, blank).toUpperCase();
  let at = 0;
  const fail = (cause: string): never => {
    throw new InputError(cause, { file, line: lineAt(code, at) });
  };
  const content = /\bCONTENT\s+BEGIN\b/.exec(code);
  if (!content) return fail('this is no .mif file: it has no CONTENT BEGIN.');

  const setting = (name: string): string | undefined => {
    const found = new RegExp(`\\b${name}\\s*=\\s*([^;\\s]*)`).exec(code.slice(0, content.index));
    at = found?.index ?? 0;
    return found?.[1];
  };
  const size = (name: string, most: number): number => {
    const value = setting(name) ?? '';
    if (/^\d+$/.test(value) && Number(value) >= 1 && Number(value) <= most) return Number(value);
    return fail(`${name} must be given before CONTENT, from 1 to ${withCommas(most)}.`);
  };
  const reader = (name: string): ((word: string) => bigint) => {
    const radix = setting(name) ?? 'HEX';
    const { digits, prefix } =
      RADIXES[radix] ?? fail(`${name} must be BIN, OCT, HEX, DEC or UNS, not "${radix}".`);
    return (word) =>
      digits.test(word) && word.length <= WIDEST_WORD
        ? BigInt(prefix + word)
        : fail(`"${word.slice(0, 40)}" is not a number in the ${name}, ${radix}.`);
  };
  const [width, depth] = [size('WIDTH', WIDEST_WORD), size('DEPTH', DEEPEST_MEMORY)];
  const [addressOf, dataOf] = [reader('ADDRESS_RADIX'), reader('DATA_RADIX')];

  const words = new Array<bigint>(depth).fill(0n);
  let written = 0;
  let start = content.index + content[0].length;
  for (const whole of code.slice(start).split(';')) {
    const entry = whole.trim();
    at = start + whole.length - whole.trimStart().length;
    start += whole.length + 1;
    if (/^END\b/.test(entry)) return words;
    if (entry === '') continue;
    const [, single, from, to, data = ''] =
      /^(?:(\w+)|\[\s*(\w+)\s*\.\.\s*(\w+)\s*\])\s*:([^:]+)$/.exec(entry) ??
      fail('expected "address : value;" or "[first..last] : value;". Is a ";" missing?');
    // As in Quartus, a value that is too wide loses its top bits, and one past DEPTH is dropped.
    const values = data
      .trim()
      .split(/\s+/)
      .map((word) => BigInt.asUintN(width, dataOf(word)));
    const first = Number(addressOf(single ?? from ?? ''));
    const last = to === undefined ? first + values.length - 1 : Number(addressOf(to));
    if (last < first) fail('this range ends before it begins. Write the lower address first.');
    for (let address = first; address <= Math.min(last, depth - 1); address++, written++) {
      words[address] = values[(address - first) % values.length] ?? 0n;
    }
    if (written > 16 * DEEPEST_MEMORY) fail('the ranges overwrite each other too often.');
  }
  return fail('the file stops before its "END;". It may have been cut short.');
}

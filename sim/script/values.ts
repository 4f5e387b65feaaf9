import { COLOUR_NAMES, cssColour, fromRgb565, type Rgb } from './draw/colour.js';
import { missingCharacter } from './draw/text.js';
import { InputError } from '../input-error.js';
import { didYouMean } from '../suggest.js';
import { formatCount, LIMITS } from './limits.js';
import { PORTS, type Range } from './script.js';
import { codePointName, insideQuotes, quoted, shown } from './words.js';

/** What `Number` reads as it stands. The other spellings are rewritten as one of these. */
const PLAIN_NUMBER = /^(?:\d+|0x[\da-f]+|0b[01]+)$/i;
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^([\da-f]+)h$/i, '0x$1'],
  [/^([xb])"(\w+)"$/i, '0$1$2'],
  [/^\d*'h(\w+)$/i, '0x$1'],
  [/^\d*'b(\w+)$/i, '0b$1'],
  [/^\d*'d(\d+)$/i, '$1'],
  [/^\+?(\w+)$/, '$1'],
];
const LONGEST_NUMBER = 80;

function numberIn(word: string): number | undefined {
  if (word.length > LONGEST_NUMBER) return undefined;
  if (PLAIN_NUMBER.test(word)) return Number(word);
  const digits = word.replace(/(?<=[\da-f])_(?=[\da-f])/gi, '');
  const spelling = SPELLINGS.find(([pattern]) => pattern.test(digits));
  const plain = spelling ? digits.replace(...spelling) : '';
  if (!PLAIN_NUMBER.test(plain)) return undefined;
  const value = Number(plain);
  const size = /^(\d+)'/.exec(digits)?.[1];
  if (size !== undefined && value >= 2 ** Number(size)) {
    throw new InputError(`${word} does not fit the ${size} bits it declares. Give it more bits.`);
  }
  return value;
}

export function upTo(most: number, least = 0): Range {
  return { least, most, excess: 'past the limit' };
}

/** `name` is what the usage line calls the value. */
export function readNumber(word: string, name: string, range: Range): number {
  const value = numberIn(word);
  if (value !== undefined && value >= range.least && value <= range.most) return value;
  const use = `Use ${formatCount(range.least)} to ${formatCount(range.most)}.`;
  const given = `${name} is ${shown(word)}`;
  if (value !== undefined) {
    throw new InputError(`${given}, ${value < range.least ? 'too small' : range.excess}. ${use}`);
  }
  if (/^[-−–]\d/.test(word)) throw new InputError(`${given}, which is negative. ${use}`);
  if (/^\d*\.\d+$/.test(word)) throw new InputError(`${given}, not a whole number. ${use}`);
  const advice = hexAdvice(word, '0x') || ' Write it like 120, 0x78 or 0b1111000.';
  throw new InputError(`${name} is ${quoted(word)}, which is not a number.${advice}`);
}

function hexAdvice(word: string, prefix: string): string {
  return /^[\da-f]{1,6}$/i.test(word) ? ` If it is hexadecimal, write ${prefix}${word}.` : '';
}

export function readColour(word: string): Rgb {
  const colour = cssColour(word);
  if (colour !== undefined) return colour;
  const value = numberIn(word);
  if (value !== undefined && value <= PORTS.RGB.most) return fromRgb565(value);
  if (value !== undefined) {
    throw new InputError(
      `the colour ${shown(word)} is too wide for the 16 bits of RGB565. ` +
        'Use 0 to 0xFFFF, or write a 24-bit colour as #RRGGBB.',
    );
  }
  const advice =
    hexAdvice(word, word.length === 6 ? '#' : '0x') ||
    didYouMean(insideQuotes(word) ?? word, COLOUR_NAMES) ||
    ' Write an RGB565 number, #RRGGBB or a CSS name such as navy.';
  const fault = insideQuotes(word) === undefined ? 'unknown colour' : 'quotes around the colour';
  throw new InputError(`${fault} ${quoted(word)}.${advice}`);
}

export function readText(word: string): string {
  const inside = insideQuotes(word);
  if (inside === undefined) {
    throw new InputError(`TEXT is ${shown(word)}, without double quotes. Write it like "Hello".`);
  }
  // Escapes and separate accents spell one character with up to three.
  const text = inside
    .slice(0, LIMITS.textCharacters * 3 + 1)
    .replace(/\\(["\\n])/g, (_, escaped: string) => (escaped === 'n' ? '\n' : escaped))
    .normalize('NFC');
  if (text.length > LIMITS.textCharacters) {
    const limit = formatCount(LIMITS.textCharacters);
    throw new InputError(`the text is longer than the limit of ${limit} characters. Split it.`);
  }
  const missing = missingCharacter(text);
  if (missing !== undefined) {
    throw new InputError(
      `the font has no "${shown(missing)}" (${codePointName(missing)}). ` +
        'Use ASCII and Western European letters, or draw it as an image.',
    );
  }
  return text;
}

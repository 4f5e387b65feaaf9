import type { BusWord } from './chip.js';
import { hex } from './reporter.js';

/** A command that gives a chip away: with this many parameters, which may have to begin so. */
type Sign = readonly [opcode: number, parameters: number, ...first: number[]];

/** What the usual initialisations send. A sign that two chips share tells them from the rest. */
// prettier-ignore
const SIGNS: Readonly<Record<string, readonly Sign[]>> = {
  ili9341: [[0xcb, 5], [0xcf, 3], [0xed, 4], [0xe8, 3], [0xea, 2], [0xf7, 1], [0xc5, 2], [0xc0, 1],
    [0xe0, 15], [0xe1, 15]],
  st7789: [[0xb2, 5], [0xbb, 1], [0xc6, 1], [0xd0, 2, 0xa4], [0xc3, 1], [0xc4, 1], [0xe0, 14], [0xe1, 14]],
  st7735: [[0xb1, 3], [0xb2, 3], [0xb3, 6], [0xc0, 3], [0xc2, 2], [0xc3, 2], [0xc4, 2], [0xe0, 16],
    [0xe1, 16]],
  ili9488: [[0xf7, 4, 0xa9, 0x51], [0xf7, 4], [0xc0, 2], [0xc5, 3], [0xe9, 1], [0xe0, 15], [0xe1, 15]],
  ili9486: [[0xc0, 2], [0xc1, 2], [0xc2, 1], [0xc5, 4], [0xe0, 15], [0xe1, 15]],
  ili9325: [[0x01, 1, 0x0100], [0x03, 1, 0x1030], [0x60, 1, 0x2700], [0x60, 1, 0xa700], [0x50, 1], [0x52, 1]],
  ssd1963: [[0xe2, 3], [0xe0, 1], [0xe6, 3], [0xb0, 7], [0xb4, 8], [0xb6, 7], [0xf0, 1]],
  sed1335: [[0x40, 8], [0x44, 10], [0x44, 6], [0x5a, 1], [0x5b, 1], [0x5d, 2], [0x46, 2]],
};
/** Its commands go with the select line high, and every other chip's with it low. */
const REVERSED = 'sed1335';
/** One sign may be a slip in the right chip's initialisation. */
const LEAD = 2;

export interface Likelier {
  /** In lower case, as `--chip` takes it if there is a model. */
  readonly name: string;
  /** Such as `B2 with 5`. */
  readonly signs: readonly string[];
}

/** The chip that the words, as the chip `taken` understood them, fit clearly better. */
export function likelierChip(taken: string, words: readonly BusWord[]): Likelier | undefined {
  if (!(taken in SIGNS)) return undefined;
  const fits = Object.entries(SIGNS).map(([name, signs]) => {
    const sent = commandsIn(words, (name === REVERSED) !== (taken === REVERSED));
    const seen = signs.filter((sign) => sent.some((command) => shows(command, sign)));
    const labels = seen.map(([opcode, parameters]) => `${hex(opcode)} with ${parameters}`);
    return { name, score: seen.length, signs: [...new Set(labels)] };
  });
  const own = fits.find(({ name }) => name === taken);
  const [best] = fits.toSorted((a, b) => b.score - a.score);
  if (!best || !own || best.score < own.score + LEAD) return undefined;
  return { name: best.name, signs: best.signs.filter((sign) => !own.signs.includes(sign)) };
}

/** Each command as its opcode and then its data words. */
function commandsIn(words: readonly BusWord[], isReversed: boolean): number[][] {
  const commands: number[][] = [];
  for (const { kind, value } of words.filter((word) => word.kind !== 'read')) {
    if ((kind === 'command') !== isReversed) commands.push([value & 0xff]);
    else commands.at(-1)?.push(value);
  }
  return commands;
}

function shows([sent, ...data]: readonly number[], [opcode, count, ...first]: Sign): boolean {
  return sent === opcode && data.length === count && first.every((value, at) => data[at] === value);
}

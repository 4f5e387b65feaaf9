import { FONTS } from '../../script/index.js';
import type { DisplayMemory } from './memory.js';
import { Mode, type Registers } from './registers.js';

/** Where the built-in font departs from ASCII. */
const NOT_ASCII: Readonly<Record<number, string>> = { 0x5c: '¥', 0x7e: '→', 0x7f: '←' };
const SOLID_ROW = 0xfc;
/** Stands in for the katakana, which the shared font lacks. */
const BOX = [0xf8, 0x88, 0x88, 0x88, 0x88, 0x88, 0xf8];

function characterOf(code: number): string {
  return NOT_ASCII[code] ?? String.fromCharCode(code);
}

/** The code that shows a character, if the built-in font has it. */
export function codeOf(character: string): number | undefined {
  for (let code = 0x20; code < 0x80; code++) if (characterOf(code) === character) return code;
  return undefined;
}

function isUserCode(code: number): boolean {
  return (code >= 0x80 && code < 0xa0) || code >= 0xe0;
}

/** One row of a character, with its leftmost dot in bit 7. */
export function characterRow(
  code: number,
  row: number,
  { mode, userCharacters }: Registers,
  memory: DisplayMemory,
): number {
  if (isUserCode(code)) {
    const rows = mode & Mode.tallCharacters ? 16 : 8;
    const index = mode & Mode.adjacentCharacters ? code & ~0x40 : code;
    return row < rows ? memory.at(userCharacters + index * rows + row) : 0;
  }
  if (code >= 0xa0) return BOX[row] ?? 0;
  if (code < 0x20) return code >= 0x10 && row < 8 ? SOLID_ROW : 0;
  let bits = 0;
  for (const { x, y, length } of FONTS['6x8'].glyphOf(characterOf(code)) ?? [])
    if (y === row) bits |= ((0xff00 >> length) & 0xff) >> x;
  return bits;
}

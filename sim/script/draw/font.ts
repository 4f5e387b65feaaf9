import { ACCENTS, CEDILLA, DOTLESS_I, GLYPHS, LOOKALIKES } from './glyphs.js';
import type { Point, Size } from './shapes.js';

/** Capitals are 5 × 7. The cell adds a row above for accents, one below for tails, and a gap. */
export const CELL: Size = { width: 6, height: 9 };

/** A horizontal run of ink within the cell. */
export interface Stroke extends Point {
  readonly length: number;
}

const glyphs = new Map<string, readonly Stroke[]>();

/** The ink of one composed character, or `undefined` if the font lacks it. */
export function glyphOf(character: string): readonly Stroke[] | undefined {
  let strokes = glyphs.get(character);
  if (!strokes) {
    strokes = cellRows(LOOKALIKES[character] ?? character)?.flatMap(strokesOf);
    if (strokes) glyphs.set(character, strokes);
  }
  return strokes;
}

function strokesOf(row: string, y: number): Stroke[] {
  return Array.from(row.matchAll(/#+/g), (run) => ({ x: run.index, y, length: run[0].length }));
}

function cellRows(character: string): string[] | undefined {
  const plain = GLYPHS[character];
  if (plain !== undefined) return ['', ...plain.split(' ')];

  const [letter = '', mark = '', ...more] = character.normalize('NFD');
  const body = (letter === 'i' ? DOTLESS_I : GLYPHS[letter])?.split(' ');
  if (!body || more.length > 0) return undefined;
  if (mark === CEDILLA.mark) return 'cC'.includes(letter) ? ['', ...body, CEDILLA.row] : undefined;

  const accent = ACCENTS[mark]?.split(' ');
  if (!accent) return undefined;
  if ('aeinouy'.includes(letter)) return [...accent, ...body.slice(1)];
  return 'AEINOUY'.includes(letter) ? [...raised(accent), ...shortened(body)] : undefined;
}

/** Dots move up to stay clear of a capital. */
function raised([top = '', bottom = '']: readonly string[]): string[] {
  return top.includes('#') ? [top, bottom] : [bottom, top];
}

/** A capital makes room for its accent by losing a row that it repeats. */
function shortened(rows: readonly string[]): string[] {
  const repeated = rows.findLastIndex((row, index) => row === rows[index - 1]);
  return rows.toSpliced(repeated, 1);
}

import { Blocks, CR, LF } from './blocks.js';
import type { ByteSource } from './recording.js';

export interface Line {
  readonly text: string;
  readonly number: number;
  /** Of its first byte in the file. */
  readonly offset: number;
}

const SAMPLE_LINES = 2000;
const SAMPLE_BYTES = 1 << 19;

/** The first lines that hold anything but separators. The layout is worked out from these. */
export function firstLines(source: ByteSource): Line[] {
  const blocks = new Blocks(source);
  const { bytes } = blocks;
  const lines: Line[] = [];
  let number = 1;
  let previous = 0;
  while (blocks.next()) {
    for (let at = 0, start = 0; at < blocks.end; previous = bytes[at++] ?? 0) {
      if (bytes[at] !== LF && bytes[at] !== CR) continue;
      const [text, offset] = [blocks.text(start, at), blocks.offset + start];
      if (/[^\s,;"\p{Cc}]/u.test(text)) lines.push({ text, number, offset });
      if (lines.length === SAMPLE_LINES || offset > SAMPLE_BYTES) return lines;
      if (bytes[at] === CR || previous !== CR) number++;
      start = at + 1;
    }
  }
  return lines;
}

/** The separator that gives a line the most cells; a comma only if it beats the others. */
export function separatorOf(text: string): string {
  const [best] = ['\t', ';', ',', '|']
    .map((separator) => ({ separator, cells: splitCells(text, separator).length }))
    .sort((a, b) => b.cells - a.cells);
  return best && best.cells > 1 ? best.separator : ',';
}

/** Cells without their quotes and the spaces around them. */
export function splitCells(text: string, separator: string): string[] {
  const cells = [''];
  text.split('"').forEach((stretch, index) => {
    const [first = '', ...rest] = index % 2 === 1 ? [stretch] : stretch.split(separator);
    cells.push((cells.pop() ?? '') + first);
    for (const cell of rest) cells.push(cell);
  });
  return cells.map((cell) => cell.trim());
}

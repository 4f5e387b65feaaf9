import type { Statement } from '../language/netlist.js';

const LINE = 100;

/** A name of any spelling, such that it cannot end the comment that it stands in. */
export function printable(name: string): string {
  return name.replace(/[^ -~]/g, '?');
}

export function indent(lines: readonly string[], levels: number = 1): string[] {
  return lines.map((line) => line && '  '.repeat(levels) + line);
}

/** Joins the blocks that are not empty, with a blank line between. */
export function paragraphs(blocks: readonly (readonly string[])[]): string[] {
  return blocks.filter((block) => block.length > 0).flatMap((b, at) => (at > 0 ? ['', ...b] : b));
}

/** Lines in which the cells stand below each other. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, cell.length)));
  }
  const padded = (cell: string, at: number): string => cell.padEnd(widths[at] ?? 0);
  return rows.map((row) => row.map(padded).join(' ').trimEnd());
}

/** The text of a file. Long lines are broken at spaces, but never in a string or a comment. */
export function toText(lines: readonly string[]): string {
  return `${lines.flatMap(wrap).join('\n')}\n`;
}

function wrap(line: string): string[] {
  if (line.length <= LINE) return [line];
  const margin = ' '.repeat(line.search(/\S/) + 4);
  const lines: string[] = [];
  let current = '';
  for (const [piece] of line.matchAll(/ *(?:(?:--|\/\/).*|(?:"[^"]*"|\S)+)/g)) {
    if (current !== '' && current.length + piece.length > LINE) {
      lines.push(current);
      current = margin + piece.trimStart();
    } else current += piece;
  }
  return [...lines, current];
}

export interface Section {
  /** The instance that holds the statements, as in `Control unit`. */
  readonly title: string;
  readonly statements: readonly Statement[];
}

export function sectionsOf(statements: readonly Statement[]): Section[] {
  const byScope = new Map<string, Statement[]>();
  for (const statement of statements) {
    const path = printable(statement.scope.join(': ')).replaceAll('_', ' ').trim() || 'top level';
    const title = path.charAt(0).toUpperCase() + path.slice(1);
    if (!byScope.get(title)?.push(statement)) byScope.set(title, [statement]);
  }
  return [...byScope].map(([title, held]) => ({ title, statements: held }));
}

/** The statements of each section under a heading. A decoder's outputs stand together. */
export function writeSections(
  sections: readonly Section[],
  comment: string,
  write: (statement: Statement) => string[],
): string[] {
  const blocks: string[][] = [];
  for (const { title, statements } of sections) {
    if (sections.length > 1) blocks.push([`${comment} ==== ${title} `.padEnd(78, '=')]);
    let previous: string | undefined;
    for (const statement of statements) {
      const part = statement.kind === 'assignment' ? statement.part : undefined;
      const decoder = part?.kind === 'decoder' ? part.name : undefined;
      if (decoder === undefined) blocks.push([]);
      else if (decoder !== previous) blocks.push([`${comment} The decoder ${decoder}`]);
      for (const line of write(statement)) blocks.at(-1)?.push(line);
      previous = decoder;
    }
  }
  return paragraphs(blocks);
}

import { withCommas } from '../wording.js';
import { separatorOf, splitCells, type Line } from './csv-lines.js';
import { findTimes, givesTimes, type TimeSource } from './csv-timing.js';
import { ReadError } from './read-error.js';

const MAX_CSV_COLUMNS = 4096;
const MAX_PREAMBLE_LINES = 100;
/** A spreadsheet's `#VALUE!`, `#N/A` or `####` is a damaged row, and no comment. */
export const COMMENT = /^\s*"?(?:#(?![A-Z/0]+[!?]|N\/A|#+[,;\t])|;|\/\/|META |sep=)/;
const NUMBER = /^[-+]?[.,]?\d/;
const VALUE = /^(?:[-+]?\d[\w.,+-]*|[xz])$/i;

export interface Table extends TimeSource {
  readonly separator: string;
  readonly headings: readonly string[];
  /** From the row that Vivado puts under the headings. */
  readonly radixes: readonly string[];
  readonly preamble: string;
  /** The first rows of data, and where they begin. */
  readonly rows: readonly (readonly string[])[];
  readonly firstRow: Line;
}

/** Finds the headings, the separator and the source of time among a file's first lines. */
export function findTable(file: string, lines: readonly Line[]): Table {
  const top = lines.slice(0, MAX_PREAMBLE_LINES);
  // Looking further down finds the headings even if the first row is damaged.
  const timed =
    [1, 3].map((rows) => top.findIndex(headsTimes(lines, rows))).find((at) => at >= 0) ?? -1;
  const dataAt =
    timed >= 0
      ? lines.findIndex((line, index) => index > timed && isRow(line, lines[timed]))
      : lines.findIndex(({ text }) => !COMMENT.test(text) && holdsOnlyValues(text));
  const firstRow = lines[dataAt];
  if (!firstRow) {
    throw new ReadError(
      'this is neither a VCD nor a CSV capture, which has a line such as ' +
        '"Time [s],CS,WR" and then rows of numbers.',
      file,
    );
  }
  const above = lines.slice(0, dataAt);
  const heading = lines[timed] ?? above.findLast((line) => isRow(line));
  const refuse = (cause: string): ReadError =>
    new ReadError(cause, file, (heading ?? firstRow).number);
  const separator = separatorOf((heading ?? firstRow).text);
  const preamble = above.map(({ text }) => text).join('\n');
  const headings = withChannelNames(heading && headingsOf(heading), preamble);
  if (headings.length === 0) throw refuse('the columns have no names. Add a line with them above.');
  if (headings.length > MAX_CSV_COLUMNS) {
    throw refuse(`there are over ${withCommas(MAX_CSV_COLUMNS)} columns.`);
  }
  const radixRow = above.find(({ text }) => isRadixRow(text))?.text ?? '';
  const rows = lines
    .slice(dataAt)
    .filter((line) => isRow(line, heading))
    .map(({ text }) => splitCells(text, separator));
  if (!heading && rows[0]?.filter(Boolean).length === headings.length + 1) {
    throw refuse('there is a column more than the channels that are named. Export with headings.');
  }
  return {
    separator,
    headings,
    radixes: splitCells(radixRow.replace(/radix - /i, ''), separator),
    preamble,
    ...findTimes(heading ? headingsOf(heading) : headings, preamble, rows, refuse),
    rows,
    firstRow,
  };
}

const isRadixRow = (text: string): boolean => /^"?radix - /i.test(text);

/** Under headings with semicolons, one at the start of a line is an empty cell and no comment. */
function isRow({ text }: Line, heading?: Line): boolean {
  const isEmptyCell = text.startsWith(';') && heading?.text.startsWith(';') === true;
  return (isEmptyCell || !COMMENT.test(text)) && !isRadixRow(text);
}

function headingsOf({ text }: Line): string[] {
  return splitCells(text.replace(/^\s*#/, ''), separatorOf(text));
}

function holdsOnlyValues(text: string): boolean {
  const cells = splitCells(text, separatorOf(text)).filter(Boolean);
  return (
    cells.every((cell) => VALUE.test(cell) || /^[\da-f]+$/i.test(cell)) &&
    cells.some((cell) => NUMBER.test(cell))
  );
}

/** Whether a line names a column of times or sample numbers, and one of the next `rows` agrees. */
function headsTimes(lines: readonly Line[], rows: number): (line: Line, index: number) => boolean {
  return (line, index) => {
    const cells = headingsOf(line);
    const column = cells.findIndex(givesTimes);
    if (column < 0 || cells.filter(Boolean).length < 2) return false;
    const next = lines.filter((later, at) => at > index && isRow(later, line)).slice(0, rows);
    const separator = separatorOf(line.text);
    return next.some(({ text }) => NUMBER.test(splitCells(text, separator)[column] ?? ''));
  };
}

/** sigrok heads every channel `logic`, or not at all, and names them in a comment. */
function withChannelNames(headings: string[] | undefined, preamble: string): string[] {
  const listed = /^\W*Channels[^:\n]{0,20}:(.*)$/im.exec(preamble)?.[1];
  const names = listed === undefined ? [] : splitCells(listed, ',');
  if (!headings) return names;
  const skipped = Math.max(0, headings.length - names.length);
  return headings.map((heading, column) =>
    heading === 'logic' ? (names[column - skipped] ?? `Channel ${column}`) : heading,
  );
}

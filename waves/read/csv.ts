import { formatTime } from '../time.js';
import { CsvBody } from './csv-body.js';
import { signalColumns } from './csv-columns.js';
import { firstLines } from './csv-lines.js';
import { findTable, type Table, type Timing } from './csv-table.js';
import type { Format } from './format.js';
import { quoted, ReadError } from './read-error.js';
import type { ByteSource } from './recording.js';

// No CSV library is used: they give a string for every cell and an array for every row, and a
// capture has a cell in every two bytes. Here a row is parsed in place, with no allocation.
export function readCsv(source: ByteSource): Format {
  const table = findTable(source.file, firstLines(source));
  const refuse = (cause: string): ReadError =>
    new ReadError(cause, source.file, table.firstRow.number);
  const columns = signalColumns(table);
  if (columns.length === 0) throw refuse('there is no column besides the time.');
  const notes: string[] = [];
  const timing = settleUnit(table, notes, refuse);
  return {
    declarations: columns,
    nets: table.headings.length,
    readBody(blocks, state, endOfInstant) {
      const body = new CsvBody(blocks, { ...table, timing }, columns, state, endOfInstant);
      const endPs = body.read(blocks.seek(table.firstRow.offset));
      const shift = `Times count from the first row, which the file puts at ${formatTime(body.zeroPs)}.`;
      return { endPs, notes: [...notes, ...(body.zeroPs === 0 ? [] : [shift]), ...body.notes] };
    },
  };
}

/** Times with no unit anywhere are seconds if they are small fractions; others could be anything. */
function settleUnit(
  { timing, rows, headings }: Table,
  notes: string[],
  refuse: (cause: string) => ReadError,
): Timing {
  const times = rows.map((row) => row[timing.column] ?? '');
  const [first = ''] = times;
  if (/^\d+[-/:]\d/.test(first)) {
    throw refuse(`${quoted(first)} is a date or a time of day. Export times in seconds instead.`);
  }
  if (timing.rateHz !== undefined || timing.exponent !== undefined || /s$/i.test(first))
    return timing;
  const seconds = times.map((time) => Number(time.replace(',', '.')));
  const heading = headings[timing.column] ?? '';
  const isTiny = (step: number): boolean => step > 0 && step < 0.001;
  if (!seconds.some((time, row) => isTiny(time - (seconds[row - 1] ?? time)))) {
    throw refuse(`the times have no unit. Add it to the heading, as in "${heading} [ns]".`);
  }
  notes.push(`The column "${heading}" has no unit, so it is taken to be in seconds.`);
  return { column: timing.column, exponent: 12 };
}

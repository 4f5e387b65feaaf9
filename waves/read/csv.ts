import { formatInstant } from '../time.js';
import { CsvBody } from './csv-body.js';
import { signalColumns } from './csv-columns.js';
import { firstLines } from './csv-lines.js';
import { findTable } from './csv-table.js';
import type { Format } from './format.js';
import { ReadError } from './read-error.js';
import type { ByteSource } from './recording.js';

// No CSV library is used: they give a string for every cell and an array for every row, and a
// capture has a cell in every two bytes. Here a row is parsed in place, with no allocation.
export function readCsv(source: ByteSource): Format {
  const table = findTable(source.file, firstLines(source));
  const refuse = (cause: string): ReadError =>
    new ReadError(cause, source.file, table.firstRow.number);
  const columns = signalColumns(table);
  if (columns.length === 0) throw refuse('there is no column besides the time.');
  const heading = table.headings[table.timing.column] ?? '';
  const notes = table.seconds
    ? [`The column "${heading}" has no unit, so it is taken to be in seconds.`]
    : [];
  return {
    declarations: columns,
    nets: table.headings.length,
    hasGuessedUnit: table.seconds === 'guessed',
    startsBlank: /^time unit:/i.test(heading) || /^Data:/m.test(table.preamble),
    readBody(blocks, state, endOfInstant) {
      const body = new CsvBody(blocks, table, columns, state, endOfInstant);
      const endPs = body.read(blocks.seek(table.firstRow.offset));
      const shift = `Times count from the first row, which the file puts at ${formatInstant(body.zeroPs)}.`;
      return { endPs, notes: [...notes, ...(body.zeroPs === 0 ? [] : [shift]), ...body.notes] };
    },
  };
}

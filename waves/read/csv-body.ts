import { formatInstant } from '../time.js';
import { CR, LF, SPACE, type Blocks } from './blocks.js';
import type { Column } from './csv-columns.js';
import { COMMENT, type Table } from './csv-table.js';
import { setCell } from './csv-values.js';
import { scaledDecimal, unitExponent } from './decimal.js';
import type { EndOfInstant } from './format.js';
import { quoted, TIME_LIMIT, TooLongError } from './read-error.js';
import type { SignalState } from './signal-state.js';

const STOP = -1;
const [QUOTE, HASH, SLASH, SEMICOLON] = [34, 35, 47, 59];

/** Parses the rows. A row is split in place, and only the selected cells are then looked at. */
export class CsvBody {
  readonly notes: string[] = [];
  /** The file's time for the recording's time 0. Only negative times are moved. */
  zeroPs = 0;
  private nowPs = 0;
  private rows = 0;
  private listening = true;
  private readonly separator: number;
  private readonly selected: readonly Column[];
  /** Where each cell of the row begins and ends. */
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  /** Each column's last cell if that was one character, so that a repeat costs one comparison. */
  private readonly last: Int32Array;
  private cells = 0;

  constructor(
    private readonly blocks: Blocks,
    private readonly table: Table,
    columns: readonly Column[],
    private readonly state: SignalState,
    private readonly endOfInstant: EndOfInstant,
  ) {
    const { length } = table.headings;
    this.separator = table.separator.charCodeAt(0);
    this.selected = columns.filter(({ net }) => state.taps[net]);
    this.starts = new Int32Array(length);
    this.ends = new Int32Array(length);
    this.last = new Int32Array(length).fill(-1);
  }

  /** Reads from `start` in the present block to the end of the file, and gives the last time. */
  read(start: number): number {
    let going = this.readBlock(start);
    while (going && this.blocks.next()) going = this.readBlock(0);
    if (this.listening) this.endOfInstant(this.nowPs);
    return this.nowPs;
  }

  private readBlock(from: number): boolean {
    const { bytes, end } = this.blocks;
    for (let at = from; at < end; at++) {
      const start = at;
      const first = bytes[at];
      if (first === LF || first === CR) continue;
      if (first === HASH || first === SLASH || (first === SEMICOLON && first !== this.separator)) {
        while (bytes[at] !== LF && bytes[at] !== CR) at++;
        if (COMMENT.test(this.blocks.text(start, at))) continue;
      }
      at = this.split(start);
      if (at === STOP) return false;
      if (this.cells > 0 && !this.takeRow(start)) return false;
    }
    return true;
  }

  /** Finds a row's cells, and gives its end. `cells` counts up to the last that is not empty. */
  private split(from: number): number {
    const { separator, starts, ends } = this;
    const { bytes } = this.blocks;
    let cells = 0;
    let cell = 0;
    let at = from;
    for (; ; at++) {
      let byte = bytes[at] ?? LF;
      // Most cells are one digit.
      while (byte >= 48 && byte <= 57 && bytes[at + 1] === separator && cell < starts.length) {
        starts[cell] = at;
        ends[cell] = at + 1;
        cells = ++cell;
        byte = bytes[(at += 2)] ?? LF;
      }
      while (byte === SPACE) byte = bytes[++at] ?? LF;
      let start = at;
      if (byte === QUOTE) {
        do byte = bytes[++at] ?? LF;
        while (byte !== QUOTE && byte !== LF && byte !== CR);
      }
      while (byte !== separator && byte !== LF && byte !== CR) byte = bytes[++at] ?? LF;
      let end = at;
      if (end > start && ((bytes[start] ?? 0) <= QUOTE || (bytes[end - 1] ?? 0) <= QUOTE)) {
        while (start < end && isPadding(bytes[start] ?? 0)) start++;
        while (end > start && isPadding(bytes[end - 1] ?? 0)) end--;
      }
      if (cell < starts.length) {
        starts[cell] = start;
        ends[cell] = end;
      }
      cell++;
      if (end > start) cells = cell;
      if (byte !== separator) break;
    }
    this.cells = cells;
    if (cells === 0 || (cell >= starts.length && cells <= starts.length)) return at;
    this.refuse(from, `expected ${starts.length} cells, as in the headings, and found ${cell}.`);
    return STOP;
  }

  private takeRow(rowStart: number): boolean {
    const { starts, ends, last, state } = this;
    const { bytes, unfinished } = this.blocks;
    if (unfinished && this.lacksItsEnd()) return this.refuse(rowStart, 'this row is incomplete.');
    const previousPs = this.nowPs;
    if (!this.advance(rowStart)) return false;
    for (const column of this.selected) {
      const { net } = column;
      const start = starts[net] ?? 0;
      const end = ends[net] ?? 0;
      const character = end - start === 1 ? (bytes[start] ?? 0) : -1;
      if (character >= 0 && character === last[net]) continue;
      last[net] = character;
      if (this.nowPs === previousPs && this.rows > 1 && character >= 0) this.noteSharedTime();
      for (let tap = state.taps[net]; tap !== undefined; tap = tap.next) {
        if ((character | 1) === 49 && !tap.spelt) state.set(tap, character & 1, 0, 0);
        else {
          const fault = setCell(state, tap, column, bytes, start, end);
          if (fault !== undefined) throw this.blocks.error(start, `${this.quote(net)} ${fault}`);
        }
      }
    }
    return true;
  }

  /** Whether the row's last cell is empty, or shorter than in all the rows before. */
  private lacksItsEnd(): boolean {
    const column = this.table.headings.findLastIndex(Boolean);
    const length = (this.ends[column] ?? 0) - (this.starts[column] ?? 0);
    const [usual = '', ...others] = this.table.rows.slice(0, this.rows).map((row) => row[column]);
    const isPadded = /^0./.test(usual) && others.every((cell) => cell?.length === usual.length);
    return length === 0 || (isPadded && length < usual.length);
  }

  private advance(rowStart: number): boolean {
    const { column } = this.table.timing;
    const filePs = this.rowTime();
    if (Number.isNaN(filePs)) return this.refuse(rowStart, `${this.quote(column)} is not a time.`);
    if (this.rows++ === 0) this.zeroPs = Math.min(0, filePs);
    const timePs = filePs - this.zeroPs;
    if (timePs < this.nowPs) {
      const before = formatInstant(this.nowPs + this.zeroPs);
      return this.refuse(rowStart, `time goes back, from ${before} to ${formatInstant(filePs)}.`);
    }
    if (timePs !== this.nowPs) this.listening = this.endOfInstant(this.nowPs);
    if (!this.listening) return false;
    if (!Number.isSafeInteger(timePs) || !Number.isSafeInteger(filePs)) {
      const cause = `this row is ${TIME_LIMIT}. Count the times from the start of the capture.`;
      throw new TooLongError(cause, this.blocks.source.file, this.blocks.lineAt(rowStart));
    }
    this.nowPs = timePs;
    return true;
  }

  private rowTime(): number {
    const { timing } = this.table;
    const { bytes } = this.blocks;
    const start = timing.column < 0 ? 0 : (this.starts[timing.column] ?? 0);
    const end = timing.column < 0 ? 0 : (this.ends[timing.column] ?? 0);
    if (timing.rateHz !== undefined) {
      const sample = timing.column < 0 ? this.rows : scaledDecimal(bytes, start, end, 0);
      return Math.round(sample * (1e12 / timing.rateHz));
    }
    let digitsEnd = end;
    while (digitsEnd > start && (bytes[digitsEnd - 1] ?? 0) > SEMICOLON) digitsEnd--;
    const exponent =
      digitsEnd === end ? timing.exponent : unitExponent(this.blocks.text(digitsEnd, end));
    while (digitsEnd > start && bytes[digitsEnd - 1] === SPACE) digitsEnd--;
    return exponent === undefined ? NaN : scaledDecimal(bytes, start, digitsEnd, exponent);
  }

  private noteSharedTime(): void {
    if (this.notes.length > 0) return;
    this.notes.push(
      `Rows that differ share a time, first at ${formatInstant(this.nowPs)}, and only the last of ` +
        'them counts. If a spreadsheet has rounded the times, use the original file.',
    );
  }

  private quote(column: number): string {
    const text = this.blocks.text(this.starts[column] ?? 0, this.ends[column] ?? 0);
    return `${quoted(text)} under ${quoted(this.table.headings[column] ?? '')}`;
  }

  /** A fault in a last line that has no end means that the file was cut off, and is no error. */
  private refuse(at: number, cause: string): false {
    if (!this.blocks.unfinished || this.rows === 0) throw this.blocks.error(at, cause);
    this.notes.push(this.blocks.cutOffNote());
    return false;
  }
}

function isPadding(byte: number): boolean {
  return byte <= SPACE || byte === QUOTE;
}

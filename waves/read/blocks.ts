import { decodeBytes, openStream, type ByteStream } from './encoding.js';
import { ReadError } from './read-error.js';
import type { ByteSource } from './recording.js';

const MAX_LINE_BYTES = 1 << 20;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;

const SLACK = 64;

/**
 * A file as blocks of whole lines in one buffer, so that a parser's inner loops need no check for
 * the buffer's end. Lines are not counted on the way: `lineAt` reads again when a message needs one.
 */
export class Blocks {
  readonly bytes: Uint8Array;
  /** The block is `bytes[0]` up to `end`, and its last byte ends a line. */
  end = 0;
  /** The block is the file's last line, which had no line end and may have been cut short. */
  unfinished = false;
  /** How many bytes came before the block. */
  offset = 0;
  private filled = 0;
  private readonly stream: ByteStream;

  constructor(
    readonly source: ByteSource,
    private readonly onProgress?: (fraction: number) => void,
  ) {
    this.stream = openStream(source);
    this.bytes = new Uint8Array(Math.min(MAX_LINE_BYTES, 3 * source.size) + 2 * SLACK);
  }

  /** Moves on to a block that begins at `from` in this one. False at the end of the file. */
  next(from: number = this.end): boolean {
    if (this.unfinished) return false;
    const { bytes } = this;
    const kept = this.end - from;
    bytes.copyWithin(0, from, this.filled);
    this.offset += from;
    this.filled -= from;
    this.end = kept;
    for (;;) {
      const searched = this.filled;
      if (searched > MAX_LINE_BYTES) throw this.error(kept, 'this line is longer than 1 MB.');
      const room = Math.max(SLACK, Math.min(MAX_LINE_BYTES, bytes.length - 2 * SLACK) - searched);
      this.filled += this.stream.read(bytes.subarray(searched, searched + room));
      this.onProgress?.(this.stream.fraction());
      if (this.filled === searched) break;
      let end = this.filled;
      while (end > searched && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end--;
      if (end === searched) continue;
      this.end = end;
      return true;
    }
    if (this.filled === 0) return false;
    bytes[this.filled++] = LF;
    this.end = this.filled;
    return (this.unfinished = true);
  }

  /** Moves to the block that holds the file's byte `offset`, and gives its place in there. */
  seek(offset: number): number {
    while (this.offset + this.end <= offset) if (!this.next()) return this.end;
    return offset - this.offset;
  }

  text(start: number, end: number): string {
    return decodeBytes(this.bytes, start, end);
  }

  error(at: number, cause: string): ReadError {
    return new ReadError(cause, this.source.file, this.lineAt(at));
  }

  /** The line number of a place in this block, or before it if negative. */
  lineAt(at: number): number {
    const stream = openStream(this.source);
    const bytes = new Uint8Array(Math.min(this.bytes.length, 1 << 16));
    let line = 1;
    let previous = 0;
    for (let left = this.offset + at; left > 0;) {
      const count = Math.min(left, stream.read(bytes));
      if (count === 0) break;
      for (let index = 0; index < count; index++) {
        const byte = bytes[index] ?? 0;
        if (byte === CR || (byte === LF && previous !== CR)) line++;
        previous = byte;
      }
      left -= count;
    }
    return line;
  }

  cutOffNote(): string {
    return `The file is cut off in line ${this.lineAt(this.end - 1)}, and was read up to there.`;
  }
}

import { WaveError } from '../wave-error.js';
import { printable } from '../wording.js';

/** A recording that cannot be read. The message begins with the file and the line. */
export class ReadError extends WaveError {
  constructor(
    cause: string,
    readonly file: string,
    readonly line?: number,
  ) {
    super(`${file}${line === undefined ? '' : `:${line}`}: ${cause}`);
  }
}

/** The recording is well formed, but goes on for longer than picoseconds can be counted exactly. */
export class TooLongError extends ReadError {}

export const TIME_LIMIT = 'past 9,007 s, the longest time that can be counted in picoseconds';

/** A piece of the file, fit for a message. */
export function quoted(text: string): string {
  return `"${printable(text, 40)}"`;
}

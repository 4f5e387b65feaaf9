import { InputError } from '../input-error.js';
import { formatCount, LIMITS } from './limits.js';
import type { Command } from './script.js';
import { readNumber, upTo } from './values.js';

const TIMES = upTo(LIMITS.repeatedCommands, 1);
const LONGEST_PATTERN = 4;
/** Shorter runs are written out, so that a small script needs no `repeat` to be read. */
const FEWEST_FOLDED = 16;

/** Unrolls `repeat TIMES` … `end` in a script's commands as they are read. */
export class Repeats {
  private readonly open: { line: number; times: number; first: number }[] = [];
  private added = 0;

  constructor(private readonly commands: Command[]) {}

  /** The line of a `repeat` that has had no `end`. */
  get unclosed(): number | undefined {
    return this.open.at(-1)?.line;
  }

  begin([times, ...more]: readonly string[], line: number): void {
    if (times === undefined || more.length > 0) {
      throw new InputError('repeat takes 1 value. Write repeat TIMES, the lines, and then end.');
    }
    this.open.push({ line, times: readNumber(times, 'TIMES', TIMES), first: this.commands.length });
  }

  end(words: readonly string[]): void {
    const block = this.open.pop();
    if (!block) throw new InputError('end has no repeat before it. Remove it.');
    if (words.length > 0) throw new InputError('end takes no value. Write it alone.');
    const body = this.commands.slice(block.first);
    this.added += body.length * (block.times - 1);
    if (this.added > LIMITS.repeatedCommands) {
      const limit = formatCount(LIMITS.repeatedCommands);
      throw new InputError(`the repeats pass the limit of ${limit} commands in all. Repeat less.`);
    }
    for (let time = 1; time < block.times && body.length > 0; time++) {
      for (const command of body) this.commands.push(command);
    }
  }
}

/** The same script, with `repeat` for each long run of a few lines. */
export function foldRepeats(lines: readonly string[]): string[] {
  const folded: string[] = [];
  for (let at = 0; at < lines.length;) {
    const { length, times } = runAt(lines, at);
    const body = lines.slice(at, at + length);
    if (times === 1) folded.push(...body);
    else folded.push(`repeat ${times}`, ...body.map((line) => `  ${line}`), 'end');
    at += length * times;
  }
  return folded;
}

function runAt(lines: readonly string[], at: number): { length: number; times: number } {
  for (let length = 1; length <= LONGEST_PATTERN; length++) {
    let end = at + length;
    while (end < lines.length && lines[end] === lines[end - length]) end++;
    const times = Math.floor((end - at) / length);
    if (times >= FEWEST_FOLDED) return { length, times };
  }
  return { length: 1, times: 1 };
}

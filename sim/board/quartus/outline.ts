// Which files belong to a design must be known before a tool sees any, and a folder holds files
// that no tool accepts. So an outline is read from the text, and the tools judge all the rest.
import { blank, type Source } from '../../cosim/index.js';
import type { Language, ProjectPort } from '../project.js';

/** An instance of another unit, or the naming of a package. */
export interface Use {
  readonly kind: 'instance' | 'package';
  readonly name: string;
  readonly line: number;
  /** Where the name stands in the file. */
  readonly index: number;
  /** Whether it goes through a VHDL component. */
  readonly isComponent?: boolean;
  /** Those that are connected by name. */
  readonly ports: readonly string[];
  /** Those that are set by name, with their values as written. */
  readonly parameters: ReadonlyMap<string, string>;
}

export interface DesignUnit {
  /** A `design` is an entity or a module; a `body` is an architecture or a package body. */
  readonly kind: 'design' | 'body' | 'package' | 'configuration';
  /** For a body, that of its entity or package. */
  readonly name: string;
  readonly language: Language;
  readonly source: Source;
  readonly line: number;
  /** Its text with comments blanked, and where that begins in the file. */
  readonly code: string;
  readonly start: number;
  readonly ports: readonly ProjectPort[];
  readonly uses: readonly Use[];
}

/** Puts `text` in place of what lies from `start` up to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Every line keeps its number. An edit that begins inside an earlier one is dropped. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, done] = ['', 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < done) continue;
    const lineEnds = text.slice(edit.start, edit.end).replace(/[^\n]+/g, '');
    result += text.slice(done, edit.start) + edit.text.replace(/\s*\n\s*/g, ' ') + lineEnds;
    done = edit.end;
  }
  return result + text.slice(done);
}

export function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

const PRAGMA = String.raw`(?:--|//|/\*)[ \t]*(?:synthesis|synopsys|pragma|altera|exemplar)[ \t]+translate_`;
const SWITCHED_OFF = new RegExp(`${PRAGMA}off[^]*?(?:${PRAGMA}on\\b(?:[ \\t]*\\*/)?|$)`, 'gi');

/** Blanks what Quartus is told to skip, so that a simulator too sees what reaches the board. */
export function withoutSwitchedOff(text: string): string {
  return text.replace(SWITCHED_OFF, blank);
}

/** Gives the line of an index, without counting from the top each time. */
export function lineFinder(text: string): (index: number) => number {
  let [at, line] = [0, 1];
  return (index) => {
    for (; at < index; at++) if (text[at] === '\n') line++;
    for (; at > index; at--) if (text[at - 1] === '\n') line--;
    return line;
  };
}

/** The index just past the bracket that closes the one at `open`. Strings are stepped over. */
export function pastBracket(code: string, open: number): number {
  const marks = /"[^"\n]*"|'[()]'|[()]/g;
  marks.lastIndex = open;
  for (let depth = 0, mark; (mark = marks.exec(code));) {
    if (mark[0] === '(') depth++;
    else if (mark[0] === ')' && --depth === 0) return marks.lastIndex;
  }
  return code.length;
}

/** What `pattern`, which must be sticky, matches at `index`. */
export function matchAt(pattern: RegExp, code: string, index: number): string | undefined {
  pattern.lastIndex = index;
  return pattern.exec(code)?.[0];
}

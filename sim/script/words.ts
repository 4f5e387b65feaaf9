import { InputError } from '../input-error.js';

const codeOf = (character: string): number => character.charCodeAt(0);
const LINE_FEED = codeOf('\n');
const RETURN = codeOf('\r');
const ESCAPE = codeOf('\x1b');
const SPACE = codeOf(' ');
const COMMA = codeOf(',');
const HASH = codeOf('#');
const DASH = codeOf('-');
const SLASH = codeOf('/');
const BACKSLASH = codeOf('\\');
const QUOTE = codeOf('"');
const CURLY_OPEN = codeOf('“');
const CURLY_CLOSE = codeOf('”');

/** More than any command takes, so that an endless line is refused at once. */
const MOST_WORDS = 32;
const LONGEST_SHOWN = 40;

/** Splits a script into lines of words, without comments. A string is one word, with its quotes. */
export class WordReader {
  /** The line that was read last, from 1. */
  line = 0;
  /** Where the next line begins. */
  private at = 0;

  constructor(private readonly text: string) {}

  /** The words of the next line, or `undefined` after the last line. */
  nextLine(): string[] | undefined {
    const { text } = this;
    if (this.at >= text.length) return undefined;
    this.line++;
    const words: string[] = [];
    let at = this.at;
    while (!this.endsLine(at)) {
      const code = text.charCodeAt(at);
      if (isSeparator(code)) {
        at++;
      } else if (this.startsComment(at) || (code === HASH && words.length === 0)) {
        while (!this.endsLine(at)) at++;
      } else {
        const end = opensString(code) ? this.endOfString(at) : this.endOfWord(at);
        if (words.push(text.slice(at, end)) > MOST_WORDS) {
          throw new InputError('too many values on one line. Write one command a line.');
        }
        at = end;
      }
    }
    const crLf = text.charCodeAt(at) === RETURN && text.charCodeAt(at + 1) === LINE_FEED;
    this.at = at + (crLf ? 2 : 1);
    return words;
  }

  private endsLine(at: number): boolean {
    if (at >= this.text.length) return true;
    const code = this.text.charCodeAt(at);
    if (code < 0x85) return code === LINE_FEED || code === RETURN;
    return code === 0x85 || code === 0x2028 || code === 0x2029;
  }

  private startsComment(at: number): boolean {
    const code = this.text.charCodeAt(at);
    if (code === HASH) return !/\w/.test(this.text.charAt(at + 1));
    return (code === DASH || code === SLASH) && this.text.charCodeAt(at + 1) === code;
  }

  private endOfWord(start: number): number {
    for (let at = start + 1; ; at++) {
      const code = this.text.charCodeAt(at);
      // Letters and digits, the usual case, lie above every ASCII mark that can end a word.
      if (code > SLASH && code < 0x80) continue;
      if (this.endsLine(at) || isSeparator(code) || this.startsComment(at)) return at;
    }
  }

  private endOfString(start: number): number {
    const curly = this.text.charCodeAt(start) === CURLY_OPEN;
    for (let at = start + 1; !this.endsLine(at); at++) {
      const code = this.text.charCodeAt(at);
      if (code === QUOTE || (curly && code === CURLY_CLOSE)) return at + 1;
      if (code === BACKSLASH && !this.endsLine(at + 1)) at++;
    }
    throw new InputError('the string has no closing quote. End it with " on the same line.');
  }
}

/** Text pasted from a document brings no-break spaces and invisible marks along. */
function isSeparator(code: number): boolean {
  if (code < 0x80) return code === COMMA || (code <= SPACE && code !== ESCAPE);
  return /[\s\u200b]/.test(String.fromCharCode(code));
}

function opensString(code: number): boolean {
  return code === QUOTE || code === CURLY_OPEN;
}

/** What stands between a word's quotes, or `undefined` if it is not a string. */
export function insideQuotes(word: string): string | undefined {
  return opensString(word.charCodeAt(0)) ? word.slice(1, -1) : undefined;
}

/** The user's text made safe for a terminal: control characters are spelt out. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}]/gu, (control) => `<${codePointName(control)}>`);
}

export function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** A word as a message shows it: not too long, and printable. */
export function shown(word: string): string {
  return printable(word.length > LONGEST_SHOWN ? `${word.slice(0, LONGEST_SHOWN)}…` : word);
}

export function quoted(word: string): string {
  return `"${shown(insideQuotes(word) ?? word)}"`;
}

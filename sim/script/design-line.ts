import { InputError } from '../input-error.js';
import { LIMITS } from './limits.js';
import type { ScriptDesign } from './script.js';
import { insideQuotes } from './words.js';

/** There is no `\n`, and any other backslash stays, so that `"..\new\top.ts"` reads as typed. */
const ESCAPE = /\\(?:(["\\])|u\{([\da-fA-F]{1,5})\})/g;
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

/** `words` are those after `design`. */
export function readDesignLine(words: readonly string[]): ScriptDesign {
  const files = words.map((word) => insideQuotes(word)?.replace(ESCAPE, unescaped) ?? word);
  if (files.length === 0 || files.includes('')) {
    throw new InputError('design needs the name of a file. Usage: design "FILE" …');
  }
  if (files.some((file) => file.length > LIMITS.pathCharacters)) {
    throw new InputError("FILE is too long. Name the design's top file.");
  }
  return { files };
}

function unescaped(_: string, mark?: string, code = ''): string {
  return mark ?? String.fromCodePoint(parseInt(code, 16));
}

export function formatDesignLine({ files }: ScriptDesign): string {
  const escaped = (file: string): string =>
    file
      .replace(/["\\]/g, '\\$&')
      .replace(UNPRINTABLE, (character) => `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`);
  return `design ${files.map((file) => `"${escaped(file)}"`).join(' ')}`;
}

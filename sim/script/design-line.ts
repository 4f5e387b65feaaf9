import { InputError } from '../input-error.js';
import { LIMITS } from './limits.js';
import type { ScriptDesign } from './script.js';
import { insideQuotes } from './words.js';

/** There is no `\n`, and any other backslash stays, so that `"..\new\top.ts"` reads as typed. */
const ESCAPE = /\\(?:(["\\])|u\{([\da-fA-F]{1,5})\})/g;
const SETTING = /^\w+=[\w$]+$/;
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

/** `words` are those after `design`. */
export function readDesignLine(words: readonly string[]): ScriptDesign {
  const settings = words
    .filter((word) => SETTING.test(word))
    .map((word) => word.split('=') as [string, string]);
  const top = settings.find(([key]) => key.toLowerCase() === 'top')?.[1];
  const ports = settings.filter(([key]) => key.toLowerCase() !== 'top');
  const files = words
    .filter((word) => !SETTING.test(word))
    .map((word) => insideQuotes(word)?.replace(ESCAPE, unescaped) ?? word);
  if (files.length === 0 || files.includes('')) {
    throw new InputError('design needs the name of a file. Usage: design "FILE" …');
  }
  if (files.some((file) => file.length > LIMITS.pathCharacters)) {
    throw new InputError("FILE is too long. Name the design's top file.");
  }
  return {
    files,
    ...(top && { top }),
    ...(ports.length > 0 && { map: Object.fromEntries(ports) }),
  };
}

function unescaped(_: string, mark?: string, code = ''): string {
  return mark ?? String.fromCodePoint(parseInt(code, 16));
}

export function formatDesignLine({ files, top, map }: ScriptDesign): string {
  const escaped = (file: string): string =>
    file
      .replace(/["\\]/g, '\\$&')
      .replace(UNPRINTABLE, (character) => `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`);
  const settings = Object.entries({ ...(top && { top }), ...map }).map((entry) => entry.join('='));
  return [
    'design',
    ...files.map((file) => `"${escaped(file)}"`),
    ...settings.filter((word) => SETTING.test(word)),
  ].join(' ');
}

import type { Action } from '../board/index.js';
import { InputError } from '../input-error.js';
import { readFile } from '../node/index.js';
import type { ActionFlag } from './board-flags.js';

/** Twelve minutes of the line at 115,200 baud. */
const MOST_SENT = 8 * 2 ** 20;
const ESCAPES: Readonly<Record<string, number>> = { n: 10, r: 13, t: 9, '\\': 92 };
const LEVELS: Readonly<Record<string, number>> = { on: 1, off: 0, up: 1, down: 0 };

export function readActions(flags: readonly ActionFlag[]): Action[] {
  return flags.flatMap(({ flag, value }): Action | Action[] => {
    if (flag === 'send') return { send: unescape(value), typed: true };
    if (flag === 'send-file') return { send: readFile(value, 'file to send', MOST_SENT) };
    const names = value.split(',').map((name) => name.trim());
    return names.map((name) => (flag === 'press' ? { press: name } : readSwitch(name)));
  });
}

function readSwitch(text: string): Action {
  const [, name, value = ''] =
    /^(.+?)\s*=\s*(\d+|0x[\da-f]+|0b[01]+|on|off|up|down)$/i.exec(text) ?? [];
  if (name) return { switch: name, to: LEVELS[value.toLowerCase()] ?? Number(value) };
  throw new InputError(
    `--switch has "${text}". Write a name and a value, as in SW0=1 or SW=0b101.`,
  );
}

/** A backslash that begins no escape is sent as it stands. */
export function unescape(text: string): Uint8Array {
  const pieces = text.split(/(\\(?:x[\da-fA-F]{2}|[nrt\\]))/).flatMap((piece, at) => {
    if (at % 2 === 0) return [...new TextEncoder().encode(piece)];
    return ESCAPES[piece.slice(1)] ?? parseInt(piece.slice(2), 16);
  });
  return Uint8Array.from(pieces);
}

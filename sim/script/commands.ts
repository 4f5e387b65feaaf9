import { toRgb565 } from './draw/colour.js';
import { InputError } from '../input-error.js';
import type { Picture } from '../picture.js';
import { didYouMean } from '../suggest.js';
import { LIMITS } from './limits.js';
import { HOLD_UNTIL_DONE, readDrive, readHandshake } from './options.js';
import { PORTS, type Command, type Target } from './script.js';
import { readColour, readNumber, readText, upTo } from './values.js';
import { insideQuotes, quoted } from './words.js';

export interface Context {
  readonly target: Target;
  readonly loadImage: (path: string) => Picture;
}

interface Syntax {
  readonly usage: string;
  /** The fewest and the most values. */
  readonly takes: readonly [number, number];
  /** Whether handshake words may follow the values. */
  readonly handshake?: true;
  /** `words` starts with the command's name and has been counted. */
  readonly read: (words: readonly string[], line: number, context: Context) => Command;
}

const CLOCKS = upTo(LIMITS.clocks);
const SIDE = upTo(LIMITS.rectSide);
const SCALE = upTo(LIMITS.textScale, 1);

const SYNTAX: Record<Exclude<Command['kind'], 'operations'>, Syntax> = {
  cursor: {
    usage: 'cursor X Y',
    takes: [2, 2],
    handshake: true,
    read: (words, line) => ({
      kind: 'cursor',
      line,
      x: readNumber(words[1] ?? '', 'X', PORTS.XCOL),
      y: readNumber(words[2] ?? '', 'Y', PORTS.YROW),
      handshake: words.length > 3 ? readHandshake(words.slice(3), 'cursor') : HOLD_UNTIL_DONE,
    }),
  },
  draw: {
    usage: 'draw COLOUR COUNT',
    takes: [2, 2],
    handshake: true,
    read: (words, line) => ({
      kind: 'draw',
      line,
      colour: toRgb565(readColour(words[1] ?? '')),
      count: readNumber(words[2] ?? '', 'COUNT', PORTS.NUM_PIX),
      handshake: words.length > 3 ? readHandshake(words.slice(3), 'draw') : HOLD_UNTIL_DONE,
    }),
  },
  clear: {
    usage: 'clear COLOUR',
    takes: [1, 1],
    read: ([, colour = ''], line) => ({ kind: 'clear', line, colour: readColour(colour) }),
  },
  rect: {
    usage: 'rect X Y WIDTH HEIGHT COLOUR',
    takes: [5, 5],
    read: ([, x = '', y = '', width = '', height = '', colour = ''], line, { target }) => ({
      kind: 'rect',
      line,
      x: readNumber(x, 'X', target.x),
      y: readNumber(y, 'Y', target.y),
      width: readNumber(width, 'WIDTH', SIDE),
      height: readNumber(height, 'HEIGHT', SIDE),
      colour: readColour(colour),
    }),
  },
  line: {
    usage: 'line X1 Y1 X2 Y2 COLOUR',
    takes: [5, 5],
    read: ([, x1 = '', y1 = '', x2 = '', y2 = '', colour = ''], line, { target }) => ({
      kind: 'line',
      line,
      from: { x: readNumber(x1, 'X1', target.x), y: readNumber(y1, 'Y1', target.y) },
      to: { x: readNumber(x2, 'X2', target.x), y: readNumber(y2, 'Y2', target.y) },
      colour: readColour(colour),
    }),
  },
  text: {
    usage: 'text X Y "TEXT" COLOUR [SCALE]',
    takes: [4, 5],
    read: ([, x = '', y = '', text = '', colour = '', scale = '1'], line, { target }) => ({
      kind: 'text',
      line,
      x: readNumber(x, 'X', target.x),
      y: readNumber(y, 'Y', target.y),
      text: readText(text),
      colour: readColour(colour),
      scale: readNumber(scale, 'SCALE', SCALE),
    }),
  },
  image: {
    usage: 'image X Y "FILE"',
    takes: [3, 3],
    read: ([, x = '', y = '', path = ''], line, { target, loadImage }) => ({
      kind: 'image',
      line,
      x: readNumber(x, 'X', target.x),
      y: readNumber(y, 'Y', target.y),
      picture: loadImage(insideQuotes(path) ?? path),
    }),
  },
  wait: {
    usage: 'wait CLOCKS',
    takes: [1, 1],
    read: ([, clocks = ''], line) => ({
      kind: 'wait',
      line,
      cycles: readNumber(clocks, 'CLOCKS', CLOCKS),
    }),
  },
  reset: { usage: 'reset', takes: [0, 0], read: (_, line) => ({ kind: 'reset', line }) },
  drive: {
    usage: 'drive [CLOCKS] PORT=VALUE …',
    takes: [0, Infinity],
    read: (words, line) => ({ kind: 'drive', line, ...readDrive(words.slice(1)) }),
  },
};

const BY_NAME = new Map(Object.entries(SYNTAX));

export function readCommand(words: readonly string[], line: number, context: Context): Command {
  const name = words[0] ?? '';
  const syntax = BY_NAME.get(name) ?? BY_NAME.get(name.toLowerCase());
  if (!syntax) {
    const names = [...BY_NAME.keys(), 'design', 'repeat', 'end'];
    const advice = didYouMean(name, names) || ` The commands are ${names.join(', ')}.`;
    throw new InputError(`unknown command ${quoted(name)}.${advice}`);
  }
  const surplus = words[syntax.takes[1] + 1];
  const tooMany = surplus !== undefined && !(syntax.handshake && /^[a-z]/i.test(surplus));
  if (tooMany || words.length <= syntax.takes[0]) throw wrongCount(words, syntax, surplus);
  return syntax.read(words, line, context);
}

function wrongCount(words: readonly string[], { usage, takes }: Syntax, surplus = ''): InputError {
  const [fewest, most] = takes;
  const wanted = `${fewest === most ? most : `${fewest} or ${most}`} value${most === 1 ? '' : 's'}`;
  let hint = '';
  if (surplus.startsWith('#')) hint = ' A comment needs a space after its #.';
  else if (/^\d{3}$/.test(surplus)) hint = ' A comma or space ends a number.';
  const name = words[0]?.toLowerCase() ?? '';
  return new InputError(`${name} takes ${wanted}, got ${words.length - 1}.${hint} Usage: ${usage}`);
}

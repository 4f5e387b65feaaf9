import { toRgb565 } from './draw/colour.js';
import { InputError } from '../input-error.js';
import { didYouMean } from '../suggest.js';
import { LIMITS } from './limits.js';
import { HANDSHAKE_FLAGS, PORT_NAMES, PORTS } from './script.js';
import type { DriveStep, Handshake, PortInputs } from './steps.js';
import { readColour, readNumber, upTo } from './values.js';
import { quoted } from './words.js';

export const HOLD_UNTIL_DONE: Handshake = Object.freeze({});

const ONE_OR_MORE_CLOCKS = upTo(LIMITS.clocks, 1);

/** Pairs up `NAME=value`, with or without spaces around the sign. A bare word has no value. */
function settings(words: readonly string[]): (readonly [string, string | undefined])[] {
  const joined = words.join('\n').replace(/\n?=\n?/g, '=');
  return (joined === '' ? [] : joined.split('\n')).map((word) => {
    const sign = word.indexOf('=');
    return sign < 0 ? [word, undefined] : [word.slice(0, sign), word.slice(sign + 1)];
  });
}

export function readHandshake(words: readonly string[], command: 'cursor' | 'draw'): Handshake {
  const handshake: { -readonly [Key in keyof Handshake]: Handshake[Key] } = {};
  for (const [word, value] of settings(words)) {
    const name = word.toLowerCase();
    const flag = HANDSHAKE_FLAGS.find((known) => known === name);
    if (flag === 'both' && command === 'draw') {
      throw new InputError('"both" is only for cursor, which wins over a draw. Remove it.');
    } else if (flag) {
      if (value !== undefined) throw new InputError(`"${flag}" takes no value. Write it alone.`);
      handshake[flag] = true;
    } else if (name === 'reset') {
      if (!value) throw new InputError('"reset" needs a cycle here. Write it like reset=7.');
      if (handshake.resetAt) throw new InputError('"reset" is given twice. Keep one.');
      handshake.resetAt = readNumber(value, 'the reset cycle', ONE_OR_MORE_CLOCKS);
    } else {
      const advice =
        didYouMean(word, [...HANDSHAKE_FLAGS, 'reset']) ||
        ` Use ${HANDSHAKE_FLAGS.join(', ')} or reset=N, and one command a line.`;
      throw new InputError(`unknown handshake word ${quoted(word)}.${advice}`);
    }
  }
  return handshake;
}

export function readDrive(words: readonly string[]): Pick<DriveStep, 'cycles' | 'inputs'> {
  let cycles = 1;
  const inputs: Partial<PortInputs> = {};
  for (const [index, [name, value]] of settings(words).entries()) {
    const port = PORT_NAMES.find((known) => known.toLowerCase() === name.toLowerCase());
    if (port) {
      if (!value) throw new InputError(`${port} has no value. Write it like ${port}=1.`);
      if (port in inputs) throw new InputError(`${port} is given twice. Keep one.`);
      inputs[port] =
        port === 'RGB' ? toRgb565(readColour(value)) : readNumber(value, 'the value', PORTS[port]);
    } else if (index === 0 && value === undefined) {
      cycles = readNumber(name, 'CLOCKS', ONE_OR_MORE_CLOCKS);
    } else {
      const advice = didYouMean(name, PORT_NAMES) || ` The inputs are ${PORT_NAMES.join(', ')}.`;
      throw new InputError(`unknown port ${quoted(name)}.${advice}`);
    }
  }
  return { cycles, inputs };
}

import { formatLevel } from '../../waves/levels.js';
import type { WordNamer } from './bus-words.js';

interface Command {
  readonly name: string;
  readonly parameters: readonly string[] | 'pixels';
}

const COMMANDS = new Map<number, Command>([
  [0x2a, { name: 'column', parameters: ['x high', 'x low', 'x end high', 'x end low'] }],
  [0x2b, { name: 'row', parameters: ['y high', 'y low', 'y end high', 'y end low'] }],
  [0x2c, { name: 'write', parameters: 'pixels' }],
  [0x3c, { name: 'continue', parameters: 'pixels' }],
]);

/** Names words as an ILI9341 reads them: a command is the low byte of its word. */
export const nameIli9341Word: WordNamer = (word, position) => {
  if (word === undefined) {
    return position === 0
      ? { label: 'command', plural: 'commands', tone: 'command' }
      : { label: `word ${position}`, plural: 'words', tone: 'parameter' };
  }
  const code = word & 0xff;
  const { name, parameters } = COMMANDS.get(code) ?? { name: 'command', parameters: [] };
  if (position === 0) {
    const label = `${formatLevel({ name, width: 8 }, code)} ${name}`;
    return { label, plural: 'commands', tone: 'command' };
  }
  if (parameters === 'pixels')
    return { label: `pixel ${position}`, plural: 'pixels', tone: 'payload' };
  const label = parameters[position - 1] ?? `parameter ${position}`;
  return { label, plural: 'parameters', tone: 'parameter' };
};

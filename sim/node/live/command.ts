import { InputError } from '../../input-error.js';
import type { Command } from '../../report/index.js';

export const MOST_COMMAND_BYTES = 8192;

export function readCommand(body: Buffer): Command {
  const { do: what, name, on, text } = fieldsOf(body);
  if (what === 'reset') return { do: what };
  if (what === 'type' && typeof text === 'string') return { do: what, text };
  if (typeof on === 'boolean') {
    if (what === 'pause') return { do: what, on };
    if ((what === 'key' || what === 'switch') && typeof name === 'string')
      return { do: what, name, on };
  }
  throw new InputError('That is no command.');
}

function fieldsOf(body: Buffer): Record<string, unknown> {
  try {
    return { ...(JSON.parse(body.toString()) as object) };
  } catch {
    return {};
  }
}

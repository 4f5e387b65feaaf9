import { InvalidArgumentError, type Command } from 'commander';
import type { Engine } from '../run/index.js';

/** An action as it was typed. Their order matters, so they are kept in one list. */
export interface ActionFlag {
  readonly flag: 'press' | 'switch' | 'send' | 'send-file';
  readonly value: string;
}

export interface BoardFlags {
  readonly top?: string;
  readonly bus?: string;
  readonly map?: string;
  readonly engine?: Engine;
  readonly clock?: string;
  readonly baud?: number;
  readonly for?: string;
  readonly allow?: readonly string[];
  readonly live?: boolean;
  readonly vcd?: boolean;
  readonly out: string;
  readonly json?: boolean;
}

/** Adds the flags for actions, and gives the list that they will fill. */
export function addActionFlags(command: Command): ActionFlag[] {
  const actions: ActionFlag[] = [];
  const add = (flag: ActionFlag['flag'], argument: string, help: string): void => {
    command.option(`--${flag} <${argument}>`, help, (value) => {
      if (value === '') throw new InvalidArgumentError('It is empty.');
      return actions.push({ flag, value });
    });
  };
  add('press', 'key', 'press a key, such as KEY1, and let it go');
  add('switch', 'name=value', 'set a switch (SW0=1), all of them (SW=0b101) or any other input');
  add('send', 'text', 'type text on the serial input; \\n, \\r and \\x41 are understood');
  add('send-file', 'file', "send a file's bytes on the serial input, back to back");
  return actions;
}

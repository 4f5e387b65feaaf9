import { optionsOf, type ChipOptions } from '../chips/options.js';
import { InputError } from '../input-error.js';

export interface ChipFlags {
  readonly chip?: string;
  readonly chipOption?: readonly string[];
}

export function parseChipOptions({ chipOption = [] }: ChipFlags): ChipOptions {
  return Object.fromEntries(
    chipOption
      .flatMap((text) => text.split(','))
      .map((entry) => {
        const [, name, value] = /^\s*([^=]+?)\s*=\s*(.+?)\s*$/.exec(entry) ?? [];
        if (name && value) return [name, value];
        throw new InputError(`--chip-option has "${entry}". Write NAME=VALUE.`);
      }),
  );
}

/** Whether the flags choose a chip that is driven by host routines, and not by LCD_CTRL. */
export async function choosesHostedChip(flags: ChipFlags): Promise<boolean> {
  if (flags.chip === undefined && flags.chipOption === undefined) return false;
  const definition = (await import('../chips/registry.js')).chipNamed(flags.chip);
  optionsOf(definition, parseChipOptions(flags));
  return definition.host !== undefined;
}

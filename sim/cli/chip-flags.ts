import { chipNamed, optionsOf, type ChipOptions } from '../chips/index.js';
import { InputError } from '../input-error.js';

export interface ChipFlags {
  readonly chip?: string;
  readonly chipOption?: readonly string[];
}

export function parseChipOptions({ chipOption = [] }: ChipFlags): ChipOptions {
  return Object.fromEntries(
    chipOption
      .flatMap((text) => text.split(/,(?!\d)/))
      .map((entry) => {
        const [, name, value] = /^\s*([^=]+?)\s*=\s*(.+?)\s*$/.exec(entry) ?? [];
        if (name && value) return [name, value];
        throw new InputError(`--chip-option has "${entry}". Write NAME=VALUE.`);
      }),
  );
}

/** Whether the flags choose a chip that is driven by host routines, and not by LCD_CTRL. */
export function choosesHostedChip(flags: ChipFlags): boolean {
  if (flags.chip === undefined && flags.chipOption === undefined) return false;
  const definition = chipNamed(flags.chip);
  optionsOf(definition, parseChipOptions(flags));
  if (!definition.host && !definition.hasContract) {
    throw new InputError(
      `Nothing here drives the ${definition.name}, so it cannot run a script. Check a recording of it: lcdsim check FILE --chip ${definition.name}.`,
    );
  }
  return definition.host !== undefined;
}

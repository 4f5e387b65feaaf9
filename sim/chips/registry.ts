import { InputError } from '../input-error.js';
import { didYouMean } from '../suggest.js';
import type { ChipDefinition, ChipOptions } from './definition.js';
import { ILI9341 } from './ili9341/definition.js';

export const CHIPS: readonly ChipDefinition[] = [ILI9341];

export function chipNamed(name: string = ILI9341.name): ChipDefinition {
  const wanted = name.trim().toLowerCase();
  const chip = CHIPS.find((known) => known.name === wanted || known.aliases.includes(wanted));
  if (chip) return chip;
  const names = CHIPS.map((known) => known.name);
  throw new InputError(
    `--chip is "${name}", which is not one of ${names.join(', ')}.${didYouMean(name, names)}`,
  );
}

/** Checks the options given for a chip, and adds the defaults of the rest. */
export function optionsOf({ name, options = {} }: ChipDefinition, given: ChipOptions): ChipOptions {
  const known = Object.keys(options);
  const stray = Object.keys(given).find((key) => !known.includes(key));
  if (stray !== undefined) {
    throw new InputError(`${name} has no option "${stray}". It has ${known.join(', ') || 'none'}.`);
  }
  return Object.fromEntries(
    Object.entries(options).map(([key, { values }]) => {
      const value = given[key] ?? values[0];
      if (values.includes(value)) return [key, value];
      throw new InputError(`${key} is "${value}", which is not one of ${values.join(', ')}.`);
    }),
  );
}

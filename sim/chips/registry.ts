import { InputError } from '../input-error.js';
import { didYouMean } from '../suggest.js';
import type { ChipDefinition } from './definition.js';
import { HD61202 } from './hd61202/definition.js';
import { ILI9341 } from './ili9341/definition.js';
import { S1D13705 } from './s1d13705/definition.js';
import { SED1335 } from './sed1335/definition.js';
import { ST7735, ST7789 } from './sitronix/definition.js';
import { SSD1963 } from './ssd1963/definition.js';

export const CHIPS: readonly ChipDefinition[] = [
  ILI9341,
  ST7789,
  ST7735,
  SSD1963,
  SED1335,
  S1D13705,
  HD61202,
];

export function chipNamed(name: string = ILI9341.name): ChipDefinition {
  const wanted = name.trim().toLowerCase();
  const chip = CHIPS.find((known) => known.name === wanted || known.aliases.includes(wanted));
  if (chip) return chip;
  const names = CHIPS.map((known) => known.name);
  throw new InputError(
    `--chip is "${name}", which is not one of ${names.join(', ')}.${didYouMean(name, names)}`,
  );
}

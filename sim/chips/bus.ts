import type { Finding } from '../findings.js';
import { InputError } from '../input-error.js';
import { didYouMean } from '../suggest.js';
import type { Chip } from './chip.js';
import type { ChipDefinition } from './definition.js';
import type { Progress } from './ili9341/command-set.js';
import type { PinRows } from './timing/rows.js';

/** The values of `--bus`, and how each is spoken of. */
export const BUSES = {
  '8080-8': '8-bit 8080',
  '8080-9': '9-bit 8080',
  '8080-16': '16-bit 8080',
  '8080-18': '18-bit 8080',
  spi4: '4-wire SPI',
  spi3: '3-wire SPI',
} as const;

export type BusName = keyof typeof BUSES;

/** A chip of the ILI9341's family, on any of its buses. */
export interface Panel extends Chip {
  /** @internal */
  readonly progress: Progress;
  /** @internal The causes that `finish` would name now. */
  pendingCauses(): Finding[];
  /** @internal */
  driveRows(batch: PinRows): void;
  pixel565(x: number, y: number): number | undefined;
}

export const isSerial = (bus: BusName | undefined): boolean => bus === 'spi4' || bus === 'spi3';

export function busNamed(name: string): BusName {
  const names = Object.keys(BUSES) as BusName[];
  const bus = names.find((known) => known === name.trim().toLowerCase());
  if (bus) return bus;
  throw new InputError(
    `--bus is "${name}", which is not one of ${names.join(', ')}.${didYouMean(name, names)}`,
  );
}

/** The same chip, strapped for another bus. */
export function onBus(chip: ChipDefinition, bus: BusName | undefined): ChipDefinition {
  if (bus === undefined) return chip;
  if (chip.buses) return { ...chip, ...chip.buses[bus] };
  throw new InputError(
    `--bus does not apply to the ${chip.name.toUpperCase()}, whose model has one bus. For its variants, see --chip-option.`,
  );
}

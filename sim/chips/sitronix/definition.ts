import { CAUSE_RULES } from '../dcs/causes.js';
import type { ChipDefinition } from '../definition.js';
import { Host8080 } from '../host-8080.js';
import { onBuses } from '../ili9341/buses.js';
import { CommandSet } from '../ili9341/command-set.js';
import { Op } from '../ili9341/commands.js';
import { ILI9341 } from '../ili9341/definition.js';
import { HOST_PINS } from '../ili9341/pins.js';
import { POWER_RULES } from '../ili9341/power.js';
import { BGR, MX, MY } from '../ili9341/registers.js';
import { RULES } from '../ili9341/rules.js';
import { MS } from '../timing/table.js';
import { ST7735S, ST7789V, type Sister } from './models.js';
import { modelOf, optionsFor } from './options.js';

/** Leaves an upright picture in the glass's true colours. */
const setUp: ChipDefinition['setUp']['run'] = (chip, donePs, { order, inversion, rotation }) => {
  const host = new Host8080(chip, HOST_PINS, donePs - 121 * MS);
  host.command(Op.sleepOut);
  host.wait(120 * MS);
  host.command(Op.madctl, (order === 'bgr' ? BGR : 0) | (rotation === '180' ? MX | MY : 0));
  host.command(Op.colmod, 0x55);
  host.command(inversion === 'on' ? Op.inversionOn : Op.inversionOff);
  host.command(Op.displayOn);
  host.command(Op.write);
  host.idle();
};

function define(sister: Sister): ChipDefinition {
  const { name, aliases, table } = sister;
  return onBuses(
    {
      name,
      aliases,
      rules: [...Object.keys(RULES), ...POWER_RULES, ...CAUSE_RULES],
      options: optionsFor(sister),
      isMeant: ({ kind, value }) => kind === 'command' && value > 0 && table.has(value),
      setUp: { ...ILI9341.setUp, name: 'the usual set-up (16-bit pixels, upright)', run: setUp },
    },
    (options) => {
      const model = modelOf(sister, options);
      return { name, commands: (findings, clock) => new CommandSet(findings, clock, model) };
    },
  );
}

export const ST7789 = define(ST7789V);
export const ST7735 = define(ST7735S);

import type { ChipDefinition, ChipOptions, PinDefinition } from '../definition.js';
import { Ili9341 } from './ili9341.js';
import type { Member } from './member.js';
import { CS_N, RD_N, RESET_N, RS, WR_N } from './pins.js';
import { RESET_PULSE_PS } from './power.js';

// prettier-ignore
const PINS_8080: readonly PinDefinition[] = [
  { name: 'LCD_CS_N', spelling: /^n?(?:cs|chipselect)[nlxb]?$/, drives: CS_N, width: 1 },
  { name: 'LCD_WR_N', spelling: /^n?(?:wr|write)[nlxb]?$|^n?we[nlb]?$/, drives: WR_N, width: 1 },
  { name: 'LCD_RS', spelling: /^(?:rs|dn?c[xn]?|cd|a0)$/, drives: RS, width: 1 },
  { name: 'LCD_DATA', spelling: /^(?:d|db|dat|data|databus|bus)$/, drives: 'data', width: 16,
    fewestLines: 8 },
  { name: 'LCD_RD_N', spelling: /^n?(?:rd|read)[nlxb]?$/, drives: RD_N, width: 1, idle: 1,
    role: 'read' },
  { name: 'LCD_RESET_N', spelling: /^n?(?:reset|rst|res)[nlxb]?$/, drives: RESET_N, width: 1,
    idle: 1, role: 'reset', pulsePs: RESET_PULSE_PS },
];

/** Gives a chip of the family its pins. Write its set-up for the 16-bit bus. */
export function onBuses(
  chip: Omit<ChipDefinition, 'pins' | 'create'>,
  member: (options: ChipOptions) => Member,
): ChipDefinition {
  return {
    ...chip,
    pins: PINS_8080,
    create: (findings, options) => new Ili9341(findings, member(options)),
  };
}

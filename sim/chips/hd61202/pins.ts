import type { PinDefinition } from '../definition.js';
import { NS } from '../timing/table.js';

/** Each pin's bit in `control`. */
export const E = 1;
export const RW = 2;
export const DI = 4;
export const CS1 = 8;
export const CS2 = 16;
export const RESET_N = 32;
/** Only on a module of 192 × 64. */
export const CS3 = 64;

/** The select pins of a module with two chips or three, from the left. */
export const selectsOf = (chips: number): number[] => [CS1, CS2, CS3].slice(0, chips);

/** The level at which the select pins select, which differs between modules. */
export type SelectLevel = 'high' | 'low';

/** Turns select pins into the chips that they select, and the other way round. */
export function selection(pins: number, level: SelectLevel, chips: number = 2): number {
  return (level === 'low' ? ~pins : pins) & (CS1 | CS2 | (chips > 2 ? CS3 : 0));
}

export const RESET_PULSE_NS = 1000;

// prettier-ignore
export const PINS: readonly PinDefinition[] = [
  { name: 'E', spelling: /^(?:e|en|ena|enable)$/, drives: E, width: 1, strobesAt: 1 },
  { name: 'RW', spelling: /^(?:rn?w[nb]?|rdn?wrn?|readwrite)$/, drives: RW, width: 1, idle: 0,
    role: 'read' },
  { name: 'DI', spelling: /^(?:dn?in?|rs|dn?c|cd|a0)$/, drives: DI, width: 1 },
  { name: 'CS1', spelling: /^n?cs(?:1|a|left)[nlb]?$|^csl$/, drives: CS1, width: 1 },
  { name: 'CS2', spelling: /^n?cs(?:2|b|right)[nlb]?$|^csr$/, drives: CS2, width: 1 },
  { name: 'DATA', spelling: /^(?:d|db|dat|data|databus|bus)$/, drives: 'data', width: 8 },
  { name: 'RESET_N', spelling: /^n?(?:reset|rst|res|ret)[nlxb]?$/, drives: RESET_N, width: 1,
    idle: 1, role: 'reset', pulsePs: RESET_PULSE_NS * NS },
];

export const THREE_CHIP_PINS: readonly PinDefinition[] = PINS.flatMap((pin) =>
  pin.drives === CS2
    ? [pin, { name: 'CS3', spelling: /^n?cs(?:3|c)[nlb]?$/, drives: CS3, width: 1 }]
    : [pin],
);

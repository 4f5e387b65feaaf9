import type { PinDefinition } from '../definition.js';
import { NS } from '../timing/table.js';

/** Each pin's bit in `control`. */
export const E = 1;
export const RW = 2;
export const DI = 4;
export const CS1 = 8;
export const CS2 = 16;
export const RESET_N = 32;
export const BOTH = CS1 | CS2;

/** The level at which CS1 and CS2 select, which differs between modules. */
export type SelectLevel = 'high' | 'low';

/** Turns select pins into the chips that they select, and the other way round. */
export function selection(pins: number, level: SelectLevel): number {
  return (level === 'low' ? ~pins : pins) & BOTH;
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

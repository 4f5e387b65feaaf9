import type { PinDefinition } from '../definition.js';
import { NS } from '../timing/table.js';
import type { Pins8080 } from '../host-8080.js';

export const CS_N = 1;
export const WR_N = 2;
export const RD_N = 4;
export const A0 = 8;
export const RESET_N = 16;
/** On a 6800 bus the same two pins are the strobe, active high, and the direction. */
export const E = RD_N;
export const RW = WR_N;
export const IDLE = CS_N | WR_N | RD_N | A0 | RESET_N;

/** A0 is high for a command, the reverse of most controllers. */
export const BUS: Pins8080 = {
  chipSelect: CS_N,
  write: WR_N,
  read: RD_N,
  reset: RESET_N,
  select: A0,
  commandLevel: 1,
};

export const RESET_PULSE_NS = 1000;

// prettier-ignore
export const PINS: readonly PinDefinition[] = [
  { name: 'CS_N', spelling: /^n?(?:cs|ce|chipselect)[nlxb]?$/, drives: CS_N, width: 1 },
  { name: 'WR_N', spelling: /^n?(?:wr|write)[nlxb]?$|^n?we[nlb]?$/, drives: WR_N, width: 1,
    strobesAt: 0 },
  { name: 'RD_N', spelling: /^n?(?:rd|read|oe)[nlxb]?$/, drives: RD_N, width: 1, idle: 1,
    strobesAt: 0, role: 'read' },
  { name: 'A0', spelling: /^(?:a0|ao|addr0|rs|dn?c[xn]?|cn?d)$/, drives: A0, width: 1 },
  { name: 'DATA', spelling: /^(?:d|db|dat|data|databus|bus)$/, drives: 'data', width: 8 },
  { name: 'RESET_N', spelling: /^n?(?:reset|rst|res)[nlxb]?$/, drives: RESET_N, width: 1, idle: 1,
    role: 'reset', pulsePs: RESET_PULSE_NS * NS },
];

// prettier-ignore
export const PINS_6800: readonly PinDefinition[] = [
  { name: 'E', spelling: /^(?:e|en|ena|enable|rde|erd)$/, drives: E, width: 1, strobesAt: 1 },
  { name: 'RW', spelling: /^(?:rn?w[nb]?|rdn?wrn?|readwrite|wrrw|rwwr)$/, drives: RW, width: 1, idle: 0,
    role: 'read' },
  ...PINS.filter(({ drives }) => drives !== WR_N && drives !== RD_N),
];

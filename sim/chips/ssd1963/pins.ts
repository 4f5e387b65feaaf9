import type { PinDefinition } from '../definition.js';
import { NS } from '../timing/table.js';
import type { Pins8080 } from '../host-8080.js';

/** Each pin's bit in `control`. */
export const CS_N = 1;
export const WR_N = 2;
export const DC = 4;
export const RD_N = 8;
export const RESET_N = 16;
export const IDLE = CS_N | WR_N | DC | RD_N | RESET_N;

export const BUS: Pins8080 = {
  chipSelect: CS_N,
  write: WR_N,
  read: RD_N,
  reset: RESET_N,
  select: DC,
  commandLevel: 0,
};

export const RESET_PULSE_NS = 100_000;

// prettier-ignore
export const PINS: readonly PinDefinition[] = [
  { name: 'CS_N', spelling: /^n?(?:cs|chipselect)[nlxb]?$/, drives: CS_N, width: 1 },
  { name: 'WR_N', spelling: /^n?(?:wr|write)[nlxb]?$|^n?we[nlb]?$/, drives: WR_N, width: 1,
    strobesAt: 0 },
  { name: 'RD_N', spelling: /^n?(?:rd|read)[nlxb]?$/, drives: RD_N, width: 1, idle: 1,
    strobesAt: 0, role: 'read' },
  { name: 'DC', spelling: /^(?:rs|dn?c[xn]?|cd|a0)$/, drives: DC, width: 1 },
  { name: 'DATA', spelling: /^(?:d|db|dat|data|databus|bus)$/, drives: 'data', width: 24,
    fewestLines: 8 },
  { name: 'RESET_N', spelling: /^n?(?:reset|rst|res)[nlxb]?$/, drives: RESET_N, width: 1, idle: 1,
    role: 'reset', pulsePs: RESET_PULSE_NS * NS },
];

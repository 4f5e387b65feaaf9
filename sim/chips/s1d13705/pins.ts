import type { PinDefinition } from '../definition.js';

/** Bits of `control`. */
export const CS_N = 1;
export const WE_N = 2;
export const RD_N = 4;
export const BHE_N = 8;
/** The chip's output. */
export const WAIT_N = 16;
export const RESET_N = 32;
export const STROBES = WE_N | RD_N;
export const IDLE = CS_N | STROBES | BHE_N | WAIT_N | RESET_N;

/** The data lines of the even byte and of the odd one. */
export const LOW_LANE = 0x00ff;
export const HIGH_LANE = 0xff00;

/** The data lines that an access uses. */
export function lanesOf(control: number, address: number): number {
  return (address & 1 ? 0 : LOW_LANE) | (control & BHE_N ? 0 : HIGH_LANE);
}

// prettier-ignore
export const PINS: readonly PinDefinition[] = [
  { name: 'CS_N', spelling: /^n?(?:cs|ce|chipselect)[nlxb]?$/, drives: CS_N, width: 1 },
  { name: 'WE_N', spelling: /^n?(?:we0?|wr0?|write)[nlxb]?$/, drives: WE_N, width: 1, strobesAt: 0 },
  { name: 'RD_N', spelling: /^n?(?:rd|read|oe)[nlxb]?$/, drives: RD_N, width: 1, strobesAt: 0,
    idle: 1, role: 'read' },
  { name: 'BHE_N', spelling: /^n?(?:s?bhe|we1|ube?)[nlxb]?$/, drives: BHE_N, width: 1 },
  { name: 'WAIT_N', spelling: /^n?wait[nlxb]?$|^(?:ready|rdy|iochrdy)$/, drives: WAIT_N, width: 1,
    idle: 1 },
  { name: 'ADDR', spelling: /^(?:a|ab|add?r|address|addr(?:ess)?bus)$/, drives: 'address', width: 17 },
  { name: 'DATA', spelling: /^(?:d|db|dq|dat|data|databus)$/, drives: 'data', width: 16,
    fewestLines: 8 },
  { name: 'RESET_N', spelling: /^n?(?:reset|rst|res)[nlxb]?$/, drives: RESET_N, width: 1, idle: 1,
    role: 'reset' },
];

import type { Pins8080 } from '../host-8080.js';

/** Bits of `control`. The datasheet calls them CSX, WRX, D/CX, RDX and RESX. */
export const CS_N = 1;
export const WR_N = 2;
export const RS = 4;
export const RD_N = 8;
export const RESET_N = 16;

/** Every control pin high. */
export const IDLE = CS_N | WR_N | RS | RD_N | RESET_N;

export const HOST_PINS: Pins8080 = {
  chipSelect: CS_N,
  write: WR_N,
  read: RD_N,
  reset: RESET_N,
  select: RS,
  commandLevel: 0,
};

/** The pins' names on the LT24, by bit. */
export const PIN_NAMES: ReadonlyMap<number, string> = new Map([
  [CS_N, 'LCD_CS_N'],
  [WR_N, 'LCD_WR_N'],
  [RS, 'LCD_RS'],
  [RD_N, 'LCD_RD_N'],
  [RESET_N, 'LCD_RESET_N'],
]);

import type { PinDefinition } from '../definition.js';
import type { Pins8080 } from '../host-8080.js';
import { RESET_PULSE_PS } from './power.js';

/** Bits of `control`. The datasheet calls them CSX, WRX, D/CX, RDX and RESX. */
export const CS_N = 1;
export const WR_N = 2;
export const RS = 4;
export const RD_N = 8;
export const RESET_N = 16;

/** On a serial bus, in the strobes' places. */
export const SCL = WR_N;
export const SDO = RD_N;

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

// prettier-ignore
const RESET: PinDefinition = { name: 'LCD_RESET_N', spelling: /^n?(?:reset|rst|res)[nlxb]?$/,
  drives: RESET_N, width: 1, idle: 1, role: 'reset', pulsePs: RESET_PULSE_PS };

export function parallelPins(lines: number): PinDefinition[] {
  // prettier-ignore
  return [
    { name: 'LCD_CS_N', spelling: /^n?(?:cs|chipselect)[nlxb]?$/, drives: CS_N, width: 1 },
    { name: 'LCD_WR_N', spelling: /^n?(?:wr|write)[nlxb]?$|^n?we[nlb]?$/, drives: WR_N, width: 1,
      strobesAt: 0 },
    { name: 'LCD_RS', spelling: /^(?:rs|dn?c[xn]?|cd|a0)$/, drives: RS, width: 1 },
    { name: 'LCD_DATA', spelling: /^(?:d|db|dat|data|databus|bus)$/, drives: 'data', width: lines,
      fewestLines: 8 },
    { name: 'LCD_RD_N', spelling: /^n?(?:rd|read)[nlxb]?$/, drives: RD_N, width: 1, idle: 1,
      role: 'read', strobesAt: 0 },
    RESET,
  ];
}

/** Boards print two names for a pin, as in SDI(MOSI), and designs put SPI before them. */
const spi = (names: string): RegExp => new RegExp(`^(?:[hv]?spi\\d?)?(?:${names}){1,2}$`);
const SDA_NAMES = 'sda|sdi|mosi|din|si|copi|pico|sdin|sdio';

export function serialPins(wires: 3 | 4): PinDefinition[] {
  // prettier-ignore
  const pins: PinDefinition[] = [
    { name: 'LCD_CS_N', spelling: spi('n?(?:cs|ss|ssel|chipselect)[nlxb0]?|ce[0n]?'),
      looseSpelling: spi('n?(?:cs|ss|ssel|chipselect)[nlxb0]?|ce[0n]?|enable'), drives: CS_N, width: 1, idle: 0 },
    { name: 'LCD_SCL', spelling: spi('(?:rs)?(?:scl|sck|sclk)|spi\\d?cl(?:oc)?k'),
      looseSpelling: spi('scl|sck|sclk|clk|clock'), drives: SCL, width: 1, strobesAt: 0 },
    { name: 'LCD_SDA', spelling: spi(SDA_NAMES), looseSpelling: spi(`${SDA_NAMES}|sdo|dout|s?data?`),
      drives: 'data', width: 1 },
    { name: 'LCD_RS', spelling: spi('(?:wr)?(?:rs|dn?c[xn]?|cd|a0)|datacommand'), drives: RS, width: 1 },
    { name: 'LCD_SDO', spelling: spi('sdo|miso|dout|so|cipo|poci'), looseSpelling: spi('miso|cipo|poci'),
      drives: SDO, width: 1, idle: 0 },
    RESET,
  ];
  return pins.filter(({ drives }) => wires === 4 || drives !== RS);
}

import { CommandTable, CONTINUING } from '../dcs/commands.js';
import { BRIGHTNESS, FAMILY } from '../ili9341/commands.js';
import { PLAIN, type Model } from '../ili9341/model.js';

export type Size = readonly [width: number, height: number];

/** A chip, with the sizes that its memory can be strapped to and the glass that it is sold with. */
export interface Sister extends Omit<Model, 'width' | 'height' | 'glass'> {
  readonly aliases: readonly string[];
  readonly memories: readonly Size[];
  /** The usual offset for each size of glass; the first is the default. */
  readonly offsets: Readonly<Record<string, string>>;
}

const [RAM_CONTROL, LCM_CONTROL, LCM_AFTER_RESET] = [0xb0, 0xc0, 0x2c];

/** Datasheet 1.3, and B6 and D6, which TFT_eSPI sends. */
// prettier-ignore
export const ST7789V: Sister = {
  name: 'st7789',
  aliases: ['st7789v'],
  memories: [[240, 320]],
  offsets: { '240x320': '0x0', '240x240': '0x0', '135x240': '52x40', '240x280': '0x20',
    '170x320': '35x0', '172x320': '34x0' },
  table: new CommandTable(FAMILY, CONTINUING, BRIGHTNESS, [
    [0, { 0x68: 'self-test' }],
    [1, { 0xb5: 'partial control', 0xb7: 'gate voltage', 0xba: 'digital gamma', 0xbb: 'VCOM',
      0xc0: 'LCM control', 0xc3: 'VRH', 0xc4: 'VDV', 0xc5: 'VCOM offset', 0xc6: 'frame rate',
      0xc7: 'CABC', 0xc8: 'register select', 0xca: 'register select', 0xcc: 'PWM', 0xd2: 'VAP and VAN',
      0xd6: 'undocumented', 0xe7: 'SPI2', 0xe8: 'power', 0xec: 'promotion' }],
    [2, { 0xb0: 'RAM control', 0xb6: 'undocumented', 0xc2: 'VDV and VRH', 0xd0: 'power', 0xfc: 'NV memory',
      0xfe: 'program' }],
    [3, { 0xb1: 'RGB signals', 0xb3: 'frame rate', 0xc1: 'ID', 0xe4: 'gates', 0xe9: 'equalise' }],
    [4, { 0xb8: 'gate timing', 0xdf: 'command 2', 0xfa: 'program' }],
    [5, { 0xb2: 'porches' }],
    [14, { 0xe0: 'gamma +', 0xe1: 'gamma -' }],
    [64, { 0xe2: 'digital gamma', 0xe3: 'digital gamma' }],
  ]),
  formats: [3, 5, 6, 7],
  defaults: [[LCM_CONTROL, LCM_AFTER_RESET]],
  settleMs: 5,
  ids: { 0x04: [0x85, 0x85, 0x52] },
  settings(registers) {
    // Modules are built for C0's value after reset, so only a difference from it shows.
    const flips = registers.byte(LCM_CONTROL) ^ LCM_AFTER_RESET;
    const port = registers.byte(RAM_CONTROL, 0);
    return {
      ...PLAIN,
      accessFlips: ((flips & 0x40) << 1) | ((flips & 0x08) << 3) | ((flips & 0x02) << 4) | ((flips & 0x20) >> 2),
      inverts: (flips & 0x10) !== 0,
      mirrorsY: (flips & 1) !== 0,
      needsSync: (port & 3) !== 0,
      rgbWrites: (port & 0x10) !== 0,
    };
  },
};

/** Datasheet 1.4. */
// prettier-ignore
export const ST7735S: Sister = {
  name: 'st7735',
  aliases: ['st7735s', 'st7735r'],
  memories: [[128, 160], [132, 132], [132, 162]],
  offsets: { '128x160': '0x0', '128x128': '2x1', '80x160': '24x0' },
  table: new CommandTable(FAMILY, [
    [1, { 0xb4: 'inversion', 0xc1: 'power', 0xc5: 'VCOM', 0xc7: 'VCOM offset', 0xd1: 'ID2', 0xd2: 'ID3',
      0xd9: 'NV control', 0xfc: 'gate clock' }],
    [2, { 0xc2: 'power', 0xc3: 'power', 0xc4: 'power', 0xde: 'NV read', 0xdf: 'NV write' }],
    [3, { 0xb1: 'frame rate', 0xb2: 'frame rate', 0xc0: 'power' }],
    [6, { 0xb3: 'frame rate' }],
    [16, { 0xe0: 'gamma +', 0xe1: 'gamma -' }],
    [128, { 0x2d: 'colour table' }],
  ]),
  formats: [3, 5, 6],
  defaults: [],
  settleMs: 120,
  ids: {},
  settings: () => PLAIN,
};

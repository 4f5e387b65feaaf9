import type { CommandTable } from '../dcs/commands.js';
import type { DcsRegisters, Defaults } from '../dcs/registers.js';
import { ILI9341_COMMANDS, Op } from './commands.js';

/** What a chip's own commands, from B0 up, do to the picture. */
export interface Settings {
  /** The bits of MADCTL that are inverted. */
  readonly accessFlips: number;
  /** Pixels past the window's end start it again. */
  readonly wraps: boolean;
  /** How five bits of red and blue become six. */
  readonly epf: number;
  /** How 18-bit pixels are packed into words. */
  readonly mdt: number;
  readonly mirrorsX: boolean;
  readonly mirrorsY: boolean;
  readonly inverts: boolean;
  /** How many lines are driven; all of them if absent. */
  readonly lines?: number;
  /** Odd gates are scanned first, then even ones. */
  readonly interlaces: boolean;
  readonly gatesOff: boolean;
  /** The scan waits for the sync pins. */
  readonly needsSync: boolean;
  /** Memory is written through the RGB port, not the bus. */
  readonly rgbWrites: boolean;
}

/** The part of memory that a module shows, and how it shows it. */
export interface Glass {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Its colour filters are in blue, green, red order. */
  readonly isBgr: boolean;
  /** It is mounted upside down. */
  readonly isTurned: boolean;
  /** It shows true colours with inversion on, as IPS glass does. Undefined: as the set-up implies. */
  readonly isInverted: boolean | undefined;
}

/** All in which the chips of the ILI9341's family, and modules with them, differ behind the bus. */
export interface Model {
  readonly name: 'ili9341' | 'st7789' | 'st7735';
  readonly table: CommandTable;
  /** The size of its memory. */
  readonly width: number;
  readonly height: number;
  readonly glass: Glass;
  /** The legal values of COLMOD's low three bits. */
  readonly formats: readonly number[];
  readonly defaults: Defaults;
  /** How long any command must wait after 01, 10 and 11. */
  readonly settleMs: number;
  /** What reads return after the dummy, where that is fixed. */
  readonly ids: Readonly<Partial<Record<number, readonly number[]>>>;
  readonly settings: (registers: DcsRegisters) => Settings;
}

// prettier-ignore
export const PLAIN: Settings = {
  accessFlips: 0, wraps: true, epf: 0, mdt: 0, mirrorsX: false, mirrorsY: false,
  inverts: false, lines: undefined, interlaces: false, gatesOff: false, needsSync: false, rgbWrites: false,
};

/** The ILI9341 behind the LT24's glass, which is normally white and has column 0 on the right. */
export const LT24_MODEL: Model = {
  name: 'ili9341',
  table: ILI9341_COMMANDS,
  width: 240,
  height: 320,
  glass: { x: 0, y: 0, width: 240, height: 320, isBgr: true, isTurned: false, isInverted: false },
  formats: [5, 6],
  defaults: [
    [Op.interfaceControl, 0x01, 0x00, 0x00],
    [Op.displayFunction, 0x0a, 0x82, 0x27],
    [Op.entryMode, 0x06],
  ],
  settleMs: 5,
  ids: { 0xd3: [0x00, 0x93, 0x41] },
  settings(registers) {
    const [access = 0, packing = 0, port = 0] = [0, 1, 2].map((at) =>
      registers.byte(Op.interfaceControl, at),
    );
    const scan = registers.byte(Op.displayFunction, 1);
    return {
      accessFlips: access & 0xe8,
      wraps: (access & 1) !== 0,
      epf: (packing >> 4) & 3,
      mdt: packing & 3,
      mirrorsX: !(scan & 0x20),
      mirrorsY: (scan & 0x40) !== 0,
      inverts: !(scan & 0x80),
      lines: 8 * ((registers.byte(Op.displayFunction, 2) & 0x3f) + 1),
      interlaces: (scan & 0x10) !== 0,
      gatesOff: (registers.byte(Op.entryMode) & 6) !== 6,
      needsSync: (port & 0x0c) !== 0,
      rgbWrites: (port & 2) !== 0,
    };
  },
};

import { pairs } from '../dcs/commands.js';
import { DcsRegisters } from '../dcs/registers.js';
import { Op } from './commands.js';
import { LT24_MODEL, PLAIN, type Model } from './model.js';

/** Bits of MADCTL. */
export const MY = 0x80;
export const MX = 0x40;
export const MV = 0x20;
export const ML = 0x10;
export const BGR = 0x08;

/** Values of COLMOD's low three bits. */
export const BITS_12 = 3;
export const BITS_16 = 5;
export const BITS_18 = 6;

/** The settings of a chip of the ILI9341's family. */
export class Registers extends DcsRegisters {
  /** Whether the chip has been awake since its last reset. */
  hasWoken = false;
  format = BITS_18;
  /** As 3A gave it. */
  formatCode = BITS_18;
  formatChosen = false;
  /** Whether inversion was on when the first picture showed. */
  beganInverted = false;
  settings = PLAIN;

  constructor(readonly model: Model = LT24_MODEL) {
    super();
    this.reset('hardware');
  }

  reset(kind: 'hardware' | 'software'): void {
    const { width, height, defaults } = this.model;
    const madctl = kind === 'software' ? this.byte(Op.madctl) : 0;
    const [columns, pages] = madctl & MV ? [height, width] : [width, height];
    this.restore(
      [
        [Op.columns, ...pairs(0, columns - 1)],
        [Op.pages, ...pairs(0, pages - 1)],
        [Op.partialArea, ...pairs(0, height - 1)],
        [Op.scrollAreas, ...pairs(0, height, 0)],
        [Op.gammaCurve, 0x01],
        [Op.madctl, madctl],
        ...defaults,
      ],
      0,
    );
    this.hasWoken = false;
    this.settings = this.model.settings(this);
    if (kind === 'software') return;
    this.format = this.formatCode = BITS_18;
    this.formatChosen = false;
  }

  override switchMode(opcode: number): void {
    super.switchMode(opcode);
    if (opcode === Op.partialMode) this.scrolling = false;
  }

  /** MADCTL as it acts. */
  get access(): number {
    return this.byte(Op.madctl) ^ this.settings.accessFlips;
  }

  get mdt(): number {
    return this.settings.mdt;
  }

  /** How many lines are driven. */
  get lines(): number {
    return Math.min(this.settings.lines ?? Infinity, this.model.height);
  }

  /** Where a memory column is across the whole panel. It is its own inverse. */
  panelX(column: number): number {
    return this.settings.mirrorsX ? this.model.width - 1 - column : column;
  }

  /** Where a display line is down the whole panel. It is its own inverse. */
  panelY(line: number): number {
    const { lines } = this;
    return this.settings.mirrorsY && line < lines ? lines - 1 - line : line;
  }
}

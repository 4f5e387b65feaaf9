import { DcsRegisters, KEPT, type Defaults } from '../dcs/registers.js';
import { Op } from './commands.js';

/** The largest panel that the memory holds. */
export const MEMORY = { width: 864, height: 480 };
export const UNSPECIFIED = -1;

/** Bits of the address mode, 36. */
export const Mode = { up: 128, left: 64, byColumn: 32, bgr: 8, mirrorX: 2, mirrorY: 1 } as const;

const AFTER_RESET: Defaults = [
  [Op.gammaCurve, 0x08],
  [Op.columns, 0, 0, 0, 0],
  [Op.pages, 0, 0, 0, 0],
  [Op.scrollAreas, 0, 0, 0, 0, 0, 0],
  [Op.scrollStart, 0, 0],
  [Op.madctl, 0],
  [Op.panel, UNSPECIFIED, UNSPECIFIED, 0x02, 0x7f, 0x01, 0xdf],
  [Op.lineTiming, 0x02, 0xaf, 0, 32, 7, 0, 0, 0],
  [Op.frameTiming, 0x01, 0xef, 0, 4, 1, 0, 0],
  [0xbc, 0x40, 0x80, 0x40, 0x00],
  [Op.pll, 0],
  [Op.pllRatio, 45, 3, 0],
  [Op.pixelClock, 0x07, 0xff, 0xff],
  [Op.format, 5],
];

/** Every setting. A parameter that was never sent and has no known reset value is `UNSPECIFIED`. */
export class Registers extends DcsRegisters {
  /** The dummy reads still needed to leave deep sleep. */
  wakingReads = 0;

  constructor() {
    super();
    this.reset('hard');
  }

  reset(kind: 'hard' | 'soft'): void {
    const pll = this.bytes.slice(Op.pll * KEPT, (Op.deepSleep + 1) * KEPT);
    this.restore(AFTER_RESET, UNSPECIFIED);
    if (kind === 'soft') this.bytes.set(pll, Op.pll * KEPT);
    this.wakingReads = 0;
  }

  override switchMode(opcode: number): void {
    super.switchMode(opcode);
    if (opcode === Op.deepSleep) this.wakingReads = 2;
    if (opcode === Op.sleepIn || opcode === Op.sleepOut)
      this.awake = this.displayOn = opcode === Op.sleepOut;
  }

  /** As B0 gives it, which may be more than the memory holds. */
  get panel(): { width: number; height: number } {
    const size = (nth: number): number => (this.pair(Op.panel, nth) & 0x7ff) + 1;
    return { width: size(1), height: size(2) };
  }

  get screen(): { width: number; height: number } {
    const { width, height } = this.panel;
    return { width: Math.min(width, MEMORY.width), height: Math.min(height, MEMORY.height) };
  }

  get scrollRows(): number {
    return [0, 1, 2].reduce((sum, nth) => sum + this.pair(Op.scrollAreas, nth), 0);
  }

  get isShowing(): boolean {
    return this.displayOn && this.wakingReads === 0;
  }
}

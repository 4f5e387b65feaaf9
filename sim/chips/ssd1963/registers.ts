import { MOST_PARAMETERS, Op } from './commands.js';

/** The largest panel that the memory holds. */
export const MEMORY = { width: 864, height: 480 };
export const UNSPECIFIED = -1;

/** Bits of the address mode, 36. */
export const Mode = { up: 128, left: 64, byColumn: 32, bgr: 8, mirrorX: 2, mirrorY: 1 } as const;

const AFTER_RESET: readonly (readonly [opcode: number, ...parameters: number[]])[] = [
  [Op.gamma, 0x08],
  [Op.columns, 0, 0, 0, 0],
  [Op.pages, 0, 0, 0, 0],
  [Op.scrollAreas, 0, 0, 0, 0, 0, 0],
  [Op.scrollStart, 0, 0],
  [Op.addressMode, 0],
  [Op.panel, UNSPECIFIED, UNSPECIFIED, 0x02, 0x7f, 0x01, 0xdf],
  [Op.lineTiming, 0x02, 0xaf, 0, 32, 7, 0, 0, 0],
  [Op.frameTiming, 0x01, 0xef, 0, 4, 1, 0, 0],
  [0xbc, 0x40, 0x80, 0x40, 0x00],
  [Op.pll, 0],
  [Op.pllRatio, 45, 3, 0],
  [Op.pixelClock, 0x07, 0xff, 0xff],
  [Op.format, 5],
];

/** Every setting: the parameters as they were sent, and the modes that commands switch. */
export class Registers {
  awake = false;
  displayOn = false;
  partial = false;
  scrolling = false;
  inverted = false;
  idle = false;
  tearing = false;
  /** The dummy reads still needed to leave deep sleep. */
  wakingReads = 0;
  private readonly bytes = new Int16Array(256 * MOST_PARAMETERS);

  constructor() {
    this.reset('hard');
  }

  reset(kind: 'hard' | 'soft'): void {
    const { bytes } = this;
    const first = Op.pll * MOST_PARAMETERS;
    const pll = bytes.slice(first, (Op.deepSleep + 1) * MOST_PARAMETERS);
    bytes.fill(UNSPECIFIED);
    for (const [opcode, ...values] of AFTER_RESET) bytes.set(values, opcode * MOST_PARAMETERS);
    if (kind === 'soft') bytes.set(pll, first);
    this.awake = this.displayOn = this.partial = this.scrolling = false;
    this.inverted = this.idle = this.tearing = false;
    this.wakingReads = 0;
  }

  set(opcode: number, index: number, value: number): void {
    this.bytes[opcode * MOST_PARAMETERS + index] = value;
  }

  /** `UNSPECIFIED` if it was never sent and has no known reset value. */
  byte(opcode: number, index: number = 0): number {
    return this.bytes[opcode * MOST_PARAMETERS + index] ?? UNSPECIFIED;
  }

  /** The nth 16-bit value among a command's parameters. */
  pair(opcode: number, nth: number): number {
    const [high, low] = [this.byte(opcode, 2 * nth), this.byte(opcode, 2 * nth + 1)];
    return (Math.max(high, 0) << 8) | Math.max(low, 0);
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

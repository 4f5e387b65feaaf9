import type { Picture } from '../../picture.js';
import { COLUMNS, PAGES, SCREEN, type Instruction } from './instructions.js';

/** In place of a byte, page or column that nothing has set. */
export const UNKNOWN = -1;

/** One of the module's chips: the registers and the memory behind 64 × 64 dots. */
export class Half {
  readonly memory = new Int16Array(PAGES * COLUMNS).fill(UNKNOWN);
  page = UNKNOWN;
  column = UNKNOWN;
  startLine = 0;
  isOn = false;
  /** Whether a reset or an instruction has shown `isOn` to be right. */
  isOnKnown = false;
  /** Dots have been written, and the display has not been on since. */
  hasUnseenDots = false;
  /** What the next data read returns. */
  latch = UNKNOWN;
  /** The end of the last access that made it busy. */
  busySincePs = -Infinity;
  /** Whether a status has shown it ready since then. */
  isReady = false;
  /** Whether it has worked since the last reset, so that the status's reset bit must be 0. */
  hasWorked = false;
  /** The last two instructions since a data access, the older first. */
  recent: (Instruction | undefined)[] = [];
  /** Whether data has been written since the page was set. */
  isPageUsed = false;

  /** `number` is 1 for the left chip. */
  constructor(
    readonly number: number,
    readonly select: number,
  ) {}

  get isAddressed(): boolean {
    return this.page !== UNKNOWN && this.column !== UNKNOWN;
  }

  /** Where the top dot of the addressed byte is on the glass. */
  get place(): { x: number; y: number } {
    const y = (8 * this.page - this.startLine + SCREEN.height) % SCREEN.height;
    return { x: (this.number - 1) * COLUMNS + this.column, y };
  }

  reset(): void {
    this.isOn = this.hasWorked = false;
    this.isOnKnown = true;
    this.startLine = 0;
    this.busySincePs = -Infinity;
  }

  obey(instruction: Instruction): void {
    const { kind, operand } = instruction;
    this.recent = [this.recent.at(-1), instruction];
    if (kind === 'page') this.isPageUsed = false;
    if (kind !== 'display') {
      this[kind] = operand;
      return;
    }
    this.isOn = operand === 1;
    this.isOnKnown = true;
    this.hasUnseenDots &&= !this.isOn;
  }

  write(byte: number): void {
    if (this.isAddressed) this.memory[this.page * COLUMNS + this.column] = byte;
    this.hasUnseenDots ||= byte > 0 && !this.isOn;
    this.isPageUsed = true;
    this.advance();
  }

  /** Ends a data read, which has returned the latch as it was. */
  reload(): void {
    const byte = this.isAddressed ? this.memory[this.page * COLUMNS + this.column] : undefined;
    this.latch = byte ?? UNKNOWN;
    this.advance();
  }

  isLit(column: number, shownRow: number): boolean {
    const row = (shownRow + this.startLine) % SCREEN.height;
    const byte = this.memory[(row >> 3) * COLUMNS + column] ?? UNKNOWN;
    return this.isOn && byte !== UNKNOWN && ((byte >> (row & 7)) & 1) === 1;
  }

  private advance(): void {
    if (this.column !== UNKNOWN) this.column = (this.column + 1) % COLUMNS;
    this.recent = [];
  }
}

const LIT = [0xf0, 0xf6, 0xff, 0xff];
const GROUND = [0x08, 0x14, 0x38, 0xff];

/** The chips' parts side by side, as on a module with white dots on dark blue. */
export function glassOf(halves: readonly Half[]): Picture {
  const [width, height] = [halves.length * COLUMNS, SCREEN.height];
  const rgba = new Uint8Array(4 * width * height);
  halves.forEach((half, side) => {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < COLUMNS; x++)
        rgba.set(half.isLit(x, y) ? LIT : GROUND, 4 * (y * width + side * COLUMNS + x));
    }
  });
  return { width, height, rgba };
}

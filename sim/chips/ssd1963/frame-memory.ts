import type { Rgb } from '../../script/index.js';
import type { Point } from '../chip.js';
import { Op } from './commands.js';
import { MEMORY, Mode, type Registers } from './registers.js';
import type { Ssd1963Reporter } from './rules.js';

/** Set in every cell that has been written, above its colour. */
export const WRITTEN = 1 << 24;

/** The pixels, and the pointer that walks through the window. */
export class FrameMemory {
  readonly cells = new Int32Array(MEMORY.width * MEMORY.height);
  hasPixels = false;
  /** How many pixels have been written, stored or not. */
  sent = 0;
  /** Whether 3C and 3E have somewhere to go on from. */
  isPlaced = false;
  /** How many pixels of the window have been passed. */
  passed = 0;
  private window = { x: 0, y: 0, width: 0, height: 0 };
  private screen = { width: 0, height: 0 };
  private mode = 0;
  private x = 0;
  private y = 0;

  constructor(
    private readonly registers: Registers,
    private readonly reporter: Ssd1963Reporter,
  ) {}

  get isFull(): boolean {
    return this.passed >= this.window.width * this.window.height;
  }

  /** A window that is inside out has been reported once, and takes no pixel. */
  get isVoid(): boolean {
    return this.window.width * this.window.height === 0;
  }

  /** Where the next pixel will show, scrolling apart. */
  get pointer(): Point | undefined {
    if (!this.isPlaced || !this.isOnPanel) return undefined;
    const { x, y, mode, screen } = this;
    return {
      x: mode & Mode.mirrorX ? screen.width - 1 - x : x,
      y: mode & Mode.mirrorY ? screen.height - 1 - y : y,
    };
  }

  /** Opens a transfer, from the window's start or from where the last one ended. */
  begin(opcode: number): void {
    this.screen = this.registers.screen;
    if (opcode === Op.writeOn || opcode === Op.readOn) {
      if (this.isPlaced) return;
      this.reporter.report('pointer-undefined', opcode);
    }
    const [x, width] = this.extent(Op.columns);
    const [y, height] = this.extent(Op.pages);
    this.window = { x, y, width, height };
    this.mode = this.registers.byte(Op.madctl);
    this.isPlaced = true;
    this.moveTo(0);
  }

  write(colour: Rgb): void {
    this.sent++;
    if (this.isFull) {
      if (!this.isVoid) this.reporter.report('overrun', this.window.width, this.window.height);
      return;
    }
    if (this.isOnPanel) {
      this.cells[this.y * MEMORY.width + this.x] = colour | WRITTEN;
      this.hasPixels = true;
    } else {
      this.reporter.report('outside', this.x, this.y);
    }
    this.moveTo(this.passed + 1);
  }

  /** The next cell, which is 0 if its colour is unspecified. */
  read(): number {
    if (this.isFull) return 0;
    if (!this.isOnPanel) this.reporter.report('outside', this.x, this.y);
    const cell = this.isOnPanel ? (this.cells[this.y * MEMORY.width + this.x] ?? 0) : 0;
    this.moveTo(this.passed + 1);
    return cell;
  }

  private get isOnPanel(): boolean {
    return !this.isFull && this.x < this.screen.width && this.y < this.screen.height;
  }

  private extent(opcode: number): [start: number, length: number] {
    const [start, end] = [this.registers.pair(opcode, 0), this.registers.pair(opcode, 1)];
    if (start > end) this.reporter.report('window', opcode, start, end);
    return [start, Math.max(0, end - start + 1)];
  }

  private moveTo(passed: number): void {
    const { x, y, width, height } = this.window;
    this.passed = passed;
    if (this.isFull) return;
    const byColumn = (this.mode & Mode.byColumn) !== 0;
    const column = byColumn ? Math.floor(passed / height) : passed % width;
    const row = byColumn ? passed % height : Math.floor(passed / width);
    this.x = x + (this.mode & Mode.left ? width - 1 - column : column);
    this.y = y + (this.mode & Mode.up ? height - 1 - row : row);
  }
}

import type { Chip, Point } from '../chip.js';
import { Op } from './commands.js';
import { placeOf } from './glass.js';
import { NEVER_WRITTEN } from './pixels.js';
import { MV, MX, MY, type Registers } from './registers.js';
import type { Ili9341Reporter } from './rules.js';

/** Why the pointer addresses nothing. */
const MOVING = 0;
const NO_WINDOW = 1;
const PAST_END = 2;

/** The cells, and the one pointer that serves both writes and reads. */
export class FrameMemory {
  /** Row by row. */
  readonly cells: Int32Array;
  /** How many pixels have been written, stored or not. */
  sent = 0;
  onPixel: Chip['onPixel'] = undefined;

  // The counters of 2A and 2B, and their window as the last 2C or 2E found it.
  private x = 0;
  private y = 0;
  private startX = 0;
  private endX = 0;
  private startY = 0;
  private endY = 0;
  // The counters address cell `origin + x * strideX + y * strideY`, while below the sizes.
  private origin = 0;
  private strideX = 0;
  private strideY = 0;
  private sizeX = 0;
  private sizeY = 0;
  private stopped = NO_WINDOW;

  constructor(
    private readonly registers: Registers,
    private readonly reporter: Ili9341Reporter,
  ) {
    this.cells = new Int32Array(registers.model.width * registers.model.height);
  }

  get hasPixels(): boolean {
    return this.cells.some((cell) => cell !== NEVER_WRITTEN);
  }

  /** Whether a legal window has been taken up since the last reset. */
  get hasWindow(): boolean {
    return this.stopped !== NO_WINDOW;
  }

  get pointer(): Point | undefined {
    const index = this.index();
    return index < 0 ? undefined : placeOf(this.registers, index);
  }

  /** Takes up the window and orientation in the registers, and goes to the window's start. */
  rewind(): void {
    const { registers } = this;
    this.x = this.startX = registers.pair(Op.columns, 0);
    this.endX = registers.pair(Op.columns, 1);
    this.y = this.startY = registers.pair(Op.pages, 0);
    this.endY = registers.pair(Op.pages, 1);
    if (this.startX > this.endX) this.refuse(Op.columns, this.startX, this.endX);
    else if (this.startY > this.endY) this.refuse(Op.pages, this.startY, this.endY);
    else if (registers.settings.rgbWrites) this.stop(NO_WINDOW);
    else this.orient(registers.access);
  }

  forgetWindow(): void {
    this.stop(NO_WINDOW);
  }

  store(cell: number): void {
    const index = this.index();
    this.sent++;
    if (index < 0) {
      this.drop();
    } else {
      this.cells[index] = cell;
      if (this.onPixel !== undefined) this.announce();
    }
    this.advance();
  }

  /** Whether the window lies on the screen and wraps, and nobody is watching single pixels. */
  get takesAnything(): boolean {
    return (
      this.endX < this.sizeX &&
      this.endY < this.sizeY &&
      this.onPixel === undefined &&
      this.registers.settings.wraps
    );
  }

  /** The same as `store` for each word under `tag`, while `takesAnything` holds. */
  storeAll(words: Int32Array, count: number, tag: number): void {
    const { cells, strideX } = this;
    this.sent += count;
    for (let done = 0; done < count;) {
      const length = Math.min(count - done, this.endX - this.x + 1);
      for (let at = 0, cell = this.index(); at < length; at++, cell += strideX) {
        cells[cell] = (words[done + at] ?? 0) | tag;
      }
      done += length;
      this.x += length - 1;
      this.advance();
    }
  }

  peek(): number {
    return this.cells[this.index()] ?? NEVER_WRITTEN;
  }

  advance(): void {
    if (this.x < this.endX) {
      this.x++;
      return;
    }
    this.x = this.startX;
    if (this.y < this.endY) this.y++;
    else if (this.registers.settings.wraps) this.y = this.startY;
    else if (this.stopped === MOVING) this.stop(PAST_END);
  }

  /** The cell under the pointer, or -1. */
  private index(): number {
    const { x, y } = this;
    if (x >= this.sizeX || y >= this.sizeY) return -1;
    return this.origin + Math.imul(x, this.strideX) + Math.imul(y, this.strideY);
  }

  private orient(access: number): void {
    const { width, height } = this.registers.model;
    const columnStride = access & MX ? -1 : 1;
    const rowStride = access & MY ? -width : width;
    const exchanged = (access & MV) !== 0;
    this.origin = (access & MX ? width - 1 : 0) + (access & MY ? (height - 1) * width : 0);
    this.strideX = exchanged ? rowStride : columnStride;
    this.strideY = exchanged ? columnStride : rowStride;
    this.sizeX = exchanged ? height : width;
    this.sizeY = exchanged ? width : height;
    this.stopped = MOVING;
  }

  private refuse(opcode: number, start: number, end: number): void {
    this.reporter.report('window', opcode, start, end);
    this.stop(NO_WINDOW);
  }

  private stop(reason: number): void {
    this.stopped = reason;
    this.sizeX = 0;
  }

  private drop(): void {
    if (this.stopped === MOVING) this.reporter.report('outside', this.x, this.y);
    else if (this.stopped === PAST_END) this.reporter.report('overrun');
  }

  private announce(): void {
    const { pointer } = this;
    if (pointer) this.onPixel?.(this.reporter.nowPs, pointer.x, pointer.y);
  }
}

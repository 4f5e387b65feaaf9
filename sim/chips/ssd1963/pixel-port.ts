import type { Rgb } from '../../script/index.js';
import type { Answer } from '../pin-chip.js';
import { BitQueue, formatOf, maskOf, narrow, widen, type Format } from './formats.js';
import { WRITTEN, type FrameMemory } from './frame-memory.js';

/** One transfer of pixels, in either direction, in the format that was set when it began. */
export class PixelPort {
  /** The data lines that the format uses, as a mask. */
  readonly lines: number;
  private readonly format: Format;
  private readonly queue = new BitQueue();
  /** In a read, which bits of `queue` are specified. */
  private readonly known = new BitQueue();
  private pixels = 0;

  constructor(
    formatCode: number,
    readonly isRead: boolean,
    private readonly memory: FrameMemory,
  ) {
    this.format = formatOf(formatCode);
    this.lines = maskOf(this.format.wordBits);
  }

  /** The half word that pads an odd number of packed pixels does not count. */
  get isInsidePixel(): boolean {
    return !this.isRead && this.queue.length >= this.format.wordBits;
  }

  /** Names the next word that is written. */
  get wordName(): string {
    const part = this.format.wordBits === 8 ? 'RGB'.charAt(this.queue.length >> 3) : 'pixel';
    return `${part} ${this.pixels + 1}`;
  }

  /** Gives the colour of the pixel that this word completes, if it completes one. */
  take(word: number): Rgb | undefined {
    const { queue, format } = this;
    queue.push(word & this.lines, format.wordBits);
    if (queue.length < format.pixelBits) return undefined;
    this.pixels++;
    return widen(queue.shift(format.pixelBits), format);
  }

  /** The next word of a read, unless the window has been read to its end. */
  give(): Answer | undefined {
    const { queue, known, format, memory } = this;
    if (queue.length === 0 && memory.isFull && !memory.isVoid) return undefined;
    if (queue.length < format.wordBits) {
      const bits = memory.isFull ? format.wordBits - queue.length : format.pixelBits;
      const cell = memory.read();
      queue.push(narrow(cell & ~WRITTEN, format), bits);
      known.push(cell === 0 ? 0 : maskOf(bits), bits);
      this.pixels++;
    }
    const name = `read pixel ${this.pixels}`;
    return { value: queue.shift(format.wordBits), known: known.shift(format.wordBits), name };
  }
}

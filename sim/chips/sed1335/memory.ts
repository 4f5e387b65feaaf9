import type { Sed1335Reporter } from './rules.js';

/** The display memory, which the chip never clears, and the cursor through which it is reached. */
export class DisplayMemory {
  cursor = 0;
  /** The bits of the cursor that have been set since the reset. */
  cursorKnown = 0;
  /** Whether the cursor and the memory were set before the model began to watch. */
  isInherited = false;
  hasData = false;
  private readonly bytes: Uint8Array;
  private readonly written: Uint8Array;

  constructor(private readonly size: number) {
    this.bytes = new Uint8Array(size);
    this.written = new Uint8Array(size);
  }

  /** Address lines beyond the memory fitted are not connected. */
  wrap(address: number): number {
    return address & (this.size - 1);
  }

  at(address: number): number {
    return this.bytes[this.wrap(address)] ?? 0;
  }

  isWritten(address: number): boolean {
    return this.written[this.wrap(address)] === 1;
  }

  get hasCursor(): boolean {
    return this.cursorKnown === 0xffff;
  }

  /** Each byte acts as it arrives: 0 is the low one. */
  setCursorByte(index: number, byte: number): void {
    const mask = 0xff << (8 * index);
    this.cursor = (this.cursor & ~mask) | (byte << (8 * index));
    this.cursorKnown |= mask;
  }

  /** Says whether the byte was stored: a recording may have begun after the cursor was set. */
  store(byte: number): boolean {
    if (this.isInherited && !this.hasCursor) return false;
    this.bytes[this.wrap(this.cursor)] = byte;
    this.written[this.wrap(this.cursor)] = 1;
    return (this.hasData = true);
  }

  /** Judges the access just made, and moves on. */
  advance(step: number, reporter: Sed1335Reporter): void {
    if (this.cursorKnown === 0 && !this.isInherited) reporter.report('no-cursor');
    if (this.hasCursor && this.cursor >= this.size)
      reporter.report('past-memory', this.cursor, this.size);
    this.cursor = (this.cursor + step) & 0xffff;
  }
}

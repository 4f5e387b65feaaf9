import { Op } from './commands.js';
import type { Sed1335Reporter } from './rules.js';

/** Bits of the first parameter of SYSTEM SET. */
export const Mode = {
  externalFont: 1,
  adjacentCharacters: 2,
  tallCharacters: 4,
  dualPanel: 8,
  fixed: 16,
  noOffset: 32,
} as const;

/** Bits of OVLAY. */
export const Overlay = { mixing: 3, graphics1: 4, graphics3: 8, threeLayers: 16 } as const;

/** The block whose start each high byte of SCROLL completes, by the parameter's index. */
const STARTS: Readonly<Record<number, number>> = { 1: 0, 4: 1, 7: 2, 9: 3 };

/**
 * The settings, as sizes rather than the datasheet's "size less one". Half an address is dropped by
 * SCROLL and CGRAM ADR, and kept by CSRW and for AP.
 */
export class Registers {
  mode: number = Mode.fixed | Mode.noOffset;
  cellWidth = 8;
  cellHeight = 8;
  columns = 0;
  /** A line with its blanking, in bytes. */
  lineLength = 0;
  lines = 0;
  /** AP: bytes from one row to the next. */
  pitch = 0;
  readonly starts: [number, number, number, number] = [0, 0, 0, 0];
  readonly heights: [number, number] = [256, 256];
  cursorWidth = 1;
  cursorLastRow = 1;
  isBlockCursor = false;
  direction: number = Op.right;
  dotScroll = 0;
  overlay = 0;
  userCharacters = 0;
  /** Two bits each for the cursor and the blocks: off, steady or flashing. */
  attributes = 0;
  isOn = false;
  isAsleep = false;
  /** The parameter before this one: a low byte counts only once its high byte comes. */
  private previous = 0;

  get cursorStep(): number {
    const size = this.direction >= Op.up ? this.pitch : 1;
    return this.direction === Op.left || this.direction === Op.up ? -size : size;
  }

  set(opcode: number, index: number, byte: number, reporter: Sed1335Reporter): void {
    const word = (byte << 8) | this.previous;
    this.previous = byte;
    switch (opcode) {
      case Op.systemSet:
        this.setSystem(index, byte, reporter);
        break;
      case Op.scroll: {
        const block = STARTS[index];
        if (block !== undefined) this.starts[block] = word;
        else if (index === 2 || index === 5) this.heights[index === 2 ? 0 : 1] = byte + 1;
        break;
      }
      case Op.cursorForm:
        if (index === 0) this.cursorWidth = (byte & 15) + 1;
        else [this.cursorLastRow, this.isBlockCursor] = [byte & 15, byte >= 0x80];
        if (index === 1 && this.cursorLastRow === 0) reporter.report('cursor-height');
        break;
      case Op.overlay: {
        this.overlay = byte;
        const graphics = Overlay.graphics1 | Overlay.graphics3;
        const isText = (byte & (graphics | Overlay.threeLayers)) === 0;
        if (!isText && (byte & graphics) !== graphics) reporter.report('block-modes', byte);
        break;
      }
      case Op.userCharacters:
        if (index === 1) this.userCharacters = word;
        break;
      case Op.dotScroll:
        this.dotScroll = byte & 7;
        break;
      case Op.displayOn:
      case Op.displayOff:
        this.attributes = byte;
    }
  }

  private setSystem(index: number, byte: number, reporter: Sed1335Reporter): void {
    switch (index) {
      case 0:
        [this.mode, this.isAsleep] = [byte, false];
        if (!(byte & Mode.fixed)) reporter.report('fixed-bit', byte);
        if (byte & Mode.externalFont) reporter.report('external-font');
        break;
      case 1:
        this.cellWidth = (byte & 7) + 1;
        break;
      case 2:
        this.cellHeight = (byte & 15) + 1;
        break;
      case 3:
        this.columns = byte + 1;
        if (byte > 239) reporter.report('line-bytes', byte);
        break;
      case 4:
        this.lineLength = byte + 1;
        if (this.lineLength < this.columns + 4)
          reporter.report('line-length', byte, this.columns - 1);
        break;
      case 5:
        this.lines = byte + 1;
        break;
      case 6:
        this.pitch = (this.pitch & 0xff00) | byte;
        break;
      default:
        this.pitch = (this.pitch & 0xff) | (byte << 8);
    }
  }
}

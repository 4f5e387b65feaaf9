import { Op } from './commands.js';

export const WIDTH = 240;
export const HEIGHT = 320;

/** Bits of MADCTL. */
export const MY = 0x80;
export const MX = 0x40;
export const MV = 0x20;
export const ML = 0x10;
export const BGR = 0x08;

/** Values of COLMOD's low three bits. */
export const BITS_16 = 5;
export const BITS_18 = 6;

/** No command that the model acts on has more parameters. */
const KEPT = 8;

const DEFAULTS: readonly (readonly [opcode: number, ...parameters: number[]])[] = [
  [Op.columns, 0, 0, 0x00, 0xef],
  [Op.pages, 0, 0, 0x01, 0x3f],
  [Op.partialArea, 0, 0, 0x01, 0x3f],
  [Op.scrollAreas, 0, 0, 0x01, 0x40, 0, 0],
  [Op.gammaCurve, 0x01],
  [Op.interfaceControl, 0x01, 0x00, 0x00],
  [Op.displayFunction, 0x0a, 0x82, 0x27],
];

/** The chip's settings. Parameters are kept byte by byte, so a command cut short changes a part. */
export class Registers {
  awake = false;
  /** Whether the chip has been awake since its last reset. */
  hasWoken = false;
  displayOn = false;
  partial = false;
  scrolling = false;
  idle = false;
  inverted = false;
  tearing = false;
  format = BITS_18;
  formatChosen = false;
  private readonly bytes = new Uint8Array(256 * KEPT);

  constructor() {
    this.reset('hardware');
  }

  reset(kind: 'hardware' | 'software'): void {
    const madctl = this.byte(Op.madctl, 0);
    this.awake = this.hasWoken = this.displayOn = this.partial = this.scrolling = false;
    this.idle = this.inverted = this.tearing = false;
    this.bytes.fill(0);
    for (const [opcode, ...parameters] of DEFAULTS) this.bytes.set(parameters, opcode * KEPT);
    if (kind === 'hardware') {
      this.format = BITS_18;
      this.formatChosen = false;
      return;
    }
    this.set(Op.madctl, 0, madctl);
    if (madctl & MV) {
      this.bytes.set([0, 0, 0x01, 0x3f], Op.columns * KEPT);
      this.bytes.set([0, 0, 0x00, 0xef], Op.pages * KEPT);
    }
  }

  /** Carries out a command that only switches a mode; any other changes nothing. */
  switchMode(opcode: number): void {
    const choose = (on: number, off: number, was: boolean): boolean =>
      opcode === on || (was && opcode !== off);
    this.displayOn = choose(Op.displayOn, Op.displayOff, this.displayOn);
    this.partial = choose(Op.partialMode, Op.normalMode, this.partial);
    this.idle = choose(Op.idleOn, Op.idleOff, this.idle);
    this.inverted = choose(Op.inversionOn, Op.inversionOff, this.inverted);
    this.tearing = choose(Op.tearingOn, Op.tearingOff, this.tearing);
    if (opcode === Op.partialMode || opcode === Op.normalMode) this.scrolling = false;
  }

  set(opcode: number, index: number, value: number): void {
    if (index < KEPT) this.bytes[opcode * KEPT + index] = value;
  }

  byte(opcode: number, index: number): number {
    return this.bytes[opcode * KEPT + index] ?? 0;
  }

  /** A command's `index`th 16-bit value, sent high byte first. */
  pair(opcode: number, index: number): number {
    return (this.byte(opcode, 2 * index) << 8) | this.byte(opcode, 2 * index + 1);
  }

  /** MADCTL as it acts: F6 can invert four of its bits. */
  get access(): number {
    return this.byte(Op.madctl, 0) ^ (this.byte(Op.interfaceControl, 0) & (MY | MX | MV | BGR));
  }

  /** WEMODE: pixels past the window's end start it again. */
  get wraps(): boolean {
    return (this.byte(Op.interfaceControl, 0) & 1) !== 0;
  }

  /** How five bits of red and blue become six. */
  get epf(): number {
    return (this.byte(Op.interfaceControl, 1) >> 4) & 3;
  }

  /** How 18-bit pixels are packed into words. */
  get mdt(): number {
    return this.byte(Op.interfaceControl, 1) & 3;
  }

  /** REV: the LT24's glass is normally white. */
  get normallyWhite(): boolean {
    return (this.byte(Op.displayFunction, 1) & 0x80) !== 0;
  }

  /** The glass's x for a memory column, by SS. It is its own inverse. */
  glassX(column: number): number {
    return this.byte(Op.displayFunction, 1) & 0x20 ? column : WIDTH - 1 - column;
  }

  /** The glass's y for a display line, by GS. It is its own inverse. */
  glassY(line: number): number {
    return this.byte(Op.displayFunction, 1) & 0x40 ? HEIGHT - 1 - line : line;
  }

  /** TFA, VSA and BFA. */
  get scrollAreas(): [top: number, scrolling: number, bottom: number] {
    const area = (index: number): number => this.pair(Op.scrollAreas, index);
    return [area(0), area(1), area(2)];
  }
}

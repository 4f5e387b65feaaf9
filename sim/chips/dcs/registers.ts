import { Dcs } from './commands.js';

/** Commands with the parameters that they hold after a reset. */
export type Defaults = readonly (readonly [opcode: number, ...parameters: number[]])[];

/** No command that a model acts on has more parameters. */
export const KEPT = 9;

/** The common settings. Parameters are kept byte by byte, so a command cut short changes a part. */
export class DcsRegisters {
  awake = false;
  displayOn = false;
  partial = false;
  scrolling = false;
  idle = false;
  inverted = false;
  tearing = false;
  protected readonly bytes = new Int16Array(256 * KEPT);

  /** Carries out a command that only switches a mode; any other changes nothing. */
  switchMode(opcode: number): void {
    const choose = (on: number, off: number, was: boolean): boolean =>
      opcode === on || (was && opcode !== off);
    this.displayOn = choose(Dcs.displayOn, Dcs.displayOff, this.displayOn);
    this.partial = choose(Dcs.partialMode, Dcs.normalMode, this.partial);
    this.idle = choose(Dcs.idleOn, Dcs.idleOff, this.idle);
    this.inverted = choose(Dcs.inversionOn, Dcs.inversionOff, this.inverted);
    this.tearing = choose(Dcs.tearingOn, Dcs.tearingOff, this.tearing);
    if (opcode === Dcs.normalMode) this.scrolling = false;
  }

  set(opcode: number, index: number, value: number): void {
    if (index < KEPT) this.bytes[opcode * KEPT + index] = value;
  }

  byte(opcode: number, index: number = 0): number {
    return this.bytes[opcode * KEPT + index] ?? 0;
  }

  /** A command's `nth` 16-bit value, sent high byte first. Unspecified bytes count as 0. */
  pair(opcode: number, nth: number): number {
    const high = this.byte(opcode, 2 * nth);
    const low = this.byte(opcode, 2 * nth + 1);
    return (Math.max(high, 0) << 8) | Math.max(low, 0);
  }

  /** TFA, VSA and BFA. */
  get scrollAreas(): [top: number, scrolling: number, bottom: number] {
    const area = (nth: number): number => this.pair(Dcs.scrollAreas, nth);
    return [area(0), area(1), area(2)];
  }

  /** Whether a display line lies outside the partial area, and so shows nothing. */
  isBlank(line: number): boolean {
    const [start, end] = [this.pair(Dcs.partialArea, 0), this.pair(Dcs.partialArea, 1)];
    return this.partial && Number(line >= start) + Number(line <= end) < (start <= end ? 2 : 1);
  }

  /** The memory row that scrolling brings to a line. Areas that do not add up scroll nothing. */
  scrolled(line: number, lines: number): number {
    const [top, rows, bottom] = this.scrollAreas;
    const isInside = line >= top && line < top + rows;
    if (!this.scrolling || !isInside || top + rows + bottom !== lines) return line;
    const offset = (this.pair(Dcs.scrollStart, 0) + line - 2 * top) % rows;
    return top + ((offset + rows) % rows);
  }

  /** Switches every mode off. A parameter with no default becomes `others`. */
  protected restore(defaults: Defaults, others: number): void {
    this.awake = this.displayOn = this.partial = this.scrolling = false;
    this.idle = this.inverted = this.tearing = false;
    this.bytes.fill(others);
    for (const [opcode, ...parameters] of defaults) this.bytes.set(parameters, opcode * KEPT);
  }
}

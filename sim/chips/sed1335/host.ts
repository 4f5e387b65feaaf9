import { isLit, patchesOf, type Patch, type Shape } from '../../script/index.js';
import type { Chip } from '../chip.js';
import { Host8080 } from '../host-8080.js';
import type { Host } from '../host.js';
import type { ChipOptions } from '../options.js';
import { MS, NS } from '../timing/table.js';
import { codeOf } from './characters.js';
import { Op } from './commands.js';
import { SCREEN } from './layout.js';
import { moduleOf } from './options.js';
import { BUS } from './pins.js';
import { surfaceDots, type Surface } from './surface.js';
import { RESET_WAIT } from './timing-table.js';

const COLUMNS = 40;
const ROWS = 30;
const TEXT = 0;
const GRAPHICS = TEXT + COLUMNS * ROWS;
const SPACE = 0x20;
const QUESTION_MARK = 0x3f;
const MIX_BY_XOR = 0x01;
const TWO_STEADY_BLOCKS = 0x14;

/** Routines for a 320 × 240 module: 40 × 30 characters, mixed by XOR with one graphics layer. */
export class Sed1335Host implements Host {
  /** For commands that have no routine. */
  readonly bus: Host8080;
  private readonly resetPs: number;

  constructor(chip: Pick<Chip, 'drive' | 'output'>, options: ChipOptions = {}, timePs = 0) {
    const { limitsPs } = moduleOf(options);
    const lowPs = 180 * NS;
    const cyclePs = Math.max(limitsPs.tcyc8, limitsPs['tcyc8-memory']);
    const highPs = Math.ceil(cyclePs / (10 * NS)) * 10 * NS - lowPs;
    this.resetPs = Math.max(MS, limitsPs['reset-pulse']);
    this.bus = new Host8080(chip, BUS, timePs, {
      setupPs: 60 * NS,
      holdPs: 70 * NS,
      writeLowPs: lowPs,
      writeHighPs: highPs,
      readLowPs: lowPs,
      readHighPs: highPs,
      accessPs: limitsPs.tacc8,
    });
  }

  get timePs(): number {
    return this.bus.timePs;
  }

  wait(durationPs: number): void {
    this.bus.wait(durationPs);
  }

  /** Memory is cleared before the display goes on, since it powers up full of noise. */
  init(): void {
    this.bus.reset(this.resetPs);
    this.wait(RESET_WAIT.ps);
    this.configure();
    this.clear();
    this.show();
  }

  /** Sets every register, and leaves the display off. */
  configure(): void {
    const { bus } = this;
    const lastLine = SCREEN.height - 1;
    // Built-in font, cells of 8 × 8, and lines of 60 bytes with their blanking: 77 Hz at 10 MHz.
    bus.command(Op.systemSet, 0x30, 0x87, 0x07, COLUMNS - 1, 59, lastLine, ...bytesOf(COLUMNS));
    bus.command(Op.scroll, ...bytesOf(TEXT), lastLine, ...bytesOf(GRAPHICS), lastLine, 0, 0, 0, 0);
    bus.command(Op.cursorForm, 0x04, 0x86);
    bus.command(Op.right);
    bus.command(Op.dotScroll, 0);
    bus.command(Op.overlay, MIX_BY_XOR);
  }

  /** Switches both layers on, with no cursor. */
  show(): void {
    this.bus.command(Op.displayOn, TWO_STEADY_BLOCKS);
  }

  /** Empties the text layer, and makes every dot of the graphics layer dark, or lit. */
  clear(lit = false): void {
    this.write(TEXT, new Uint8Array(COLUMNS * ROWS).fill(SPACE));
    this.write(GRAPHICS, new Uint8Array(COLUMNS * SCREEN.height).fill(lit ? 0xff : 0));
  }

  /** Writes to the text layer, as far as the row goes. A character that the chip lacks shows as ?. */
  print(column: number, row: number, text: string): void {
    const codes = Array.from(text, (character) => codeOf(character) ?? QUESTION_MARK);
    const shown = codes.filter((_, at) => column + at >= 0 && column + at < COLUMNS);
    if (row >= 0 && row < ROWS) this.write(TEXT + row * COLUMNS + Math.max(column, 0), shown);
  }

  /** Changes one dot by reading its byte and writing it back. One off the screen is left out. */
  plot(x: number, y: number, lit = true): void {
    this.draw({ kind: 'rect', x, y, width: 1, height: 1, colour: lit ? 0xffffff : 0 });
  }

  /** Draws rows of whole bytes, each with its leftmost dot in bit 7, from byte `column` of line `y`. */
  image(column: number, y: number, rows: readonly Iterable<number>[]): void {
    const patches = rows.flatMap((bytes, line) =>
      Array.from(bytes, (bits, at) => ({ column: column + at, row: y + line, mask: 0xff, bits })),
    );
    this.patch(
      patches.filter(
        (at) => at.column >= 0 && at.column < COLUMNS && at.row >= 0 && at.row < SCREEN.height,
      ),
    );
  }

  /** Plots a function of two variables as a mesh, with what is hidden left out. */
  surface(surface: Surface): void {
    for (const { x, y } of surfaceDots(surface)) this.plot(x, y);
  }

  /** Shapes go to the graphics layer, text included, so they can lie at any dot. */
  draw(shape: Shape): void {
    if (shape.kind === 'clear') this.clear(isLit(shape.colour));
    else this.patch(patchesOf(shape, SCREEN, 'across'));
  }

  write(address: number, bytes: Iterable<number>): void {
    this.bus.command(Op.setCursor, ...bytesOf(address));
    this.bus.command(Op.write);
    for (const byte of bytes) this.bus.data(byte);
  }

  /** Undefined for memory that was never written. */
  read(address: number): number | undefined {
    this.bus.command(Op.setCursor, ...bytesOf(address));
    this.bus.command(Op.read);
    return this.bus.read(1);
  }

  /** Reads the status: whether a line is being scanned, so that an access would flicker. */
  isScanning(): boolean {
    return ((this.bus.read(0) ?? 0) & 0x40) !== 0;
  }

  /** Only bytes that change in part are read, and neighbours are written in one burst. */
  private patch(patches: readonly Patch[]): void {
    let [start, burst]: [number, number[]] = [0, []];
    for (const { column, row, mask, bits } of patches) {
      const address = GRAPHICS + row * COLUMNS + column;
      if (address !== start + burst.length) {
        if (burst.length > 0) this.write(start, burst);
        [start, burst] = [address, []];
      }
      burst.push(mask === 0xff ? bits : ((this.read(address) ?? 0) & ~mask) | bits);
    }
    if (burst.length > 0) this.write(start, burst);
  }
}

function bytesOf(word: number): [low: number, high: number] {
  return [word & 0xff, (word >> 8) & 0xff];
}

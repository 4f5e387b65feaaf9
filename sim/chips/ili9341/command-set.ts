import type { Findings } from '../../findings.js';
import type { Picture } from '../../picture.js';
import { Reporter } from '../reporter.js';
import { Op } from './commands.js';
import { Decoder } from './decoder.js';
import { FrameMemory } from './frame-memory.js';
import { blankGlass, memory565, renderGlass } from './glass.js';
import { NEVER_WRITTEN } from './pixels.js';
import { Power } from './power.js';
import { Registers } from './registers.js';
import { RULES, type Ili9341Reporter } from './rules.js';

/** What stands between the pins and a picture. */
export interface Progress {
  readonly hasWoken: boolean;
  readonly awake: boolean;
  readonly displayOn: boolean;
  readonly hasPixels: boolean;
}

/** All of the chip that lies behind its bus. It knows words and times, and no pins. */
export class CommandSet {
  readonly registers = new Registers();
  readonly reporter: Ili9341Reporter;
  readonly memory: FrameMemory;
  readonly power: Power;
  readonly decoder: Decoder;

  /** The bus keeps the present time in element 0 of `clock`. */
  constructor(findings: Findings, clock: Float64Array) {
    this.reporter = new Reporter('ili9341', findings, clock, RULES);
    this.memory = new FrameMemory(this.registers, this.reporter);
    this.power = new Power(this.registers, this.reporter);
    this.decoder = new Decoder(this.registers, this.memory, this.power, this.reporter);
  }

  get progress(): Progress {
    const { hasWoken, awake, displayOn } = this.registers;
    const hasPixels = this.memory.cells.some((cell) => cell !== NEVER_WRITTEN);
    return { hasWoken, awake, displayOn, hasPixels };
  }

  /** A 12- or 18-bit pixel that the bus has put together. 16-bit ones go to `decoder.data`. */
  pixel(cell: number): void {
    this.memory.store(cell);
  }

  finish(): void {
    const { awake, displayOn, hasPixels } = this.progress;
    if ((awake && displayOn) || !hasPixels) return;
    this.reporter.report('not-shown', awake ? Op.displayOn : Op.sleepOut);
  }

  screen(inReset: boolean): Picture {
    return inReset ? blankGlass() : renderGlass(this.memory.cells, this.registers);
  }

  pixel565(x: number, y: number): number | undefined {
    return memory565(this.memory.cells, this.registers, x, y);
  }
}

import { Findings, type Finding } from '../../findings.js';
import type { Picture } from '../../picture.js';
import { Causes, type Watched } from '../dcs/causes.js';
import type { CommandTable } from '../dcs/commands.js';
import { Reporter } from '../reporter.js';
import { Op } from './commands.js';
import { Decoder } from './decoder.js';
import { FrameMemory } from './frame-memory.js';
import { blankGlass, memory565, renderGlass } from './glass.js';
import { LT24_MODEL, type Model } from './model.js';
import { Power } from './power.js';
import { BITS_12, BITS_16, MV, Registers } from './registers.js';
import { RULES, type Ili9341Reporter } from './rules.js';

/** What stands between the pins and a picture. */
export interface Progress {
  readonly hasWoken: boolean;
  readonly awake: boolean;
  readonly displayOn: boolean;
  readonly hasPixels: boolean;
}

/** All of the chip that lies behind its bus. It knows words and times, and no pins. */
export class CommandSet implements Watched {
  readonly registers: Registers;
  readonly table: CommandTable;
  readonly reporter: Ili9341Reporter;
  readonly memory: FrameMemory;
  readonly power: Power;
  readonly decoder: Decoder;

  /** The bus keeps the present time in element 0 of `clock`. */
  constructor(findings: Findings, clock: Float64Array, model: Model = LT24_MODEL) {
    this.registers = new Registers(model);
    this.table = model.table;
    this.reporter = new Reporter(model.name, findings, clock, RULES);
    this.memory = new FrameMemory(this.registers, this.reporter);
    this.power = new Power(this.registers, this.reporter);
    this.decoder = new Decoder(this.registers, this.memory, this.power, this.reporter);
  }

  get progress(): Progress {
    const { hasWoken, awake, displayOn } = this.registers;
    return { hasWoken, awake, displayOn, hasPixels: this.memory.hasPixels };
  }

  get extent(): Watched['extent'] {
    const { width, height } = this.registers.model;
    return this.registers.access & MV ? [height, width] : [width, height];
  }

  get hasGlassOptions(): boolean {
    return this.registers.model.name === 'st7735';
  }

  get intake(): Watched['intake'] {
    const { format, settings } = this.registers;
    const otherFormat = `Send 3A ${format === BITS_16 ? '66' : '55'} for those.`;
    const pixelBytes = format === BITS_16 ? 2 : 3;
    return {
      wraps: settings.wraps,
      isDeaf: settings.rgbWrites,
      otherFormat,
      ...(format !== BITS_12 && { pixelBytes }),
    };
  }

  /** What the picture takes for granted. */
  get notes(): string[] {
    const { model, beganInverted } = this.registers;
    if (model.glass.isInverted !== undefined || !beganInverted) return [];
    return [
      'The set-up sends 21 (inversion on), so the glass was taken to be IPS, which then shows true colours. If yours is not, add --chip-option inversion=off.',
    ];
  }

  inferCauses(): void {
    this.decoder.causes = new Causes(this, this.reporter, { data: 'LCD_DATA', select: 'LCD_RS' });
  }

  /** The causes that would be named if the run ended now. */
  pendingCauses(): Finding[] {
    const findings = new Findings();
    const reporter = new Reporter(this.registers.model.name, findings, new Float64Array(1), {});
    this.decoder.causes?.preview(reporter, this.decoder.dataCount);
    return findings.list();
  }

  /** A 12- or 18-bit pixel that the bus has put together. 16-bit ones go to `decoder.data`. */
  pixel(cell: number): void {
    this.memory.store(cell);
  }

  finish(): void {
    this.decoder.causes?.finish(this.decoder.dataCount);
    const { awake, displayOn, hasPixels } = this.progress;
    if ((awake && displayOn) || !hasPixels) return;
    this.reporter.report('not-shown', awake ? Op.displayOn : Op.sleepOut);
  }

  screen(inReset: boolean): Picture {
    return inReset ? blankGlass(this.registers) : renderGlass(this.memory.cells, this.registers);
  }

  pixel565(x: number, y: number): number | undefined {
    return memory565(this.memory.cells, this.registers, x, y);
  }
}

import { periodOption, type ChipOptions } from '../options.js';
import {
  ID,
  LEAST_WIDTH_FIELD,
  Reg,
  registerBits,
  registerName,
  RUN,
  USUAL_SET_UP,
} from './address-map.js';
import { layoutOf, type Layout } from './layout.js';
import { Palette } from './palette.js';
import type { S1d13705Reporter } from './rules.js';

/** `known` masks the bits of `value` that are specified. */
export interface Byte {
  readonly value: number;
  readonly known: number;
}

const COUNT = 32;
const HALF_CLOCK = 0x10;
const IN_BLANKING = 0x80;

/** The 32 registers, and the palette behind two of them. */
export class Registers {
  readonly palette: Palette;
  layout: Layout;
  private readonly values = new Uint8Array(COUNT);
  /** False for a register whose value is only assumed. */
  private readonly seen = new Uint8Array(COUNT).fill(1);
  private readonly extraLine: number;
  private readonly inputClockPs: number;
  private startedPs = 0;

  constructor(
    private readonly reporter: S1d13705Reporter,
    options: ChipOptions,
  ) {
    this.palette = new Palette(options['palette-write'] === 'blue');
    this.extraLine = Number(options.split === 'size+1');
    this.inputClockPs = periodOption(options, 'clki');
    this.layout = layoutOf(this.values, this.extraLine);
  }

  get isRunning(): boolean {
    return (this.at(Reg.power) & RUN) === RUN;
  }

  at(index: number): number {
    return this.values[index] ?? 0;
  }

  name(index: number): string {
    return index === Reg.paletteData ? this.palette.next : registerName(index);
  }

  reset(): void {
    this.values.fill(0);
    this.seen.fill(1);
    this.palette.select(0);
    this.layout = layoutOf(this.values, this.extraLine);
  }

  /** Takes the usual set-up as done. The real one may differ, so reads are not held to it. */
  assumeSetUp(): void {
    for (const [index, value] of USUAL_SET_UP) this.values[index] = value;
    this.seen.fill(0);
    this.palette.assumeLoaded();
    this.layout = layoutOf(this.values, this.extraLine);
  }

  write(index: number, value: number): void {
    const { reporter, palette } = this;
    if (index === Reg.paletteData) {
      if (this.isRunning) palette.write(value >> 4);
      else reporter.report('palette-asleep');
      return;
    }
    if (index === Reg.paletteIndex) palette.select(value);
    if (index === Reg.power) this.changePower(value);
    if (registerBits(index) === 0 && value !== 0) reporter.report('unused-register', index, value);
    this.values[index] = value & registerBits(index);
    this.seen[index] = 1;
    this.layout = layoutOf(this.values, this.extraLine);
  }

  /** Has no effect: see `afterRead`. */
  peek(index: number): Byte {
    const [value, known] = [this.at(index), this.seen[index] ? registerBits(index) : 0];
    switch (index) {
      case Reg.id:
        return { value: ID, known: 0xff };
      case Reg.frameBlanking:
        return { value: value | (this.isBlanking ? IN_BLANKING : 0), known };
      case Reg.paletteIndex:
        return { value: this.palette.entry, known };
      case Reg.paletteData: {
        const level = this.seen[Reg.paletteIndex] ? this.palette.level : undefined;
        return { value: (level ?? 0) << 4, known: level === undefined ? 0 : registerBits(index) };
      }
      case Reg.gpioLevel: {
        const outputs = this.at(Reg.gpioDirection);
        return { value: value & outputs, known: known & outputs };
      }
      default:
        return { value, known };
    }
  }

  afterRead(index: number): void {
    if (index === Reg.paletteData) this.palette.advance();
  }

  private changePower(value: number): void {
    const mode = value & RUN;
    if (mode !== 0 && mode !== RUN) this.reporter.report('reserved-mode', value);
    if (mode !== RUN || this.isRunning) return;
    this.startedPs = this.reporter.nowPs;
    if (this.at(Reg.width) < LEAST_WIDTH_FIELD) this.reporter.report('early-start');
  }

  /** The first frame is taken to begin as the display starts. */
  private get isBlanking(): boolean {
    const { width, height } = this.layout;
    const pixelPs = this.inputClockPs * (this.at(Reg.display) & HALF_CLOCK ? 2 : 1);
    const linePs = (width + (this.at(Reg.lineBlanking) + 4) * 8) * pixelPs;
    const lines = Math.floor((this.reporter.nowPs - this.startedPs) / linePs);
    return this.isRunning && lines % (height + this.at(Reg.frameBlanking)) >= height;
  }
}

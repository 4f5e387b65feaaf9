import type { Findings } from '../../findings.js';
import type { BusWord } from '../chip.js';
import { Reporter, type Rule } from '../reporter.js';
import type { CommandSet } from './command-set.js';
import { Op } from './commands.js';
import type { Member } from './member.js';
import { cell444, cell666 } from './pixels.js';
import { BITS_12, BITS_16 } from './registers.js';

const ST7789_RAM_CONTROL = 0xb0;

export const PACKING_RULES = {
  'half-pixel': {
    severity: 'warning',
    signal: 'LCD_DATA',
    text: (sent, size) =>
      `got a command after ${sent} of a pixel's ${size} bits, expected the rest of it, so it was dropped. Send whole pixels, in the format that 3A chose.`,
  },
} satisfies Record<string, Rule>;

/** How many bits of an 18-bit pixel one transfer carries. Six of them stand in D7:2. */
export function bitsOf666(lines: number, mdt: number): number {
  return lines === 18 || (lines === 9 && mdt === 0) ? lines : 6;
}

/** Puts pixels together from the transfers of a bus, on their way to the command set. */
export class Packing {
  private readonly reporter: Reporter<keyof typeof PACKING_RULES>;
  /** Bits in a pixel, and in a transfer. */
  private size = 16;
  private step = 8;
  private isLowFirst = false;
  /** The decoder takes the words as they are. */
  private isWhole = false;
  private held = 0;
  private heldBits = 0;
  private pixels = 0;

  /** `lines` is 1 for a serial bus, which carries bytes. */
  constructor(
    private readonly commands: CommandSet,
    private readonly chip: Member['name'],
    private readonly lines: number,
    findings: Findings,
    clock: Float64Array,
  ) {
    this.reporter = new Reporter(chip, findings, clock, PACKING_RULES);
  }

  /** The data lines that matter in the next data word. */
  get sampled(): number {
    if (!this.commands.decoder.takesPixels) return 0xff;
    if (this.isWhole) return 0xffff;
    return this.step === 6 ? 0xfc : 2 ** this.step - 1;
  }

  identify(isData: boolean, word: number): Pick<BusWord, 'kind' | 'name'> {
    const { decoder } = this.commands;
    if (!isData || !decoder.takesPixels || this.isWhole) return decoder.identify(isData, word);
    return { kind: 'pixel', name: `pixel ${this.pixels + 1}` };
  }

  command(opcode: number): void {
    const { decoder, registers } = this.commands;
    // Half a byte after a 12-bit pixel is padding.
    if (decoder.takesPixels && this.heldBits >= this.step)
      this.reporter.report('half-pixel', this.heldBits, this.size);
    this.held = this.heldBits = this.pixels = 0;
    decoder.command(opcode);
    const { format, mdt } = registers;
    this.size = format === BITS_16 ? 16 : format === BITS_12 ? 12 : 18;
    if (this.size === 18) this.step = bitsOf666(this.lines, mdt);
    else this.step = this.lines >= 16 ? this.size : 8;
    this.isLowFirst = this.step === 8 && this.choosesLowFirst();
    this.isWhole = this.lines === 16 && this.size !== 12;
  }

  data(word: number): void {
    const { commands, size, step } = this;
    if (!commands.decoder.takesPixels || this.isWhole) {
      commands.decoder.data(word & (this.lines >= 16 ? 0xffff : 0xff));
      return;
    }
    if (step === 6 && word & 3 && !commands.registers.formatChosen)
      commands.reporter.report('default-format', word);
    this.held = (this.held << step) | ((word & this.sampled) >> (step === 6 ? 2 : 0));
    this.heldBits += step;
    if (this.heldBits < size) return;
    this.heldBits -= size;
    const pixel = this.held >> this.heldBits;
    this.held &= (1 << this.heldBits) - 1;
    this.pixels++;
    if (size !== 16) commands.pixel(size === 18 ? cell666(pixel) : cell444(pixel));
    else commands.decoder.data(this.isLowFirst ? ((pixel & 0xff) << 8) | (pixel >> 8) : pixel);
  }

  /** ENDIAN. The ILI9341 heeds it only on a parallel bus. */
  private choosesLowFirst(): boolean {
    const { registers } = this.commands;
    if (this.chip === 'st7789') return (registers.byte(ST7789_RAM_CONTROL, 1) & 0x08) !== 0;
    const isSet = (registers.byte(Op.interfaceControl, 2) & 0x20) !== 0;
    return isSet && this.chip === 'ili9341' && this.lines > 1;
  }
}

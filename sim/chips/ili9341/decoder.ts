import type { BusWord } from '../chip.js';
import { commandName, Op, PARAMETER_COUNTS, parameterName, UNKNOWN } from './commands.js';
import type { FrameMemory } from './frame-memory.js';
import { completed666, endsMidPixel, NEVER_WRITTEN, pixelOfWord, tag565 } from './pixels.js';
import type { Power } from './power.js';
import { BITS_16, BITS_18, HEIGHT, type Registers } from './registers.js';
import type { Ili9341Reporter } from './rules.js';

/** What data words mean at present. */
const PIXELS_16 = 0;
const PIXELS_18 = 1;
const COORDINATES = 2;
const PARAMETERS = 3;
const IGNORED = 4;
const NO_COMMAND = 5;

/** Bits that an 18-bit pixel in the default packing leaves unused. */
const UNUSED_IN_18 = 0x0303;

/** Carries out the words written to the chip. */
export class Decoder {
  private opcode = 0;
  /** How many data words have been written since the command. */
  private index = 0;
  private expects = NO_COMMAND;
  private tag = 0;
  private previous = 0;
  /** Whether 3C and 3E have a defined position to go on from. */
  private pointerDefined = false;

  constructor(
    private readonly registers: Registers,
    private readonly memory: FrameMemory,
    private readonly power: Power,
    private readonly reporter: Ili9341Reporter,
  ) {}

  get takesPixels(): boolean {
    return this.expects <= PIXELS_18;
  }

  /** Whether data words are now pixels that can give no finding, so that their times do not matter. */
  get streams(): boolean {
    return this.expects === PIXELS_16 && this.memory.takesAnything;
  }

  /** The same as `data` for each word, while `streams` holds. */
  pixels(words: Int32Array, count: number): void {
    this.memory.storeAll(words, count, this.tag);
    this.index += count;
  }

  /** After a hardware reset. */
  restart(): void {
    this.opcode = this.index = 0;
    this.expects = NO_COMMAND;
    this.forgetPointer();
  }

  awaitCommand(): void {
    this.opcode = 0;
    this.expects = IGNORED;
  }

  /** What a word would be if it were written now. */
  identify(isData: boolean, word: number): Pick<BusWord, 'kind' | 'name'> {
    const { index } = this;
    if (!isData) return { kind: 'command', name: commandName(word & 0xff) };
    if (!this.takesPixels) return { kind: 'parameter', name: parameterName(this.opcode, index) };
    const pixel = this.expects === PIXELS_16 ? index : pixelOfWord(this.registers.mdt, index);
    return { kind: 'pixel', name: `pixel ${pixel + 1}` };
  }

  data(word: number): void {
    if (this.expects === PIXELS_16) this.memory.store(word | this.tag);
    else if (this.expects === COORDINATES && word <= 0xff && this.index < 4)
      this.registers.set(this.opcode, this.index, word);
    else this.rareData(word);
    this.index++;
  }

  command(opcode: number): void {
    if (this.power.waits.pending) this.power.waits.check(opcode);
    if (this.expects === PIXELS_18 && endsMidPixel(this.registers.mdt, this.index)) {
      this.reporter.report('partial-pixel', opcode);
    }
    this.opcode = opcode;
    this.index = 0;
    if (opcode === Op.columns || opcode === Op.pages) {
      this.expects = COORDINATES;
      this.pointerDefined = false;
    } else if (opcode === Op.write) {
      this.rewind();
      this.expectPixels();
    } else {
      this.rareCommand(opcode);
    }
  }

  private rareCommand(opcode: number): void {
    const { registers } = this;
    this.expects = PARAMETERS;
    if (opcode === Op.softReset) this.softReset();
    else if (opcode === Op.sleepIn) this.power.sleepIn();
    else if (opcode === Op.sleepOut) this.power.sleepOut();
    else if (opcode === Op.read) this.rewind();
    else if (opcode === Op.readOn) this.goOn();
    else if (opcode === Op.writeOn) this.writeOn();
    else if (opcode === Op.madctl) this.pointerDefined = false;
    else if (opcode === Op.scrollStart && registers.partial) this.ignore('scroll-in-partial');
    else if (PARAMETER_COUNTS[opcode] === UNKNOWN) this.ignore('unknown-command');
    else registers.switchMode(opcode);
  }

  private softReset(): void {
    this.forgetPointer();
    this.power.softReset();
  }

  private writeOn(): void {
    if (!this.registers.awake) this.reporter.report('continue-asleep');
    this.goOn();
    this.expectPixels();
  }

  private rareData(word: number): void {
    const { opcode, index } = this;
    if (this.expects === IGNORED) return;
    if (this.expects === PIXELS_18) this.pixel18(word);
    else if (this.expects === NO_COMMAND) this.reporter.report('no-command', word);
    else if (index < (PARAMETER_COUNTS[opcode] ?? 0)) this.parameter(word);
    else this.reporter.report('surplus-parameter', opcode, index + 1);
  }

  private parameter(word: number): void {
    const { opcode, index, registers } = this;
    registers.set(opcode, index, word & 0xff);
    if (this.expects === COORDINATES) {
      // Sending the high byte and then the whole coordinate is common, and does what was meant.
      const isWhole = index % 2 === 1 && word === registers.pair(opcode, index >> 1);
      if (!isWhole) this.reporter.report('wide-coordinate', opcode, word);
    } else if (opcode === Op.colmod) {
      this.chooseFormat(word & 0xff);
    } else if (opcode === Op.scrollStart) {
      registers.scrolling = true;
      if (index === 0) this.checkScrollAreas();
    } else if (opcode === Op.scrollAreas && index === 5 && registers.scrolling) {
      this.checkScrollAreas();
    }
  }

  private pixel18(word: number): void {
    const { mdt, formatChosen } = this.registers;
    if (!formatChosen && mdt === 0 && word & UNUSED_IN_18)
      this.reporter.report('default-format', word);
    const cell = completed666(mdt, this.index, this.previous, word);
    this.previous = word;
    if (cell !== NEVER_WRITTEN) this.memory.store(cell);
  }

  private chooseFormat(value: number): void {
    const format = value & 7;
    if (format !== BITS_16 && format !== BITS_18) {
      this.reporter.report('pixel-format', value);
      return;
    }
    this.registers.format = format;
    this.registers.formatChosen = true;
  }

  private checkScrollAreas(): void {
    const [top, height, bottom] = this.registers.scrollAreas;
    if (top + height + bottom !== HEIGHT) this.reporter.report('scroll-areas', top, height, bottom);
  }

  private expectPixels(): void {
    this.expects = this.registers.format === BITS_16 ? PIXELS_16 : PIXELS_18;
    this.tag = tag565(this.registers.epf);
  }

  private rewind(): void {
    this.memory.rewind();
    this.pointerDefined = true;
  }

  private goOn(): void {
    if (this.pointerDefined) return;
    this.reporter.report('pointer-undefined', this.opcode);
    if (!this.memory.hasWindow) this.memory.rewind();
  }

  private forgetPointer(): void {
    this.pointerDefined = false;
    this.memory.forgetWindow();
  }

  private ignore(rule: 'unknown-command' | 'scroll-in-partial'): void {
    this.reporter.report(rule, this.opcode);
    this.expects = IGNORED;
  }
}

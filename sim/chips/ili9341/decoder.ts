import type { BusWord } from '../chip.js';
import type { Causes } from '../dcs/causes.js';
import { Op, parameterName } from './commands.js';
import type { FrameMemory } from './frame-memory.js';
import { completed666, endsMidPixel, NEVER_WRITTEN, pixelOfWord, tag565 } from './pixels.js';
import { takeParameter } from './parameters.js';
import type { Power } from './power.js';
import { BITS_16, type Registers } from './registers.js';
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

/** Adafruit's drivers send a spare 00 after these. */
const PADDED: readonly number[] = [Op.softReset, Op.sleepOut, Op.displayOff, Op.displayOn];

/** Carries out the words written to the chip. */
export class Decoder {
  causes: Causes | undefined = undefined;
  private opcode = 0;
  /** How many data words have been written since the command. */
  private index = 0;
  private expects = NO_COMMAND;
  private tag = 0;
  private previous = 0;
  /** Whether 3C and 3E have a defined position to go on from. */
  private pointerDefined = false;
  private hasShown = false;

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
    this.causes?.reset();
    this.opcode = this.index = 0;
    this.expects = NO_COMMAND;
    this.forgetPointer();
  }

  /** How many data words the present command has had. */
  get dataCount(): number {
    return this.index;
  }

  awaitCommand(): void {
    this.opcode = 0;
    this.expects = IGNORED;
  }

  /** What a word would be if it were written now. */
  identify(isData: boolean, word: number): Pick<BusWord, 'kind' | 'name'> {
    const { index } = this;
    const { table } = this.registers.model;
    if (!isData) return { kind: 'command', name: table.name(word & 0xff) };
    if (!this.takesPixels)
      return { kind: 'parameter', name: parameterName(table, this.opcode, index) };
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
    if (this.causes !== undefined) this.causes.command(opcode, this.opcode, this.index);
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
    if (!registers.model.table.has(opcode)) this.ignore('unknown-command');
    else if (opcode === Op.softReset) this.softReset();
    else if (opcode === Op.sleepIn) this.power.sleepIn();
    else if (opcode === Op.sleepOut) this.power.sleepOut();
    else if (opcode === Op.read) this.rewind();
    else if (opcode === Op.readOn) this.goOn();
    else if (opcode === Op.writeOn) this.writeOn();
    else if (opcode === Op.madctl) this.pointerDefined = false;
    else if (opcode === Op.scrollStart && registers.partial) this.ignore('scroll-in-partial');
    else this.switchMode(opcode);
  }

  private switchMode(opcode: number): void {
    const { registers } = this;
    const isSettingUp = !registers.displayOn || this.memory.sent === 0;
    registers.switchMode(opcode);
    if (isSettingUp && !this.hasShown) registers.beganInverted = registers.inverted;
    else this.hasShown = true;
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
    const most = this.registers.model.table.parameters(opcode);
    if (this.expects === PIXELS_18) this.pixel18(word);
    else if (this.expects === NO_COMMAND) this.reporter.report('no-command', word);
    else if (index < most) takeParameter(this.registers, this.reporter, opcode, index, word);
    else if (index > 0 || word !== 0 || !PADDED.includes(opcode))
      this.reporter.report('surplus-parameter', opcode, index + 1, most);
  }

  private pixel18(word: number): void {
    const { mdt, formatChosen } = this.registers;
    if (!formatChosen && mdt === 0 && word & UNUSED_IN_18)
      this.reporter.report('default-format', word);
    const cell = completed666(mdt, this.index, this.previous, word);
    this.previous = word;
    if (cell !== NEVER_WRITTEN) this.memory.store(cell);
  }

  private expectPixels(): void {
    this.expects = this.registers.format === BITS_16 ? PIXELS_16 : PIXELS_18;
    this.tag = tag565(this.registers.settings.epf);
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

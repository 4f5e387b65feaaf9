import { Causes, type Watched } from '../dcs/causes.js';
import type { Answer } from '../pin-chip.js';
import { hex } from '../reporter.js';
import { MS } from '../timing/table.js';
import { Waits, type Wait } from '../timing/waits.js';
import { answersTo } from './answers.js';
import { COMMANDS, isCommand, Op, parameterCount, parameterName, RESERVED } from './commands.js';
import { formatOf } from './formats.js';
import { FrameMemory } from './frame-memory.js';
import { PixelPort } from './pixel-port.js';
import { Pll } from './pll.js';
import { MEMORY, Registers } from './registers.js';
import type { Ssd1963Reporter } from './rules.js';

export const SETTLE_PS = 5 * MS;

const WAITS: Readonly<Partial<Record<number, Wait>>> = {
  [Op.softReset]: { id: 'soft-reset-wait', after: 'command 01', ps: SETTLE_PS },
  [Op.sleepIn]: { id: 'sleep-wait', after: 'command 10', ps: SETTLE_PS },
  [Op.sleepOut]: { id: 'wake-wait', after: 'command 11', ps: SETTLE_PS },
};

/** In place of an opcode: no command since the reset, or one whose words mean nothing. */
const NONE = -1;
const IGNORED = -2;
const NOTHING: Answer = { value: 0, known: 0, name: 'read' };

/** Carries out commands and their parameters, and answers reads. */
export class Decoder implements Watched {
  readonly table = COMMANDS;
  private causes: Causes | undefined;
  readonly registers = new Registers();
  readonly memory: FrameMemory;
  readonly pll: Pll;
  /** The transfer of pixels that is under way. */
  port: PixelPort | undefined;
  /** The pixel format was set before a recording began, so it is only a guess. */
  isFormatAssumed = false;
  private readonly waits: Waits;
  private opcode = NONE;
  private parameters = 0;
  private reads = 0;

  constructor(
    referenceHz: number,
    private readonly reporter: Ssd1963Reporter,
  ) {
    this.memory = new FrameMemory(this.registers, reporter);
    this.pll = new Pll(referenceHz, this.registers, reporter);
    this.waits = new Waits(reporter);
  }

  get parameterName(): string {
    return this.opcode < 0 ? 'ignored' : parameterName(this.opcode, this.parameters);
  }

  get extent(): Watched['extent'] {
    const { width, height } = this.registers.screen;
    return [width, height];
  }

  get intake(): Watched['intake'] {
    const { wordBits, pixelBits } = formatOf(this.registers.byte(Op.format));
    const otherFormat =
      pixelBits === 16
        ? 'Send F0 02 for those.'
        : wordBits === 8
          ? 'On 8 lines this chip has no 565 format: send red, green and blue as a byte each.'
          : 'Send F0 03 for those.';
    return {
      wraps: false,
      otherFormat,
      ...(wordBits % 8 === 0 && wordBits < 24 && { pixelBytes: pixelBits === 16 ? 2 : 3 }),
    };
  }

  inferCauses(): void {
    this.causes = new Causes(this, this.reporter, { data: 'DATA', select: 'DC' });
  }

  finish(): void {
    this.causes?.finish(this.parameters);
  }

  reset(): void {
    this.causes?.reset();
    this.resetSettings('hard');
    this.pll.reset();
    this.waits.cancelAll();
    this.open(NONE);
  }

  awaitCommand(): void {
    this.open(IGNORED);
  }

  command(opcode: number): void {
    const { registers, reporter } = this;
    this.causes?.command(opcode, this.opcode, this.parameters);
    if (this.port?.isInsidePixel) reporter.report('partial-pixel', opcode);
    if (this.parameters < parameterCount(this.opcode))
      reporter.report('missing-parameter', this.opcode, this.parameters);
    if (this.waits.pending) this.waits.check(opcode);
    this.open(IGNORED);
    if (registers.wakingReads > 0) reporter.report('deep-sleep', opcode);
    else if (isCommand(opcode)) this.carryOut(opcode);
    else
      reporter.report(RESERVED.includes(opcode) ? 'reserved-command' : 'unknown-command', opcode);
  }

  parameter(value: number): void {
    const { opcode, reporter } = this;
    if (opcode === NONE) reporter.report('no-command', value);
    const [index, count] = [this.parameters++, parameterCount(opcode)];
    if (opcode < 0) return;
    if (index >= count) reporter.report('surplus-parameter', opcode, index + 1);
    else if (opcode === Op.format) this.setFormat(value & 7);
    else this.registers.set(opcode, index, value);
    if (opcode === Op.panel && index === 1 && value & 0x80) reporter.report('reserved-bit', value);
    if (index === count - 1) this.apply(value);
  }

  read(isData: boolean): Answer {
    const { registers, reporter, opcode, port } = this;
    if (registers.wakingReads > 0) {
      registers.wakingReads--;
      return { ...NOTHING, name: 'dummy' };
    }
    if (!isData) reporter.report('read-dc-low');
    if (!isData || opcode === IGNORED) return NOTHING;
    const byte = answersTo(opcode, registers, this.pll)[this.reads++];
    const name = `${hex(opcode)} byte ${this.reads}`;
    const answer = port?.isRead ? port.give() : byte && { ...byte, name };
    if (!answer) reporter.report('surplus-read');
    return answer ?? NOTHING;
  }

  private open(opcode: number): void {
    this.opcode = opcode;
    this.parameters = this.reads = 0;
    this.port = undefined;
  }

  private carryOut(opcode: number): void {
    const { registers, memory } = this;
    this.open(opcode);
    this.pll.command(opcode);
    registers.switchMode(opcode);
    const wait = WAITS[opcode];
    if (wait) this.waits.start(wait);
    if (opcode === Op.softReset) this.resetSettings('soft');
    if (opcode === Op.columns || opcode === Op.pages || opcode === Op.madctl)
      memory.isPlaced = false;
    const isRead = opcode === Op.read || opcode === Op.readOn;
    if (isRead || opcode === Op.write || opcode === Op.writeOn) {
      memory.begin(opcode);
      this.port = new PixelPort(registers.byte(Op.format), isRead, memory);
    }
  }

  private resetSettings(kind: 'hard' | 'soft'): void {
    this.registers.reset(kind);
    this.memory.isPlaced = this.isFormatAssumed = false;
  }

  private setFormat(code: number): void {
    this.isFormatAssumed = false;
    if (code === 7) this.reporter.report('pixel-format');
    else this.registers.set(Op.format, 0, code);
  }

  /** The present command has had its last parameter. */
  private apply(last: number): void {
    const { opcode, registers, reporter } = this;
    if (opcode === Op.pll) this.pll.control(last);
    else if (opcode === Op.pllRatio) this.pll.takeRatio();
    else if (opcode === Op.panel) {
      const { width, height } = registers.panel;
      if (width > MEMORY.width || height > MEMORY.height)
        reporter.report('panel-size', width, height);
    } else if (opcode === Op.scrollAreas || opcode === Op.scrollStart) {
      registers.scrolling ||= opcode === Op.scrollStart;
      const { scrollRows, panel } = registers;
      if (scrollRows !== panel.height) reporter.report('scroll-areas', scrollRows, panel.height);
    }
  }
}

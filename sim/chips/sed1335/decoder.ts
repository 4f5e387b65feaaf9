import type { Answer } from '../pin-chip.js';
import { hex } from '../reporter.js';
import { COMMANDS, Op } from './commands.js';
import { firstUnwritten, SCREEN } from './layout.js';
import { DisplayMemory } from './memory.js';
import { Registers } from './registers.js';
import type { Sed1335Reporter } from './rules.js';

/** In place of an opcode: there has been none since the reset; it came before the recording. */
const NONE = -1;
const UNSEEN = -2;
const NO_ANSWER: Answer = { value: 0, known: 0, name: 'read' };

/** Carries out commands, whatever the timing with which they came. */
export class Decoder {
  registers = new Registers();
  readonly memory: DisplayMemory;
  opcode = NONE;
  /** When SYSTEM SET started the scan. */
  scanFromPs = 0;
  /** Bytes written or read since the command. */
  private count = 0;
  private hasSystemSet = false;

  constructor(
    private readonly reporter: Sed1335Reporter,
    memoryBytes: number,
  ) {
    this.memory = new DisplayMemory(memoryBytes);
  }

  reset(): void {
    this.registers = new Registers();
    this.opcode = NONE;
    this.hasSystemSet = false;
    this.memory.cursor = this.memory.cursorKnown = 0;
  }

  awaitCommand(): void {
    this.opcode = UNSEEN;
  }

  command(opcode: number): void {
    const { registers, reporter } = this;
    this.endCommand();
    this.opcode = opcode;
    this.count = 0;
    if (!COMMANDS[opcode]) {
      reporter.report('unknown-command', opcode);
    } else if (opcode === Op.systemSet) {
      this.hasSystemSet = true;
      this.scanFromPs = reporter.nowPs;
      registers.isOn = false;
    } else {
      if (!this.hasSystemSet) reporter.report('system-set-first', opcode);
      else if (registers.isAsleep) reporter.report('asleep', opcode);
      if (opcode === Op.sleep) registers.isAsleep = true;
      if (opcode >= Op.right && opcode <= Op.down) registers.direction = opcode;
      if ((opcode | 1) === Op.displayOn) registers.isOn = opcode === Op.displayOn;
    }
  }

  /** What the next byte written would be. */
  nameOfData(): string {
    if (this.opcode === Op.write) return `byte ${this.count + 1}`;
    const parameters = COMMANDS[this.opcode]?.parameters;
    return parameters ? (parameters[this.count] ?? 'surplus') : 'data';
  }

  /** Gives the address at which the byte was stored, if it was. */
  data(byte: number): number | undefined {
    const { opcode, memory, registers, reporter } = this;
    const index = this.count++;
    if (opcode === Op.write) {
      const address = memory.store(byte) ? memory.cursor : undefined;
      memory.advance(registers.cursorStep, reporter);
      return address;
    }
    const command = COMMANDS[opcode];
    if (!command) {
      if (opcode === NONE) reporter.report('no-command', byte);
    } else if (index >= command.parameters.length) {
      reporter.report('surplus-parameter', opcode, index + 1);
    } else if (opcode === Op.setCursor) memory.setCursorByte(index, byte);
    else registers.set(opcode, index, byte, reporter);
    return undefined;
  }

  /** What a read with A0 high returns. There is no dummy read. */
  answer(): Answer {
    const { opcode, memory, count } = this;
    const { cursor } = memory;
    if (opcode === Op.read) {
      const known = memory.hasCursor && memory.isWritten(cursor) ? 0xff : 0;
      return { value: memory.at(cursor) & known, known, name: `byte at ${hex(cursor, 4)}` };
    }
    if (opcode !== Op.readCursor || count > 1) return NO_ANSWER;
    const known = (memory.cursorKnown >> (8 * count)) & 0xff;
    const name = count === 0 ? 'cursor low' : 'cursor high';
    return { value: (cursor >> (8 * count)) & known, known, name };
  }

  /** The host has taken the answer. */
  endRead(): void {
    const { opcode, reporter } = this;
    if (opcode === Op.read) this.memory.advance(this.registers.cursorStep, reporter);
    else if (opcode !== UNSEEN && this.answer() === NO_ANSWER) reporter.report('surplus-read');
    if (opcode === Op.read || opcode === Op.readCursor) this.count++;
  }

  finish(): void {
    const { isOn, isAsleep, attributes, dotScroll, columns, cellWidth } = this.registers;
    const isShown = isOn && !isAsleep && attributes > 3;
    this.endCommand();
    if (!this.hasSystemSet && this.opcode !== NONE) this.reporter.report('no-system-set');
    else if (this.memory.hasData && !isShown) this.reporter.report('not-shown');
    if (isShown && dotScroll > 0 && columns * cellWidth < SCREEN.width + dotScroll)
      this.reporter.report('scroll-margin', dotScroll);
  }

  /** DISP ON is judged once it is clear which parameter it has, if any. */
  private endCommand(): void {
    if (this.opcode !== Op.displayOn || this.memory.isInherited) return;
    const address = firstUnwritten(this.registers, this.memory);
    if (address !== undefined) this.reporter.report('uncleared', address);
  }
}

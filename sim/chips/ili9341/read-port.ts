import type { BusWord } from '../chip.js';
import { NS } from '../timing/table.js';
import { memoryAnswer, registerAnswers, UNSPECIFIED, type Answer } from './answers.js';
import type { CommandSet } from './command-set.js';
import { Op } from './commands.js';
import { bitsOf666 } from './packing.js';
import { pixelOfWord, unpackPair } from './pixels.js';
import type { Ili9341Reporter } from './rules.js';
import { OUTPUT_NS } from './timing-table.js';

/** What the chip drives in a read, and when. */
export class ReadPort {
  private opcode = 0;
  /** Reads since the command, the dummy included. */
  private count = 0;
  private answer = UNSPECIFIED;
  private name = '';
  private validFromPs = Infinity;
  private validUntilPs = Infinity;

  /** Bits of frame memory that have been fetched, but not yet returned. */
  private fetched = { value: 0, known: 0, bits: 0, words: 0 };
  private readonly reporter: Ili9341Reporter;

  constructor(
    private readonly commands: CommandSet,
    private readonly lines: number,
  ) {
    this.reporter = commands.reporter;
  }

  /** What the last command returns after its dummy, unless it reads frame memory. */
  get registerAnswers(): readonly Answer[] {
    return registerAnswers(this.opcode, this.commands.registers);
  }

  get readsMemory(): boolean {
    return this.opcode === Op.read || this.opcode === Op.readOn;
  }

  command(opcode: number): void {
    this.opcode = opcode;
    this.count = 0;
  }

  /** The chip is selected and the read strobe is low. */
  begin(isData: boolean): void {
    const accessNs = this.readsMemory ? OUTPUT_NS.memoryAccess : OUTPUT_NS.access;
    this.validFromPs = this.reporter.nowPs + accessNs * NS;
    this.validUntilPs = Infinity;
    [this.answer, this.name] = isData ? this.next() : this.refuse('read-rs-low');
  }

  end(): BusWord {
    const timePs = this.reporter.nowPs;
    this.validUntilPs = timePs + OUTPUT_NS.hold * NS;
    return { timePs, kind: 'read', value: this.answer.value, name: this.name };
  }

  output(timePs: number): number | undefined {
    const isValid = timePs >= this.validFromPs && timePs <= this.validUntilPs;
    return isValid && this.answer.known !== 0 ? this.answer.value : undefined;
  }

  /** The bits of the present read whose value is specified. */
  get knownBits(): number {
    return this.answer.known;
  }

  compare(recorded: number): void {
    const { value, known } = this.answer;
    if ((recorded ^ value) & known) this.reporter.report('read-mismatch', recorded, value, known);
  }

  /** The `index`th transfer after the dummy. Pixels are always read as 18 bits. */
  fromMemory(index: number): [Answer, string] {
    const { memory, registers } = this.commands;
    if (this.lines === 16)
      return [memoryAnswer(memory, index), `pixel ${pixelOfWord(0, index) + 1}`];
    if (index === 0) this.fetched = { value: 0, known: 0, bits: 0, words: 0 };
    const { fetched } = this;
    const bits = bitsOf666(this.lines, registers.mdt);
    for (; fetched.bits < bits; fetched.bits += 12) {
      const { value, known } = memoryAnswer(memory, fetched.words++);
      fetched.value = (fetched.value << 12) | unpackPair(value);
      fetched.known = (fetched.known << 12) | unpackPair(known);
    }
    fetched.bits -= bits;
    const take = (all: number): number =>
      ((all >> fetched.bits) & (2 ** bits - 1)) << (bits === 6 ? 2 : 0);
    const name = `pixel ${Math.floor((index * bits) / 18) + 1}`;
    return [{ value: take(fetched.value), known: take(fetched.known) }, name];
  }

  private next(): [Answer, string] {
    const index = this.count++ - 1;
    if (this.readsMemory) {
      if (index < 0) return [UNSPECIFIED, 'dummy'];
      return this.fromMemory(index);
    }
    const answers = this.registerAnswers;
    if (index < 0 && answers.length > 0) return [UNSPECIFIED, 'dummy'];
    const answer = answers[index];
    return answer ? [answer, `byte ${index + 1}`] : this.refuse('surplus-read');
  }

  private refuse(rule: 'read-rs-low' | 'surplus-read'): [Answer, string] {
    this.reporter.report(rule);
    return [UNSPECIFIED, 'nothing'];
  }
}

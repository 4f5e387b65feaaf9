import type { BusWord } from '../chip.js';
import { NS } from '../timing/table.js';
import { memoryAnswer, registerAnswers, UNSPECIFIED, type Answer } from './answers.js';
import { Op } from './commands.js';
import type { FrameMemory } from './frame-memory.js';
import { pixelOfWord } from './pixels.js';
import type { Registers } from './registers.js';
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

  constructor(
    private readonly registers: Registers,
    private readonly memory: FrameMemory,
    private readonly reporter: Ili9341Reporter,
  ) {}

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

  private next(): [Answer, string] {
    const index = this.count++ - 1;
    if (this.readsMemory) {
      if (index < 0) return [UNSPECIFIED, 'dummy'];
      return [memoryAnswer(this.memory, index), `pixel ${pixelOfWord(0, index) + 1}`];
    }
    const answers = registerAnswers(this.opcode, this.registers);
    if (index < 0 && answers.length > 0) return [UNSPECIFIED, 'dummy'];
    const answer = answers[index];
    return answer ? [answer, `byte ${index + 1}`] : this.refuse('surplus-read');
  }

  private refuse(rule: 'read-rs-low' | 'surplus-read'): [Answer, string] {
    this.reporter.report(rule);
    return [UNSPECIFIED, 'nothing'];
  }
}

import { UNSPECIFIED, type Answer } from './answers.js';
import type { ReadPort } from './read-port.js';

/** A serial bus has no read strobe: the chip answers after these commands, and only these. */
// prettier-ignore
const READS = new Set([0x04, 0x09, 0x0a, 0x0b, 0x0c, 0x0d, 0x0e, 0x0f, 0x2e, 0x3e, 0x45, 0x52, 0x54,
  0x56, 0x5f, 0x68, 0xd3, 0xda, 0xdb, 0xdc]);
const AFTER_ONE_CLOCK = new Set([0x04, 0x09]);
/** Their framing is not given for a serial bus. */
const UNFRAMED = new Set([0x45, 0xd3]);
const READ_ID4 = 0xd3;
const FIRST_EXTENDED = 0xb0;
/** With the parameter 10 + n, the ILI9341's next command returns byte n of its register. */
const READ_INDEX = 0xd9;

/** What the chip shifts out after a command. */
export class SerialRead {
  /** Whether the last command was one that is answered. */
  isAsked = false;
  /** Clocks that come before the first byte. */
  dummyClocks = 0;
  private opcode = 0;
  private index: number | undefined;
  private answers: readonly Answer[] = [];
  private count = 0;

  constructor(
    private readonly port: ReadPort,
    private readonly hasIndex: boolean,
    private readonly wordBits: number,
  ) {}

  get isOver(): boolean {
    return !this.port.readsMemory && this.count >= this.answers.length;
  }

  command(opcode: number): void {
    const { index, port } = this;
    port.command(opcode);
    [this.opcode, this.index, this.count] = [opcode, undefined, 0];
    this.isAsked =
      READS.has(opcode) ||
      (index !== undefined && opcode >= FIRST_EXTENDED && opcode !== READ_INDEX);
    if (!this.isAsked) return;
    const answers = port.registerAnswers;
    if (index === undefined) {
      this.answers = UNFRAMED.has(opcode) ? answers.map(() => UNSPECIFIED) : answers;
      this.dummyClocks = port.readsMemory ? this.wordBits : Number(AFTER_ONE_CLOCK.has(opcode));
    } else {
      this.answers = [(opcode === READ_ID4 ? answers[index - 1] : undefined) ?? UNSPECIFIED];
      this.dummyClocks = 0;
    }
  }

  parameter(value: number): void {
    if (this.hasIndex && this.opcode === READ_INDEX && value >> 4 === 1) this.index = value & 15;
  }

  /** Drivers round a read up to whole bytes, so bytes past its end are no fault. */
  next(): [answer: Answer, name: string] {
    const index = this.count++;
    if (this.port.readsMemory) return this.port.fromMemory(index);
    const answer = this.answers[index];
    return answer ? [answer, `byte ${index + 1}`] : [UNSPECIFIED, 'nothing'];
  }
}

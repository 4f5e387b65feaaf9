import type { Finding, Findings } from '../../findings.js';
import type { Picture } from '../../picture.js';
import type { Panel } from '../bus.js';
import type { BusWord, Point } from '../chip.js';
import { PinChip } from '../pin-chip.js';
import { hex, type Rule } from '../reporter.js';
import type { PinRows } from '../timing/rows.js';
import { UNSPECIFIED } from './answers.js';
import type { CommandSet, Progress } from './command-set.js';
import type { Member } from './member.js';
import { Packing } from './packing.js';
import { CS_N, IDLE, RESET_N, RS, SCL, SDO, serialPins } from './pins.js';
import { ReadPort } from './read-port.js';
import { SerialRead } from './serial-read.js';
import { LAST_BIT, READING, serialTiming } from './serial-timing.js';

export const SERIAL_RULES = {
  'broken-byte': {
    severity: 'warning',
    signal: 'LCD_CS_N',
    text: (got, expected) =>
      `got LCD_CS_N rising after ${got} of a byte's ${expected} clocks, expected it between bytes, so the byte was dropped. Raise it only when the last bit has left the shift register.`,
  },
} satisfies Record<string, Rule>;

/** A line that only rests, or carries a host's filler, is not answering. */
const isFlat = (byte: number): boolean => byte === 0 || byte === 0xff;

/** The family's chips on SPI. Bits are taken as the clock rises, so modes 0 and 3 are alike. */
export class SerialPanel extends PinChip<keyof typeof SERIAL_RULES> implements Panel {
  private readonly commands: CommandSet;
  private readonly packing: Packing;
  private readonly read: SerialRead;
  private readonly wordBits: number;
  /** The byte under way: its clocks, what came on LCD_SDA and LCD_SDO, and its first clock. */
  private bits = 0;
  private sda = 0;
  private sdo = 0;
  private startPs = 0;
  private isReading = false;
  private reply: ReturnType<SerialRead['next']> = [UNSPECIFIED, ''];
  /** A recording may begin in mid-byte, and then only the first boundary gives the count. */
  private isAligned = true;
  private wasDeselected = false;

  constructor(findings: Findings, member: Member, wires: 3 | 4) {
    const timing = serialTiming(member.name, wires);
    super({ timing, pins: serialPins(wires), idle: IDLE, rules: SERIAL_RULES }, findings);
    const { clock } = this.checker;
    this.wordBits = wires === 3 ? 9 : 8;
    this.commands = member.commands(findings, clock);
    this.packing = new Packing(this.commands, member.name, 1, findings, clock);
    const port = new ReadPort(this.commands, 8);
    this.read = new SerialRead(port, member.name === 'ili9341', this.wordBits);
    this.commands.memory.onPixel = (timePs, x, y) => this.onPixel?.(timePs, x, y);
  }

  get pointer(): Point | undefined {
    return this.commands.memory.pointer;
  }

  get progress(): Progress {
    return this.commands.progress;
  }

  /** Carries out a word of the usual set-up, which has no need of the pins. */
  preload({ timePs, kind, value }: BusWord): void {
    this.checker.clock[0] = timePs;
    this.carryOut(kind !== 'command', value);
  }

  driveRows({ rows, first, end, originPs, periodPs }: PinRows): void {
    for (let at = first; at < end; at += 2) {
      const levels = rows[at + 1] ?? 0;
      this.drive(originPs + (rows[at] ?? 0) * periodPs, levels, levels >> 5);
    }
  }

  override assume(timePs: number, control: number, data: number): void {
    super.assume(timePs, control, data);
    this.endFrame();
    this.isAligned = this.wasDeselected = (this.after.control & CS_N) !== 0;
    this.commands.power.resetFell(-Infinity);
  }

  /** In a read, the bit that the next clock takes. */
  override output(): number | undefined {
    const [{ value, known }] = this.reply;
    const bit = this.isReading && this.read.dummyClocks === 0 ? 0x80 >> this.bits : 0;
    return known & bit ? Number((value & bit) !== 0) : undefined;
  }

  /** @internal */
  get notes(): string[] {
    return this.commands.notes;
  }

  /** @internal */
  inferCauses(): void {
    this.commands.inferCauses();
  }

  /** @internal */
  pendingCauses(): Finding[] {
    return this.commands.pendingCauses();
  }

  awaitCommand(): void {
    this.commands.decoder.awaitCommand();
  }

  finish(timePs: number): void {
    this.checker.clock[0] = timePs;
    this.commands.finish();
  }

  screen(): Picture {
    return this.commands.screen(!(this.after.control & RESET_N));
  }

  pixel565(x: number, y: number): number | undefined {
    return this.commands.pixel565(x, y);
  }

  protected change(): void {
    const { before, after, commands, unknown } = this;
    // An analyser shows edges together that were not: the select and the data came first.
    const { control, data } = this.checker.resolutionPs > 0 ? after : before;
    if (this.rose(SCL) && !(before.control & control & CS_N)) {
      if (!(before.control & RESET_N)) this.clockInReset();
      else if (this.isReading) this.readBit(data, control);
      else this.writeBit(data);
    }
    if (before.control & RESET_N)
      unknown.watchControl(after.control & CS_N ? RESET_N : RESET_N | SCL);
    if (this.rose(CS_N)) {
      if (this.bits > 0 && this.isAligned && !this.isReading && before.control & RESET_N)
        this.reporter.report('broken-byte', this.bits, this.wordBits);
      this.wasDeselected = true;
      this.endFrame();
    } else if (this.fell(RS) && (this.isReading || (!this.isAligned && this.words > 0))) {
      this.endFrame();
    }
    if (this.fell(RESET_N)) commands.power.resetFell();
    if (this.rose(RESET_N) && commands.power.resetRose()) {
      commands.decoder.restart();
      this.read.command(0);
      this.endFrame();
    }
    this.mode = this.isReading ? READING : this.bits === this.wordBits - 1 ? LAST_BIT : 0;
  }

  private endFrame(): void {
    this.bits = 0;
    this.isReading = false;
    this.isAligned = true;
  }

  /** With no select, a clock going to its resting level is no fault. A whole byte is. */
  private clockInReset(): void {
    if (++this.bits === this.wordBits) this.commands.reporter.report('in-reset');
  }

  private shift(sda: number, sdo: number): number {
    if (this.bits === 0) [this.sda, this.sdo, this.startPs] = [0, 0, this.nowPs];
    this.sda = (this.sda << 1) | sda;
    this.sdo = (this.sdo << 1) | sdo;
    return ++this.bits;
  }

  private writeBit(bit: number): void {
    const { unknown, read, wordBits } = this;
    if (!read.isAsked) unknown.sampleData(1);
    if (this.shift(bit, 0) < wordBits) return;
    this.bits = 0;
    unknown.sampleControl(CS_N | RS);
    const isData = (wordBits === 9 ? this.sda >> 8 : this.before.control & RS) !== 0;
    const value = this.sda & 0xff;
    const { nowPs: timePs, startPs } = this;
    // The select rose after a read command, which ended the read.
    if (isData && read.isAsked) {
      this.onWord?.({ timePs, startPs, kind: 'read', value, name: 'nothing' });
      return;
    }
    this.words++;
    this.onWord?.({ timePs, startPs, value, ...this.packing.identify(isData, value) });
    this.carryOut(isData, value);
    if (isData) return;
    this.isAligned = true;
    this.isReading = read.isAsked;
    if (read.isAsked && read.dummyClocks === 0) this.reply = read.next();
  }

  private carryOut(isData: boolean, value: number): void {
    if (isData) {
      this.packing.data(value);
      this.read.parameter(value);
    } else {
      this.packing.command(value);
      this.read.command(value);
    }
  }

  private readBit(sda: number, control: number): void {
    const { read } = this;
    if (read.dummyClocks > 0) {
      if (--read.dummyClocks === 0) this.reply = read.next();
      return;
    }
    const sdo = control & SDO && !(this.unknown.control & SDO) ? 1 : 0;
    if (this.shift(sda, sdo) < 8) return;
    this.bits = 0;
    this.compare();
    // Without a select, nothing else could end the read.
    if (read.isOver && !this.wasDeselected) this.isReading = false;
    else this.reply = read.next();
  }

  /** A module answers on LCD_SDO or on LCD_SDA, by its straps. */
  private compare(): void {
    const { sda, sdo, startPs, nowPs: timePs } = this;
    const [{ value: expected, known }, name] = this.reply;
    const fits = (byte: number): boolean => ((byte ^ expected) & known) === 0;
    const onSda = isFlat(sdo) && (!isFlat(sda) || (!fits(sdo) && fits(sda)));
    const value = onSda ? sda : sdo;
    const unanswered = isFlat(value) && !fits(value);
    this.onWord?.({
      timePs,
      startPs,
      kind: 'read',
      value,
      name,
      ...(unanswered && { unanswered }),
    });
    if (!this.compareReads || unanswered || fits(sdo) || fits(value)) return;
    // What is on LCD_SDA may be only the host's filler.
    this.reporter.describe('read-mismatch', onSda ? 'warning' : 'error', () => ({
      text: `got ${hex(value)} in a read (${name}), expected ${hex(expected)} in the bits ${hex(known)}. Check the wait after reset, the dummy clock, and that this is the line on which the panel answers.`,
      signal: onSda ? 'LCD_SDA' : 'LCD_SDO',
      sincePs: startPs,
    }));
  }
}

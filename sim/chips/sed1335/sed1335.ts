import { Findings } from '../../findings.js';
import type { Picture } from '../../picture.js';
import type { Point } from '../chip.js';
import type { ChipOptions } from '../options.js';
import { PinChip, type Answer, type Wiring } from '../pin-chip.js';
import { NS } from '../timing/table.js';
import { Waits } from '../timing/waits.js';
import { commandName, hasMemoryCycle, Op } from './commands.js';
import { Decoder } from './decoder.js';
import { render } from './glass.js';
import { bandsOf, cellOf, SCREEN, type Cell } from './layout.js';
import { moduleOf, type Module } from './options.js';
import { A0, CS_N, IDLE, PINS, RD_N, RESET_N, WR_N } from './pins.js';
import { RULES, type RuleId } from './rules.js';
import { MEMORY_CYCLE, OUTPUT_HOLD_NS, RESET_WAIT, TIMING } from './timing-table.js';

const STROBES = WR_N | RD_N;
const CLOCKS_PER_BYTE = 9;
const SCANNING = 0x40;
/** As `known`, a bit that is not on the bus: the answer is driven, but never compared. */
const UNCOMPARED = 0x100;

/** The SED1335 (S1D13305, RA8835) in 8080 mode, with a 320 × 240 glass. It sees only its pins. */
export class Sed1335 extends PinChip<RuleId> {
  private readonly module: Module;
  private readonly decoder: Decoder;
  private readonly waits: Waits;
  private isReading = false;

  constructor(
    findings: Findings = new Findings(),
    options: ChipOptions = {},
    bus: Pick<Wiring<RuleId>, 'timing' | 'pins'> = { timing: TIMING, pins: PINS },
  ) {
    super({ ...bus, idle: IDLE, rules: RULES }, findings);
    this.module = moduleOf(options);
    this.decoder = new Decoder(this.reporter, this.module.memoryBytes);
    this.waits = new Waits(this.reporter);
    for (const [id, ps] of Object.entries(this.module.limitsPs)) this.checker.setLimit(id, ps);
  }

  get pointer(): Point | undefined {
    const { hasCursor, cursor } = this.decoder.memory;
    const [cell] = hasCursor ? this.cellsOf(cursor) : [];
    return cell && { x: Math.max(cell.x, 0), y: cell.y };
  }

  awaitCommand(): void {
    this.decoder.awaitCommand();
  }

  /** Says that the chip is already in use, so memory and the cursor hold values that were not seen. */
  inheritMemory(): void {
    this.decoder.memory.isInherited = true;
  }

  finish(timePs: number): void {
    this.checker.clock[0] = timePs;
    this.decoder.finish();
    if (this.module.isOverclocked) this.reporter.report('max-oscillator');
  }

  screen(): Picture {
    const { registers, memory } = this.decoder;
    const { flash } = this.module;
    const frame = this.bytesScanned() / (registers.lineLength * registers.lines);
    return render(registers, memory, (frames, duty) =>
      flash === 'timed' ? frame % frames < duty * frames : flash === 'on',
    );
  }

  protected change(): void {
    const { before, after, unknown, decoder } = this;
    unknown.watchControl(after.control & CS_N ? RESET_N : RESET_N | STROBES);
    if (this.fell(RESET_N)) decoder.reset();
    if (this.rose(RESET_N)) this.waits.start(RESET_WAIT);
    if (this.rose(STROBES)) this.endStrobe();
    if ((before.control & CS_N) === 0 && after.control & CS_N) this.deselect();

    const low = ~after.control;
    if ((low & (CS_N | RESET_N)) === CS_N) {
      if ((low & STROBES) === STROBES && this.fell(STROBES | CS_N))
        this.reporter.report('both-strobes');
      if (low & RD_N && (!this.isReading || before.control !== after.control)) this.startRead();
    }
    // A command's own strobe already has that command's cycle time.
    const isCommand = (after.control & (WR_N | A0)) === A0;
    this.mode = hasMemoryCycle(isCommand ? after.data : decoder.opcode) ? MEMORY_CYCLE : 0;
  }

  private endStrobe(): void {
    const { control } = this.before;
    this.unknown.sampleControl(CS_N);
    if (control & CS_N) return;
    this.unknown.sampleControl(A0);
    if (!(control & RESET_N)) this.reporter.report('in-reset');
    else if (this.rose(WR_N)) this.write();
    if (!this.rose(RD_N) || !this.isReading) return;
    this.stopRead();
    if (control & A0) this.decoder.endRead();
  }

  private deselect(): void {
    const heldLow = ~(this.before.control | this.after.control);
    if (heldLow & STROBES && !(heldLow & RESET_N)) this.reporter.report('strobe-cut');
    if (!this.isReading) return;
    this.isReading = false;
    this.beginRead({ value: 0, known: 0, name: 'read' }, 0);
  }

  private write(): void {
    const { decoder, onPixel } = this;
    const { control, data } = this.before;
    this.unknown.sampleData(0xff);
    if (control & A0) {
      this.announce('command', data, () => commandName(data));
      if (this.waits.pending) this.waits.check(data);
      decoder.command(data);
      return;
    }
    const kind = decoder.opcode === Op.write ? 'pixel' : 'parameter';
    this.announce(kind, data, () => decoder.nameOfData());
    const address = decoder.data(data);
    if (!onPixel || address === undefined) return;
    for (const { x: left, y: top, width, height } of this.cellsOf(address)) {
      const right = Math.min(left + width, SCREEN.width);
      for (let y = top; y < top + height; y++)
        for (let x = Math.max(left, 0); x < right; x++) onPixel(this.nowPs, x, y);
    }
  }

  private startRead(): void {
    const answer = this.after.control & A0 ? this.decoder.answer() : this.status();
    this.isReading = true;
    this.beginRead(answer, this.module.limitsPs.tacc8);
  }

  private stopRead(): void {
    this.isReading = false;
    this.endRead(OUTPUT_HOLD_NS * NS);
  }

  /** A recording cannot show the phase of the oscillator, so its status may be either. */
  private status(): Answer {
    const { lineLength, columns, isAsleep } = this.decoder.registers;
    const isScanning = !isAsleep && this.bytesScanned() % lineLength < columns;
    return { value: isScanning ? SCANNING : 0, known: UNCOMPARED, name: 'status' };
  }

  private bytesScanned(): number {
    return (this.nowPs - this.decoder.scanFromPs) / (CLOCKS_PER_BYTE * this.module.clockPs);
  }

  private cellsOf(address: number): Cell[] {
    const { registers, memory } = this.decoder;
    return bandsOf(registers).flatMap((band) => cellOf(band, registers, memory, address) ?? []);
  }
}

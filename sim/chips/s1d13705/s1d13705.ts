import { Findings } from '../../findings.js';
import type { Picture } from '../../picture.js';
import type { Point } from '../chip.js';
import { optionsOf, periodOption, timeOption, type ChipOptions } from '../options.js';
import { PinChip } from '../pin-chip.js';
import { limitId } from '../timing/table.js';
import { MEMORY_BYTES } from './address-map.js';
import { AddressSpace, bytesOf } from './address-space.js';
import { placesOf } from './layout.js';
import { OPTIONS } from './options.js';
import { judgePanel, renderPanel } from './panel.js';
import { BHE_N, CS_N, IDLE, lanesOf, PINS, RD_N, RESET_N, STROBES, WAIT_N, WE_N } from './pins.js';
import { Registers } from './registers.js';
import { RULES, type RuleId } from './rules.js';
import { FLOATING, IN_CLOCKS, OURS, TIMING, WAITED } from './timing-table.js';

const NO_ANSWER = { value: 0, known: 0, name: '' };

/** The strobes that are low while the chip is selected. */
const strobesOf = (control: number): number => (control & CS_N ? 0 : ~control & STROBES);

/** Epson's S1D13705 on its Generic #2 bus. */
export class S1d13705 extends PinChip<RuleId> {
  /** When the chip lets WAIT# rise in the present access. A driver waits until then. */
  readyPs = -Infinity;
  readonly busClockPs: number;
  private readonly leastBusClockPs: number;
  private readonly waitPs: number;
  private readonly registers: Registers;
  private readonly space: AddressSpace;
  /** Stays set, though `compareReads` is taken back for a read that nothing answers. */
  private isRecording = false;
  private waitFloats = false;
  private isClash = false;
  private nextAddress = 0;

  constructor(findings: Findings = new Findings(), given: ChipOptions = {}) {
    super({ timing: TIMING, pins: PINS, idle: IDLE, rules: RULES }, findings);
    const options = optionsOf({ name: TIMING.chip, options: OPTIONS }, given);
    this.busClockPs = periodOption(options, 'bclk');
    this.leastBusClockPs = periodOption(options, 'bclk-max');
    this.waitPs = timeOption(options, 'wait');
    this.registers = new Registers(this.reporter, options);
    this.space = new AddressSpace(this.registers, this.reporter);
    for (const id of TIMING.limits.map(limitId)) {
      const clocksPs = Number(options[id] ?? 1) * this.busClockPs;
      this.checker.setLimit(id, IN_CLOCKS.includes(id) ? clocksPs : timeOption(options, id));
    }
  }

  /** The place of the byte after the last one written. */
  get pointer(): Point | undefined {
    return placesOf(this.registers.layout, this.nextAddress)[0];
  }

  override drive(timePs: number, control: number, data: number, address: number = 0): void {
    const { before } = this;
    // During an access, what the other lane does is of no concern to the timing.
    const isUnderWay = strobesOf(before.control) & strobesOf(control);
    const idleLines = isUnderWay ? ~lanesOf(control, address) : 0;
    const lines = (data & ~idleLines) | (before.data & idleLines);
    super.drive(timePs, this.waitFloats ? control | WAIT_N : control, lines, address);
  }

  /** WAIT# has a pull-up, so it is high while nothing drives it. */
  override setUndefined(control: number, data: number, address: number = 0): void {
    this.waitFloats = (control & WAIT_N) !== 0;
    super.setUndefined(control & ~WAIT_N, data, address);
  }

  /** Puts the chip in the state that its usual set-up leaves, for a recording that lacks it. */
  assumeSetUp(): void {
    this.registers.assumeSetUp();
  }

  awaitCommand(): void {
    // Every access carries its own address, so none depends on one that was missed.
  }

  finish(timePs: number): void {
    this.checker.clock[0] = timePs;
    if (this.busClockPs < this.leastBusClockPs) {
      this.reporter.report('bus-clock', this.busClockPs, this.leastBusClockPs);
    }
    judgePanel(this.space.memory, this.registers, this.reporter);
  }

  screen(): Picture {
    return renderPanel(this.space.memory, this.registers);
  }

  protected change(): void {
    const { before, after, unknown } = this;
    const [was, is] = [strobesOf(before.control), strobesOf(after.control)];
    this.isRecording ||= this.compareReads;
    unknown.watchControl(
      RESET_N | (after.control & CS_N ? 0 : STROBES) | (~after.control & STROBES ? CS_N : 0),
    );
    if (was !== 0 && (was & is) === 0) this.endAccess(was);
    if (is !== 0 && (was & is) === 0) this.beginAccess(is);
    if (is === STROBES && was !== STROBES) {
      this.isClash = true;
      this.reporter.report('both-strobes');
    }
    if (!(after.control & RESET_N)) this.registers.reset();
    this.followStrobe(is);
  }

  private followStrobe(strobes: number): void {
    const { control, address } = this.after;
    if (this.rose(STROBES) || !(control & RESET_N)) this.mode = 0;
    if (strobes === 0 || !(control & RESET_N)) return;
    const lanes = lanesOf(control, address);
    const floats = (this.unknown.nextData & lanes) === lanes;
    this.mode = OURS | (control & WAIT_N ? this.mode & WAITED : WAITED) | (floats ? FLOATING : 0);
  }

  private beginAccess(strobe: number): void {
    this.readyPs = this.nowPs + this.waitPs;
    this.isClash = false;
    const { control, address } = this.after;
    if (strobe !== RD_N || !(control & RESET_N)) return;
    this.beginRead(this.space.peek(address, lanesOf(control, address)), this.waitPs);
  }

  private endAccess(strobe: number): void {
    const { control, address } = this.before;
    const lanes = lanesOf(control, address);
    if (strobe & RD_N) this.beginRead(NO_ANSWER, Infinity);
    if (!(control & RESET_N)) {
      this.reporter.report('in-reset');
      return;
    }
    if (this.isClash || strobe === STROBES) return;
    this.judgeWait(strobe);
    this.unknown.sampleControl(BHE_N);
    if (!this.sampleAddress()) return;
    if (lanes === 0) this.reporter.report('no-lane', address);
    else if (strobe === WE_N) this.write(address, lanes);
    else this.read(address, lanes);
  }

  /** A recording is judged by its own WAIT_N alone, since the real wait varies. */
  private judgeWait(strobe: number): void {
    const { reporter, before, busClockPs } = this;
    const sinceReadyPs = this.isRecording ? Infinity : this.nowPs - this.readyPs;
    if (this.rose(WAIT_N) && this.checker.resolutionPs > busClockPs) {
      reporter.report('wait-doubtful');
    } else if (!(before.control & WAIT_N) || sinceReadyPs < 0) {
      reporter.report('wait-ignored', before.address);
    } else if (strobe === WE_N && !(this.mode & WAITED) && sinceReadyPs < busClockPs) {
      reporter.report('twhw', sinceReadyPs, busClockPs);
    }
  }

  private write(address: number, lanes: number): void {
    const { space, onPixel } = this;
    const { data } = this.before;
    this.unknown.sampleData(lanes);
    this.announce(space.kindOf(address, lanes), data, () => space.nameOf(address, lanes, data));
    space.write(address, lanes, data);
    if (address >= MEMORY_BYTES) return;
    for (const byte of bytesOf(address, lanes)) {
      this.nextAddress = byte + 1;
      if (!onPixel) continue;
      for (const { x, y } of placesOf(this.registers.layout, byte)) onPixel(this.nowPs, x, y);
    }
  }

  /** Looks again, since the address may have settled after the strobe fell. */
  private read(address: number, lanes: number): void {
    this.beginRead(this.space.peek(address, lanes), 0);
    this.endRead(0);
    this.space.afterRead(address, lanes);
  }
}

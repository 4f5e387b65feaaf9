import { Findings } from '../../findings.js';
import type { Picture } from '../../picture.js';
import type { Point } from '../chip.js';
import { PinChip, type Answer } from '../pin-chip.js';
import { NS } from '../timing/table.js';
import { dataAnswer, NO_ANSWER, statusAnswer } from './answers.js';
import { glassOf, Half, UNKNOWN } from './half.js';
import { decode, instructionName, Op, PAGES, SCREEN, Status } from './instructions.js';
import { BOTH, CS1, CS2, DI, E, PINS, RESET_N, RW, selection, type SelectLevel } from './pins.js';
import { RULES } from './rules.js';
import { BUSY_PS, OUTPUT_NS, SELECT_LOW, TIMING } from './timing-table.js';

/** How modules differ. */
export interface Hd61202Options {
  /** `high` by default. */
  readonly select?: SelectLevel;
  /** The longest that a chip is busy after an access: 12 µs by default. */
  readonly busyPs?: number;
}

/** A 128 × 64 module: two HD61202 or KS0108 chips on one 6800 bus. */
export class Hd61202 extends PinChip<keyof typeof RULES> {
  private readonly halves = [new Half(1, CS1), new Half(2, CS2)];
  private readonly select: SelectLevel;
  private readonly busyPs: number;
  /** The chips of the last access. */
  private lastSelected = 0;
  private risePs = -Infinity;
  /** The page and column may have been set before the recording began. */
  private beganMidway = false;

  constructor(
    findings: Findings = new Findings(),
    { select = 'high', busyPs = BUSY_PS.at250kHz }: Hd61202Options = {},
  ) {
    const idle = RESET_N | selection(0, select);
    super({ timing: TIMING, pins: PINS, idle, rules: RULES }, findings);
    this.select = select;
    this.busyPs = busyPs;
    this.mode = select === 'low' ? SELECT_LOW : 0;
  }

  get pointer(): Point | undefined {
    return this.halves.find((half) => half.select & this.lastSelected && half.isAddressed)?.place;
  }

  awaitCommand(): void {
    this.beganMidway = true;
    for (const half of this.halves) half.isOnKnown = half.hasWorked = false;
  }

  finish(timePs: number): void {
    this.checker.clock[0] = timePs;
    for (const { hasUnseenDots, number } of this.halves)
      if (hasUnseenDots) this.reporter.report('not-shown', number);
  }

  screen(): Picture {
    return glassOf(this.halves);
  }

  protected change(): void {
    const [before, after] = [this.before.control, this.after.control];
    const [was, is] = [selection(before, this.select), selection(after, this.select)];
    this.unknown.watchControl(RESET_N | (is === 0 ? 0 : E));
    if (!(before & after & RESET_N)) for (const half of this.halves) half.reset();
    if (this.rose(E)) {
      this.risePs = this.nowPs;
      if (is !== 0 && after & RW) this.beginRead(this.answerTo(after), OUTPUT_NS.access * NS);
    } else if (this.fell(E)) {
      this.unknown.sampleControl(was === 0 ? BOTH : BOTH | DI | RW);
      if (was !== 0) this.access(was);
    } else if (after & E && was !== 0 && is === 0) {
      this.reporter.report('deselected');
      this.beginRead(NO_ANSWER, 0);
    }
  }

  private access(selected: number): void {
    const { control } = this.before;
    this.lastSelected = selected;
    const halves = this.halves.filter(({ select }) => select & selected);
    if (control & RW) this.read(halves);
    else this.write(halves);
  }

  private write(halves: readonly Half[]): void {
    const { control, data } = this.before;
    const isDefined = this.unknown.sampleData(0xff);
    const side = halves.length > 1 ? 'L+R' : halves[0]?.select === CS1 ? 'L' : 'R';
    const isData = (control & DI) !== 0;
    this.announce(isData ? 'pixel' : 'command', data, () =>
      isData ? 'dots' : `${instructionName(data)} ${side}`,
    );
    const taking = halves.filter((half) => this.takes(half));
    if (isData) {
      for (const half of taking) this.store(half, isDefined ? data : UNKNOWN);
    } else if (isDefined && taking.length > 0) {
      const instruction = decode(data);
      if (instruction) for (const half of taking) half.obey(instruction);
      else this.reporter.report('unknown-command', data);
    }
  }

  private store(half: Half, byte: number): void {
    this.checkAddress(half);
    // A page past 7 is a start line. A driver that scrolls on purpose sets a page too.
    const [older, newer] = half.recent;
    const isInPagesPlace = older?.kind === 'startLine' && newer?.kind === 'column';
    if (isInPagesPlace && older.operand < PAGES && half.isPageUsed)
      this.reporter.report('page-overflow', Op.startLine + older.operand, half.page);
    if (this.onPixel && half.isAddressed) {
      const { x, y } = half.place;
      for (let bit = 0; bit < 8; bit++) this.onPixel(this.nowPs, x, (y + bit) % SCREEN.height);
    }
    half.write(byte);
  }

  private read(halves: readonly Half[]): void {
    const { control, data } = this.before;
    const answer = this.answerTo(control);
    if (halves.length > 1) this.reporter.report('both-read');
    // Only now is it known how long the read lasted, and so which bits are certain.
    this.beginRead(answer, this.risePs + OUTPUT_NS.access * NS - this.nowPs);
    this.endRead(OUTPUT_NS.hold * NS);
    const isRecorded = this.compareReads && (this.unknown.data & Status.busy) === 0;
    for (const half of halves) {
      if (!(control & DI)) {
        if (!((isRecorded ? data : answer.value) & Status.busy)) half.isReady = true;
      } else if (this.takes(half)) {
        this.checkAddress(half);
        half.reload();
      }
    }
  }

  private answerTo(control: number): Answer {
    const half = this.halves.find(({ select }) => select === selection(control, this.select));
    if (!half) return NO_ANSWER;
    const inReset = !(control & RESET_N);
    if (control & DI) return inReset || this.isSurelyBusy(half) ? NO_ANSWER : dataAnswer(half);
    const fallPs = this.nowPs - half.busySincePs + this.checker.resolutionPs;
    const risePs = this.risePs - half.busySincePs;
    return statusAnswer(half, { risePs, fallPs, busyPs: this.busyPs, inReset });
  }

  /** Whether the chip carries out the access that is ending, which then makes it busy. */
  private takes(half: Half): boolean {
    const gapPs = this.nowPs - half.busySincePs;
    if (!(this.before.control & RESET_N)) {
      this.reporter.report('in-reset');
      return false;
    }
    if (this.isSurelyBusy(half)) {
      this.reporter.report('busy', half.number, gapPs, this.busyPs);
      return false;
    }
    if (this.isWithin(half, this.busyPs))
      this.reporter.report('maybe-busy', half.number, gapPs, this.busyPs);
    half.busySincePs = this.nowPs;
    half.isReady = false;
    half.hasWorked = true;
    return true;
  }

  private isSurelyBusy(half: Half): boolean {
    return this.isWithin(half, Math.min(BUSY_PS.shortest, this.busyPs));
  }

  private isWithin({ isReady, busySincePs }: Half, limitPs: number): boolean {
    const missedPs = limitPs - (this.nowPs - busySincePs);
    return !isReady && missedPs > 0 && missedPs >= this.checker.resolutionPs;
  }

  /** From power-up, an address that was never set is taken as 0. */
  private checkAddress(half: Half): void {
    if (half.isAddressed || this.beganMidway) return;
    this.reporter.report('no-address', half.number);
    half.page = Math.max(half.page, 0);
    half.column = Math.max(half.column, 0);
  }
}

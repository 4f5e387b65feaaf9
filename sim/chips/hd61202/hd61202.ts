import { Findings } from '../../findings.js';
import type { Picture } from '../../picture.js';
import type { Point } from '../chip.js';
import { PinChip, type Answer } from '../pin-chip.js';
import { NS } from '../timing/table.js';
import { dataAnswer, NO_ANSWER, statusAnswer } from './answers.js';
import { glassOf, Half, UNKNOWN } from './half.js';
import { decode, instructionName, Op, PAGES, SCREEN, Status } from './instructions.js';
import {
  DI,
  E,
  PINS,
  RESET_N,
  RW,
  selection,
  selectsOf,
  THREE_CHIP_PINS,
  type SelectLevel,
} from './pins.js';
import { RULES } from './rules.js';
import { BUSY_PS, OUTPUT_NS, SELECT_LOW, THREE_CHIPS, TIMING } from './timing-table.js';

/** How modules differ. */
export interface Hd61202Options {
  /** Two by default; three make a screen of 192 × 64. */
  readonly chips?: 2 | 3;
  /** By default `high` for two chips. With three, the first access to a single chip shows it. */
  readonly select?: SelectLevel;
  /** The longest that a chip is busy after an access: 12 µs by default. */
  readonly busyPs?: number;
}

/** A module of two or three HD61202 or KS0108 chips on one 6800 bus. */
export class Hd61202 extends PinChip<keyof typeof RULES> {
  private readonly halves: readonly Half[];
  private select: SelectLevel = 'high';
  private isSelectKnown: boolean;
  private readonly busyPs: number;
  /** The chips of the last access. */
  private lastSelected = 0;
  private risePs = -Infinity;
  /** The page and column may have been set before the recording began. */
  private beganMidway = false;

  constructor(
    findings: Findings = new Findings(),
    { chips = 2, select, busyPs = BUSY_PS.at250kHz }: Hd61202Options = {},
  ) {
    const idle = RESET_N | selection(0, select ?? 'high', chips);
    super(
      {
        timing: { ...TIMING, pinCount: TIMING.pinCount + chips - 2 },
        pins: chips > 2 ? THREE_CHIP_PINS : PINS,
        idle,
        rules: RULES,
      },
      findings,
    );
    this.halves = selectsOf(chips).map((pin, at) => new Half(at + 1, pin));
    this.isSelectKnown = select !== undefined || chips === 2;
    this.busyPs = busyPs;
    this.selectAt(select ?? 'high');
  }

  /** @internal */
  get notes(): string[] {
    if (this.halves.length === 2) return [];
    return [
      `CS3 is recorded, so the module was taken as 192 × 64, with its selects active ${this.select}.`,
    ];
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
    if (!this.isSelectKnown && this.rose(E)) this.inferSelect(after);
    const [was, is] = [this.selected(before), this.selected(after)];
    this.unknown.watchControl(RESET_N | (is === 0 ? 0 : E));
    if (!(before & after & RESET_N)) for (const half of this.halves) half.reset();
    if (this.rose(E)) {
      this.risePs = this.nowPs;
      if (is !== 0 && after & RW) this.beginRead(this.answerTo(after), OUTPUT_NS.access * NS);
    } else if (this.fell(E)) {
      this.unknown.sampleControl(
        selection(~0, 'high', this.halves.length) | (was === 0 ? 0 : DI | RW),
      );
      if (was !== 0) this.access(was);
    } else if (after & E && was !== 0 && is === 0) {
      this.reporter.report('deselected');
      this.beginRead(NO_ANSWER, 0);
    }
  }

  private selected(control: number): number {
    return selection(control, this.select, this.halves.length);
  }

  private selectAt(level: SelectLevel): void {
    this.select = level;
    this.mode = (level === 'low' ? SELECT_LOW : 0) | (this.halves.length > 2 ? THREE_CHIPS : 0);
  }

  /** A host addresses one chip or all three, so the odd pin out is the active one. */
  private inferSelect(control: number): void {
    const high = this.halves.filter(({ select }) => control & select).length;
    this.selectAt(high % 2 === 1 ? 'high' : 'low');
    this.isSelectKnown = high === 1 || high === 2;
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
    const side = halves
      .map(({ number }) => (this.halves.length > 2 ? 'LMR' : 'LR')[number - 1])
      .join('+');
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
    const half = this.halves.find(({ select }) => select === this.selected(control));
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

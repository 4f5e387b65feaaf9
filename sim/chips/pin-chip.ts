import type { Findings } from '../findings.js';
import type { Picture } from '../picture.js';
import type { BusWord, Chip, Point, TimingResult } from './chip.js';
import type { PinDefinition } from './definition.js';
import { hex, Reporter, type Rule } from './reporter.js';
import { TimingChecker } from './timing/checker.js';
import { ADDRESS_CHANGED, DATA_CHANGED } from './timing/edges.js';
import type { TimingTable } from './timing/table.js';
import { UndefinedPins } from './undefined-pins.js';

/** A bit of the timing checker's mode: the data bus carries the chip's answers too. */
export const RECORDED = 1 << 7;

/** What a read returns: `known` masks the bits of `value` that are specified. */
export interface Answer {
  readonly value: number;
  readonly known: number;
  readonly name: string;
}

/** The levels of all pins at one time. */
export interface Levels {
  control: number;
  data: number;
  address: number;
}

export interface Wiring<Id extends string> {
  readonly timing: TimingTable;
  readonly pins: readonly PinDefinition[];
  /** `control` before anything drives it. */
  readonly idle: number;
  readonly rules: Readonly<Record<Id, Rule>>;
}

/** What every chip does with its pins: times them, tracks X and Z, and answers and compares reads. */
export abstract class PinChip<Id extends string> implements Chip {
  words = 0;
  compareReads = false;
  onWord: Chip['onWord'] = undefined;
  onPixel: Chip['onPixel'] = undefined;

  protected readonly checker: TimingChecker;
  protected readonly reporter: Reporter<Id>;
  protected readonly unknown: UndefinedPins;
  /** The chip's own bits of the checker's mode. */
  protected mode = 0;
  /** During `change`, the levels just before the instant and those from it on. */
  protected readonly before: Levels;
  protected readonly after: Levels;
  private readonly dataName: string;
  private readonly masks: Levels;
  private unknownAddress = 0;
  private nextUnknownAddress = 0;
  private answer: Answer | undefined;
  private answerFromPs = Infinity;
  private answerUntilPs = Infinity;

  constructor(
    private readonly wiring: Wiring<Id>,
    readonly findings: Findings,
  ) {
    const { timing, pins, idle, rules } = wiring;
    const bus = (kind: string): PinDefinition | undefined =>
      pins.find(({ drives }) => drives === kind);
    const names = new Map(
      pins.flatMap(({ drives, name }) =>
        typeof drives === 'number' ? [[drives, name] as const] : [],
      ),
    );
    const maskOf = (width = 0): number => 2 ** width - 1;
    this.dataName = bus('data')?.name ?? '';
    this.masks = {
      control: maskOf(timing.pinCount),
      data: maskOf(bus('data')?.width),
      address: maskOf(bus('address')?.width),
    };
    this.checker = new TimingChecker(timing, findings);
    this.reporter = new Reporter(timing.chip, findings, this.checker.clock, rules);
    this.unknown = new UndefinedPins(this.reporter, names, this.dataName);
    this.before = { control: idle, data: 0, address: 0 };
    this.after = { ...this.before };
  }

  abstract get pointer(): Point | undefined;
  abstract awaitCommand(): void;
  abstract finish(timePs: number): void;
  abstract screen(): Picture;
  /** Acts on the step from `before` to `after`. An edge samples the levels in `before`. */
  protected abstract change(): void;

  drive(timePs: number, control: number, data: number, address: number = 0): void {
    const { before, after, checker, unknown } = this;
    this.take(timePs, control, data, address);
    const moved =
      (after.data === before.data ? 0 : DATA_CHANGED) |
      (after.address === before.address ? 0 : ADDRESS_CHANGED);
    checker.setMode(this.mode | (this.compareReads ? RECORDED : 0));
    checker.step(before.control, after.control, moved | unknown.buses);
    this.change();
    this.settle();
  }

  assume(timePs: number, control: number, data: number, address: number = 0): void {
    this.before.control = this.wiring.idle;
    this.take(timePs, control, data, address);
    this.settle();
    this.checker.forgetEdges();
  }

  setResolution(stepPs: number): void {
    this.checker.resolutionPs = stepPs;
  }

  setUndefined(control: number, data: number, address: number = 0): void {
    this.unknown.nextControl = control & this.masks.control;
    this.unknown.nextData = data & this.masks.data;
    this.nextUnknownAddress = address & this.masks.address;
  }

  output(timePs: number): number | undefined {
    const isValid = timePs >= this.answerFromPs && timePs <= this.answerUntilPs;
    return isValid && this.answer?.known ? this.answer.value : undefined;
  }

  timing(): TimingResult[] {
    return this.checker.results();
  }

  clearTiming(): void {
    this.checker.clear();
  }

  protected get nowPs(): number {
    return this.reporter.nowPs;
  }

  protected rose(pins: number): boolean {
    return (~this.before.control & this.after.control & pins) !== 0;
  }

  protected fell(pins: number): boolean {
    return (this.before.control & ~this.after.control & pins) !== 0;
  }

  /** Counts a write, and tells whoever listens. Call it before the write takes effect. */
  protected announce(kind: BusWord['kind'], value: number, name: () => string): void {
    this.words++;
    this.onWord?.({ timePs: this.nowPs, kind, value, name: name() });
  }

  /** Reports an address that has been undefined up to now, and says whether it was defined. */
  protected sampleAddress(): boolean {
    if (this.unknownAddress === 0) return true;
    const signal = this.wiring.pins.find(({ drives }) => drives === 'address')?.name;
    this.reporter.describe('undefined', 'error', () => ({
      text: `got ${signal ?? ''} undefined (X or Z), expected 0s and 1s. Look for a line with no driver or with two.`,
      signal,
    }));
    return false;
  }

  /** The chip drives `answer` from `accessPs` after now. */
  protected beginRead(answer: Answer, accessPs: number): void {
    this.answer = answer;
    this.answerFromPs = this.nowPs + accessPs;
    this.answerUntilPs = Infinity;
  }

  /** The host takes the answer now; in a recording it is compared with what was on the bus. */
  protected endRead(holdPs: number): void {
    if (!this.answer || this.answerUntilPs < Infinity) return;
    const { value, known, name } = this.answer;
    const recorded = this.before.data;
    this.answerUntilPs = this.nowPs + holdPs;
    this.onWord?.({ timePs: this.nowPs, kind: 'read', value, name });
    if (!this.compareReads || !this.unknown.sampleData(known) || ((recorded ^ value) & known) === 0)
      return;
    this.reporter.describe('read-mismatch', 'error', () => ({
      text: `got ${hex(recorded & known)} from a read (${name}), expected ${hex(value & known)}. Check the wiring of the data lines, and that the read strobe is long enough.`,
      signal: this.dataName,
    }));
  }

  /** The read is over with nothing taken, so the chip lets go of the bus. */
  protected abandonRead(): void {
    this.answer = undefined;
  }

  private take(timePs: number, control: number, data: number, address: number): void {
    const { after, masks, unknown } = this;
    this.checker.clock[0] = timePs;
    after.control = unknown.levels(this.before.control, control & masks.control);
    after.data = data & masks.data & ~unknown.nextData;
    after.address = address & masks.address & ~this.nextUnknownAddress;
  }

  private settle(): void {
    const { before, after } = this;
    before.control = after.control;
    before.data = after.data;
    before.address = after.address;
    this.unknown.advance();
    this.unknownAddress = this.nextUnknownAddress;
  }
}

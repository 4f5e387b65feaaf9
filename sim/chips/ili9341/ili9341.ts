import { Findings, type Finding } from '../../findings.js';
import type { Picture } from '../../picture.js';
import type { Panel } from '../bus.js';
import type { Chip, Point, TimingResult } from '../chip.js';
import { TimingChecker } from '../timing/checker.js';
import { DATA_CHANGED } from '../timing/edges.js';
import type { PinRows } from '../timing/rows.js';
import { UndefinedPins } from '../undefined-pins.js';
import type { CommandSet, Progress } from './command-set.js';
import type { Decoder } from './decoder.js';
import { LT24, type Member } from './member.js';
import { Packing } from './packing.js';
import { CS_N, IDLE, PIN_NAMES, RD_N, RESET_N, RS, WR_N } from './pins.js';
import { PlainWrites } from './plain-writes.js';
import { ReadPort } from './read-port.js';
import { BITS_12 } from './registers.js';
import type { Ili9341Reporter } from './rules.js';
import { FRAME_MEMORY, RECORDED, TIMING, TIMING_8080 } from './timing-table.js';

// The JIT folds a module's own constants into the hot path, but not those it imports.
const ALL_PINS = IDLE;
const NEW_DATA = DATA_CHANGED;
/** Both low during a write. */
const WRITING = CS_N | WR_N;
/** Both high when there is neither a read nor a reset. */
const QUIET = RD_N | RESET_N;

/** An ILI9341 on an 8080 bus. */
export class Ili9341 implements Panel {
  words = 0;
  compareReads = false;
  onWord: Chip['onWord'] = undefined;

  private control = IDLE;
  private data = 0;
  /** While set, every change takes the path that handles everything. */
  private careful = true;
  /** The chip was deselected in the middle of the present write strobe. */
  private writeCut = false;
  private cutPs = 0;

  private readonly checker: TimingChecker;
  private readonly clock: Float64Array;
  private readonly reporter: Ili9341Reporter;
  private readonly unknown: UndefinedPins;
  private readonly commands: CommandSet;
  private readonly decoder: Decoder;
  private readonly readPort: ReadPort;
  private readonly plainWrites: PlainWrites;
  private readonly dataMask: number;
  /** Absent for the ILI9341's 16-bit bus, whose words the decoder takes as they are. */
  private readonly packing: Packing | undefined;

  /** By default the LT24's chip, glass and 16 data lines. */
  constructor(
    readonly findings: Findings = new Findings(),
    member: Member = LT24,
    lines: 8 | 9 | 16 | 18 = 16,
  ) {
    this.checker = new TimingChecker(TIMING_8080[member.name], findings);
    this.clock = this.checker.clock;
    this.commands = member.commands(findings, this.clock);
    const { reporter, decoder, registers } = this.commands;
    this.reporter = reporter;
    this.decoder = decoder;
    this.unknown = new UndefinedPins(reporter, PIN_NAMES, 'LCD_DATA');
    this.readPort = new ReadPort(this.commands, lines);
    this.dataMask = (1 << lines) - 1;
    this.packing =
      lines === 16 && !registers.model.formats.includes(BITS_12)
        ? undefined
        : new Packing(this.commands, member.name, lines, findings, this.clock);
    this.plainWrites = new PlainWrites(this.decoder, this.readPort, this.clock);
  }

  get onPixel(): Chip['onPixel'] {
    return this.commands.memory.onPixel;
  }

  set onPixel(observer: Chip['onPixel']) {
    this.commands.memory.onPixel = observer;
  }

  get pointer(): Point | undefined {
    return this.commands.memory.pointer;
  }

  /** @internal */
  get progress(): Progress {
    return this.commands.progress;
  }

  /** Small enough to be inlined into any caller, so that the time is never boxed. */
  drive(timePs: number, control: number, data: number): void {
    this.clock[0] = timePs;
    this.change(control & ALL_PINS, data & this.dataMask);
  }

  assume(timePs: number, control: number, data: number): void {
    this.clock[0] = timePs;
    this.control = this.unknown.levels(IDLE, control & ALL_PINS);
    this.data = data & this.dataMask & ~this.unknown.nextData;
    this.careful = true;
    this.unknown.advance();
    this.checker.forgetEdges();
    this.commands.power.resetFell(-Infinity);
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
    this.decoder.awaitCommand();
  }

  setResolution(stepPs: number): void {
    this.checker.resolutionPs = stepPs;
  }

  /** @internal The same as `drive` for each row, but a stretch of plain writes at a time. */
  driveRows(batch: PinRows): void {
    const { rows, end, originPs, periodPs } = batch;
    const { plainWrites } = this;
    for (let at = batch.first; at < end; at += 2) {
      if (!this.careful && this.onWord === undefined && this.packing === undefined) {
        const [first, bus] = [at, (this.data << TIMING.pinCount) | this.control];
        at = plainWrites.take(batch, first, bus);
        this.checker.stepRows(batch, first, at, bus);
        this.words += plainWrites.taken;
        this.control = plainWrites.levels & ALL_PINS;
        this.data = plainWrites.levels >> TIMING.pinCount;
        if (at === end) return;
      }
      const levels = rows[at + 1] ?? 0;
      this.drive(originPs + (rows[at] ?? 0) * periodPs, levels, levels >> TIMING.pinCount);
    }
  }

  setUndefined(control: number, data: number): void {
    this.unknown.nextControl = control & ALL_PINS;
    this.unknown.nextData = data & this.dataMask;
    this.careful ||= this.unknown.any;
  }

  output(timePs: number): number | undefined {
    return this.readPort.output(timePs);
  }

  finish(timePs: number): void {
    this.clock[0] = timePs;
    this.commands.finish();
  }

  screen(): Picture {
    return this.commands.screen(!(this.control & RESET_N));
  }

  /**
   * Frame memory behind a place on the portrait glass, as RGB565; undefined if never written.
   * Mirroring and BGR apply; scrolling, partial mode, idle mode, inversion and blanking do not.
   */
  pixel565(x: number, y: number): number | undefined {
    return this.commands.pixel565(x, y);
  }

  timing(): TimingResult[] {
    return this.checker.results();
  }

  clearTiming(): void {
    this.checker.clear();
  }

  private write(isData: boolean, word: number): void {
    this.words++;
    if (this.onWord !== undefined) this.announce(isData, word);
    const { packing } = this;
    if (isData) {
      if (packing === undefined) this.decoder.data(word);
      else packing.data(word);
    } else {
      if (packing === undefined) this.decoder.command(word & 0xff);
      else packing.command(word & 0xff);
      this.readPort.command(word & 0xff);
    }
  }

  private announce(isData: boolean, value: number): void {
    const { kind, name } = (this.packing ?? this.decoder).identify(isData, value);
    this.onWord?.({ timePs: this.reporter.nowPs, value, kind, name });
  }

  /**
   * The hot path and the general one are a single method on purpose. That makes it too long to be
   * inlined into `drive`, which would then be too long for its callers, who would box every time.
   */
  private change(levels: number, bus: number): void {
    const { control: before, data: held } = this;
    if (!this.careful && (levels & QUIET) === QUIET) {
      this.control = levels;
      this.data = bus;
      this.checker.step(before, levels, bus === held ? 0 : NEW_DATA);
      if ((before & WRITING) !== 0 || (levels & WRITING) === 0) return;
      if (levels & WR_N) this.write((before & RS) !== 0, held);
      else this.cutWrite();
      return;
    }

    const { unknown } = this;
    const after = (this.control = unknown.levels(before, levels));
    const data = (this.data = bus & ~unknown.nextData);
    // Only reads depend on the mode, and they all come this way.
    this.checker.setMode(
      (this.readPort.readsMemory ? FRAME_MEMORY : 0) | (this.compareReads ? RECORDED : 0),
    );
    this.checker.step(before, after, unknown.buses | (data === held ? 0 : NEW_DATA));

    const rose = ~before & after;
    if (before & RESET_N) {
      this.checkDefined(before, after);
      this.followWrite(before, after, held);
      if (before & ~after & RESET_N) this.commands.power.resetFell();
    } else if (rose & (WR_N | RD_N) && !(before & CS_N)) {
      this.reporter.report('in-reset');
    }
    this.followRead(before, after, held);
    if (rose & RESET_N && this.commands.power.resetRose()) {
      this.decoder.restart();
      this.readPort.command(0);
    }
    unknown.advance();
    this.careful = unknown.any || this.writeCut || (after & QUIET) !== QUIET;
  }

  private checkDefined(before: number, after: number): void {
    const { unknown } = this;
    if (~before & after & (WR_N | RD_N)) unknown.sampleControl(CS_N);
    if (!(before & CS_N) && ~before & (WR_N | RD_N)) unknown.sampleControl(RS);
    unknown.watchControl(after & CS_N ? RESET_N : RESET_N | WR_N | RD_N);
  }

  private followWrite(before: number, after: number, held: number): void {
    const { resolutionPs } = this.checker;
    const mayBeTogether =
      this.writeCut && resolutionPs < Infinity && this.reporter.nowPs - this.cutPs <= resolutionPs;
    if (((before & WRITING) === 0 || (mayBeTogether && resolutionPs > 0)) && after & WR_N) {
      if (this.writeCut) this.reporter.report('write-doubtful');
      const isData = (before & RS) !== 0;
      const isPixel = isData && this.decoder.takesPixels;
      this.unknown.sampleData(isPixel ? (this.packing?.sampled ?? 0xffff) : 0xff);
      this.write(isData, held);
    } else if (this.writeCut && after & WR_N) {
      this.reporter.report('write-lost');
    }
    const isCut = (after & (CS_N | WR_N | RESET_N)) === (CS_N | RESET_N);
    if (isCut && (before & WRITING) === 0) this.cutWrite();
    else this.writeCut &&= isCut;
  }

  private cutWrite(): void {
    this.careful = this.writeCut = true;
    this.cutPs = this.reporter.nowPs;
  }

  private followRead(before: number, after: number, held: number): void {
    const { readPort } = this;
    if (isReading(after)) {
      if (!isReading(before)) readPort.begin((after & RS) !== 0);
      if (!(after & WR_N) && (before & WR_N || !isReading(before)))
        this.reporter.report('both-strobes');
    } else if (isReading(before)) {
      const word = readPort.end();
      if (!(after & RD_N)) return;
      this.onWord?.(word);
      if (this.compareReads && this.unknown.sampleData(readPort.knownBits)) readPort.compare(held);
    }
  }
}

function isReading(control: number): boolean {
  return (control & (CS_N | RD_N | RESET_N)) === RESET_N;
}

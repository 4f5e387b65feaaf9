import { withCommas } from '../../../waves/wording.js';
import type { Severity } from '../../findings.js';
import { plural } from '../../format.js';
import { hex, type Reporter } from '../reporter.js';
import { Dcs, type CommandTable } from './commands.js';
import { misfitOf, type Intake } from './misfits.js';
import type { DcsRegisters } from './registers.js';

// prettier-ignore
export const CAUSE_RULES = ['sheared', 'surplus-pixels', 'wrong-format', 'past-edge',
  'window-as-words', 'lost-parameter', 'nothing-landed', 'rs-stuck-low', 'rs-stuck-high'];

/** What `Causes` asks of a chip. */
export interface Watched {
  readonly registers: DcsRegisters;
  readonly table: CommandTable;
  /** How many pixels have been sent, and whether any was stored. */
  readonly memory: { readonly sent: number; readonly hasPixels: boolean };
  /** How many columns and rows 2A and 2B can address at present. */
  readonly extent: readonly [columns: number, rows: number];
  readonly intake: Intake;
  /** Whether its size depends on the options `size` and `offset`. */
  readonly hasGlassOptions?: boolean;
}

/** A 2C, with the window and format that it found. */
interface Opened {
  readonly timePs: number;
  readonly sent: number;
  readonly axes: readonly Axis[];
  readonly intake: Intake;
}

interface Axis {
  readonly opcode: number;
  readonly start: number;
  readonly end: number;
  readonly size: number;
  /** How many its last command had: 0 if that was not seen. */
  readonly parameters: number;
}

const WHOLE = 4;
const CURSOR = 2;
/** 11, 29, 2C and a pixel. Fewer words may be strays. */
const SHORTEST_SET_UP = 4;
const AXES: readonly number[] = [Dcs.columns, Dcs.pages];
const ENDS_BURST: readonly number[] = [...AXES, Dcs.write, Dcs.read, Dcs.softReset];

/** Infers from legal traffic the mistakes that would explain it. It never changes the picture. */
export class Causes {
  private readonly parameters = [0, 0];
  private opened: Opened | undefined;
  private lost: Axis | undefined;
  private lostPs = 0;
  /** Bursts after a two-parameter window that fit its words as start and end, less those that do not. */
  private wordsLead = 0;
  private asWords: { timePs: number; text: string } | undefined;
  private commands = 0;
  private bareCommands = 0;
  private hasData = false;
  private wasReset = false;
  private firstPs = 0;
  private pixelsPs: number | undefined;

  constructor(
    private readonly chip: Watched,
    private readonly reporter: Reporter,
    private readonly pins: { readonly data: string; readonly select: string },
  ) {}

  /** `opcode` is about to be carried out; the one before it, `last`, had `count` data words. */
  command(opcode: number, last: number, count: number): void {
    const { registers, table, memory } = this.chip;
    if (this.commands++ === 0) this.firstPs = this.reporter.nowPs;
    if (table.parameters(opcode) > 0) this.bareCommands++;
    this.hasData ||= count > 0;
    if (count > 0 && AXES.includes(last)) this.parameters[last - Dcs.columns] = count;
    if (ENDS_BURST.includes(opcode)) this.close(false);
    if (opcode === Dcs.softReset) this.reset();
    if (opcode !== Dcs.write) return;
    const { extent, intake } = this.chip;
    const axes = AXES.map((axis, at) => ({
      opcode: axis,
      start: registers.pair(axis, 0),
      end: registers.pair(axis, 1),
      size: extent[at] ?? 0,
      parameters: this.parameters[at] ?? 0,
    }));
    this.opened = { timePs: this.reporter.nowPs, sent: memory.sent, axes, intake };
  }

  reset(): void {
    this.close(true);
    this.parameters.fill(0);
    this.wasReset = true;
    if (this.commands === 0) this.firstPs = this.reporter.nowPs;
  }

  /** Tells another reporter what `finish` would say now, for a run that may go on. */
  preview(reporter: Reporter, count: number): void {
    const copy = new Causes(this.chip, reporter, this.pins);
    Object.assign(copy, this, { reporter });
    copy.finish(count);
  }

  /** The last command had `count` data words. */
  finish(count: number): void {
    const { memory } = this.chip;
    const { asWords, lost, pixelsPs } = this.close(true);
    if (asWords && this.wordsLead > 0) this.say('window-as-words', asWords.timePs, asWords.text);
    if (pixelsPs !== undefined && !memory.hasPixels) {
      const cause = lost
        ? `Command ${hex(lost.opcode)} had ${plural(lost.parameters, 'parameter')} where it takes 4: look for the one that is lost.`
        : 'Check the window (2A, 2B) and the other findings.';
      const text = `got ${plural(memory.sent, 'pixel')}, but no pixel reached the screen, expected a picture. ${cause}`;
      this.say('nothing-landed', lost ? this.lostPs : pixelsPs, text, 'error');
    }
    this.checkSelect(count);
  }

  private checkSelect(count: number): void {
    const {
      pins,
      chip: { memory },
    } = this;
    // With no reset, the recording may lie inside one long draw.
    if (this.commands === 0 && this.wasReset && count >= SHORTEST_SET_UP) {
      const text = `got ${withCommas(count)} data words after the reset and no command, expected a command first: ${pins.select} never falls for a write. It is stuck high, or is the wrong signal. Lower it for each command.`;
      this.say('rs-stuck-high', this.firstPs, text, 'error', pins.select);
    }
    // One command without its parameters may only be where the recording ends.
    if (this.hasData || count > 0 || memory.sent > 0 || this.bareCommands < 2) return;
    const text = `got ${withCommas(this.commands)} commands and no parameter or pixel, expected both: ${pins.select} never rises for a write. It is stuck low, or is the wrong signal. Raise it for every word that is not a command.`;
    this.say('rs-stuck-low', this.firstPs, text, 'error', pins.select);
  }

  private close(isCut: boolean): this {
    const { opened } = this;
    this.opened = undefined;
    const pixels = opened ? this.chip.memory.sent - opened.sent : 0;
    if (!opened || pixels === 0 || opened.intake.isDeaf) return this;
    const { timePs, axes, intake } = opened;
    for (const axis of axes) this.checkAxis(axis, timePs);
    // A window that is inside out is an error already.
    if (this.lost || axes.every(({ start, end }) => start <= end)) this.pixelsPs ??= timePs;
    if (axes.every(({ parameters }) => parameters === CURSOR)) this.weighWords(opened, pixels);
    if (axes.some(({ parameters }) => parameters < WHOLE)) return this;
    const [width = 0, height = 0] = axes.map(({ start, end }) => Math.max(0, end - start + 1));
    const misfit = misfitOf({ width, height, pixels, isCut }, intake);
    if (misfit) this.say(misfit.id, timePs, misfit.text);
    return this;
  }

  private checkAxis(axis: Axis, timePs: number): void {
    const { opcode, start, end, size, parameters } = axis;
    const line = opcode === Dcs.columns ? 'column' : 'row';
    if (parameters === 1 || parameters === 3) {
      if (!this.lost) [this.lost, this.lostPs] = [axis, timePs];
      const text = `got ${plural(parameters, 'parameter')} after command ${hex(opcode)}, expected 4, so the window runs from ${line} ${start} to ${end}. One may be lost: see that the first is not sent while ${this.pins.select} is still low, or skipped by a counter.`;
      this.say('lost-parameter', timePs, text);
    } else if (parameters >= WHOLE && end >= size) {
      const text = `got command 2C with a window that ends at ${line} ${end}, expected it on the screen: the last ${line} is ${size - 1}. Send start + size - 1 as the end, and check the orientation (36)${this.chip.hasGlassOptions ? " and the glass's size and offset (--chip-option)" : ''}.`;
      this.say('past-edge', timePs, text);
    }
  }

  /** A cursor is legal and looks the same, so only exact counts, in most bursts, are evidence. */
  private weighWords({ axes, timePs }: Opened, pixels: number): void {
    const [width = 0, height = 0] = axes.map(({ start }) => (start & 0xff) - (start >> 8) + 1);
    if (pixels === 1) return;
    const fits = width > 0 && width * height === pixels;
    this.wordsLead += fits ? 1 : -1;
    if (!fits) return;
    const [x = 0, y = 0] = axes.map(({ start }) => start);
    this.asWords ??= {
      timePs,
      text: `got ${withCommas(pixels)} pixels after 2A and 2B with two words each, which only move the start, to (${x}, ${y}), expected four. The count fits the words read as start and end (${width} × ${height}). Send each coordinate as two words, high byte first.`,
    };
  }

  private say(
    id: string,
    timePs: number,
    text: string,
    severity: Severity = 'warning',
    signal: string = this.pins.data,
  ): void {
    this.reporter.describe(id, severity, () => ({ text, signal }), timePs);
  }
}

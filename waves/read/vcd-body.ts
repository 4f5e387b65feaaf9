import { formatInstant } from '../time.js';
import { SPACE, type Blocks } from './blocks.js';
import { scaledDecimal } from './decimal.js';
import type { EndOfInstant } from './format.js';
import { quoted, TIME_LIMIT, TooLongError } from './read-error.js';
import { BIT_OF, HIGH, NO_BIT, type SignalState, type Tap } from './signal-state.js';
import { hashStep, type CodeTable } from './vcd-codes.js';

/** One unit of the file is `factor` times ten to the `exponent` picoseconds. */
export interface TimeScale {
  readonly exponent: number;
  readonly factor: number;
}

const STOP = -1;
const UNKNOWN_BIT = Uint8Array.of(120);

/** Parses the value changes. Nothing is allocated for a change, and each byte is read once. */
export class VcdBody {
  readonly notes: string[] = [];
  hasGap = false;
  private nowPs = 0;
  private inComment = false;
  private listening = true;
  /** NaN unless a unit is a whole number of picoseconds. */
  private readonly unitPs: number;

  constructor(
    private readonly blocks: Blocks,
    private readonly codes: CodeTable,
    private readonly scale: TimeScale,
    private readonly state: SignalState,
    private readonly endOfInstant: EndOfInstant,
  ) {
    const unitPs = Number(`${scale.factor}e${scale.exponent}`);
    this.unitPs = Number.isInteger(unitPs) ? unitPs : NaN;
  }

  /** Reads from `start` in the present block to the end of the file, and gives the last time. */
  read(start: number): number {
    let at = this.readBlock(start);
    while (at !== STOP && this.blocks.next(at)) at = this.readBlock(0);
    if (this.listening) this.endOfInstant(this.nowPs);
    return this.nowPs;
  }

  /** Gives the place from which to go on, in the next block. */
  private readBlock(from: number): number {
    const { bytes, end, unfinished } = this.blocks;
    const { state, codes } = this;
    let at = this.inComment ? this.skipComment(from) : from;
    while (at < end) {
      const start = at;
      const first = bytes[at++] ?? 0;
      if (first <= SPACE) continue;
      let byte = bytes[at] ?? 0;

      if (first === 35 /* # */) {
        let units = 0;
        for (; byte >= 48 && byte <= 57; byte = bytes[++at] ?? 0) units = units * 10 + (byte - 48);
        let timePs = units * this.unitPs;
        if (byte > SPACE || at === start + 1 || !(timePs <= Number.MAX_SAFE_INTEGER)) {
          at = this.wordEnd(at);
          timePs = this.exactTime(start + 1, at);
        }
        if (timePs !== this.nowPs && !this.advance(timePs, start)) return STOP;
        at++;
        continue;
      }

      // `value` holds the bits as long as they are plain ones and zeros.
      let value = first & 1;
      let plain = (first | 1) === 49;
      let valueStart = start;
      const letter = first | 32;
      const isText = letter === 114 /* r */ || letter === 115; /* s */
      if (letter === 98 /* b */) {
        value = 0;
        for (; (byte | 1) === 49; byte = bytes[++at] ?? 0) value = (value << 1) | (byte & 1);
        valueStart++;
        plain = byte <= SPACE;
        while (BIT_OF[byte] !== NO_BIT) byte = bytes[++at] ?? 0;
        if (byte > SPACE) return this.refuse(start, 'is not a binary value.');
      } else if (isText) {
        valueStart++;
        at = this.wordEnd(at);
      } else if (first === 36 /* $ */) {
        at = this.command(start);
        if (at === STOP) return STOP;
        continue;
      } else if (!plain && BIT_OF[first] === NO_BIT) {
        return this.refuse(start, 'is neither a time nor a value change.');
      }
      const valueEnd = at;

      while (at < end && (bytes[at] ?? 0) <= SPACE) at++;
      if (at === end) return unfinished ? this.refuse(start, 'has no signal.') : start;
      const codeStart = at;
      let hash = 0;
      for (byte = bytes[at] ?? 0; byte > SPACE; byte = bytes[++at] ?? 0)
        hash = hashStep(hash, byte);
      const net = codes.netOf(hash, bytes, codeStart, at++);
      if (net < 0) return this.refuse(codeStart, 'is not the code of any declared variable.');
      if (unfinished && at === end && codes.beginsAnother(net)) return this.refuse(start, '');

      for (let tap = state.taps[net]; tap !== undefined; tap = tap.next) {
        if (plain && !tap.spelt && valueEnd - valueStart <= tap.width) state.set(tap, value, 0, 0);
        else if (isText) state.setText(tap, bytes, valueStart, valueEnd);
        else if (this.fits(tap, valueStart, valueEnd))
          state.setBits(tap, bytes, valueStart, valueEnd);
        else return this.refuse(start, `has more bits than its variable, which has ${tap.width}.`);
      }
    }
    return end;
  }

  private exactTime(start: number, end: number): number {
    const { bytes } = this.blocks;
    const { exponent, factor } = this.scale;
    if (factor === 1) return scaledDecimal(bytes, start, end, exponent);
    return Math.round((scaledDecimal(bytes, start, end, exponent + 3) * factor) / 1000);
  }

  private advance(timePs: number, at: number): boolean {
    if (!(timePs > this.nowPs)) {
      const backwards = `goes back in time, from ${formatInstant(this.nowPs)} to ${formatInstant(timePs)}.`;
      this.refuse(at, Number.isNaN(timePs) ? 'is not a time.' : backwards);
      return false;
    }
    this.listening = this.endOfInstant(this.nowPs);
    if (!this.listening) return false;
    if (timePs > Number.MAX_SAFE_INTEGER) {
      const cause = `${this.quote(at)} is ${TIME_LIMIT}. Is the $timescale right?`;
      throw new TooLongError(cause, this.blocks.source.file, this.blocks.lineAt(at));
    }
    this.nowPs = timePs;
    return true;
  }

  /** Bits beyond the width are harmless unless one of them is set. */
  private fits({ width, spelt }: Tap, start: number, end: number): boolean {
    for (let at = start; at < end - width && !spelt; at++) {
      if (BIT_OF[this.blocks.bytes[at] ?? 0] === HIGH) return false;
    }
    return true;
  }

  private command(start: number): number {
    const end = this.wordEnd(start);
    const keyword = this.blocks.text(start, end);
    if (keyword === '$dumpoff') this.dumpOff();
    else if (/^\$(?:var|scope|timescale|enddefinitions)$/.test(keyword)) {
      return this.refuse(start, 'belongs in the header. Are two dumps joined in this file?');
    } else if (/^\$(?:comment|date|version|attrbegin|attrend|vcdclose|timezero)$/.test(keyword)) {
      return this.skipComment(end);
    } else if (!/^\$(?:end|dumpvars|dumpall|dumpon)$/.test(keyword)) {
      return this.refuse(start, 'is not a VCD keyword.');
    }
    return end;
  }

  private dumpOff(): void {
    for (let tap of this.state.taps) {
      for (; tap; tap = tap.next) this.state.setBits(tap, UNKNOWN_BIT, 0, 1);
    }
    if (this.hasGap) return;
    this.hasGap = true;
    this.notes.push(
      `Dumping is switched off at ${formatInstant(this.nowPs)}; while it is off, all signals are unknown.`,
    );
  }

  private skipComment(from: number): number {
    const { blocks } = this;
    this.inComment = true;
    let at = from;
    while (at < blocks.end && this.inComment) {
      const end = this.wordEnd(at);
      if (end - at === 4 && blocks.text(at, end) === '$end') this.inComment = false;
      at = end + 1;
    }
    return at;
  }

  /** A fault in a last line that has no end means that the file was cut off, and is no error. */
  private refuse(at: number, cause: string): number {
    if (!this.blocks.unfinished) throw this.blocks.error(at, `${this.quote(at)} ${cause}`);
    this.notes.push(this.blocks.cutOffNote());
    return STOP;
  }

  private quote(at: number): string {
    return quoted(this.blocks.text(at, this.wordEnd(at)));
  }

  private wordEnd(from: number): number {
    let at = from;
    while ((this.blocks.bytes[at] ?? 0) > SPACE) at++;
    return at;
  }
}

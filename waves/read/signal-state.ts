import type { Level } from '../trace.js';
import { WaveError } from '../wave-error.js';
import type { Wiring } from './declarations.js';
import { decodeBytes } from './encoding.js';
import type { LostPulses, RecordedSignal } from './recording.js';

export const [LOW, HIGH, UNKNOWN, FLOATING, NO_BIT] = [0, 1, 2, 3, 4];

/** What each character of Verilog's four values and VHDL's nine stands for. */
export const BIT_OF = new Uint8Array(256).fill(NO_BIT);
['0lL', '1hH', 'xXuUwW-', 'zZ'].forEach((characters, bit) => {
  for (const character of characters) BIT_OF[character.charCodeAt(0)] = bit;
});

const [ROSE, FELL] = [1, 2];
const BIT_CHARACTERS = Uint8Array.from('01xz', (character) => character.charCodeAt(0));
const maskOf = (width: number): number => (width >= 32 ? -1 : ~(-1 << width));

/** Where a net's bits go in one selected signal. */
export interface Tap {
  readonly signal: number;
  readonly shift: number;
  readonly width: number;
  /** Its bits among the signal's low 32. */
  readonly mask: number;
  /** The whole level is wanted, and 32 bits cannot hold it. */
  readonly spelt: boolean;
  readonly next: Tap | undefined;
}

/** The present levels of the selected signals, and which of them changed in this instant. */
export class SignalState {
  readonly values: Int32Array;
  readonly unknown: Int32Array;
  readonly floating: Int32Array;
  /** By net. */
  readonly taps: (Tap | undefined)[];
  /** The first `touchedCount` are the signals written in this instant. */
  readonly touched: Int32Array;
  touchedCount = 0;
  readonly lostPulses = new Map<RecordedSignal, LostPulses>();
  /** For the bits that are written more than once in this instant, the edges that they made. */
  private readonly edges = new Map<number, number>();
  private readonly isTouched: Uint8Array;
  /** Three numbers a signal, from before this instant. */
  private readonly before: Int32Array;
  private readonly texts: (string | undefined)[];
  private readonly wide: (Uint8Array | undefined)[];

  constructor(
    private readonly selected: readonly RecordedSignal[],
    wiring: Wiring,
    nets: number,
    private readonly whole: boolean,
  ) {
    const { length } = selected;
    this.values = new Int32Array(length);
    this.unknown = Int32Array.from(selected, ({ width }) => maskOf(width));
    this.floating = new Int32Array(length);
    this.touched = new Int32Array(length);
    this.isTouched = new Uint8Array(length);
    this.before = new Int32Array(3 * length);
    this.texts = selected.map(() => undefined);
    this.wide = selected.map(({ width }) =>
      whole && width > 32 ? new Uint8Array(width).fill(BIT_CHARACTERS[UNKNOWN] ?? 0) : undefined,
    );
    this.taps = Array.from({ length: nets }, () => undefined);
    selected.forEach((info, signal) => {
      const pieces = wiring.get(info);
      if (!pieces) throw new WaveError(`${info.name} is not one of this recording's signals.`);
      const spelt = info.kind === 'text' || (whole && info.width > 32);
      for (const { net, shift, width } of pieces) {
        const mask = shift < 32 ? maskOf(width) << shift : 0;
        this.taps[net] = { signal, shift, width, mask, spelt, next: this.taps[net] };
      }
    });
  }

  /** Sets the low 32 bits of a tap. */
  set({ signal, shift, mask }: Tap, value: number, unknown: number, floating: number): void {
    if (this.isTouched[signal] === 0) this.touch(signal);
    else if (mask === 1 && this.selected[signal]?.width === 1) this.rewrite(signal, value, unknown);
    this.values[signal] = ((this.values[signal] ?? 0) & ~mask) | ((value << shift) & mask);
    this.unknown[signal] = ((this.unknown[signal] ?? 0) & ~mask) | ((unknown << shift) & mask);
    this.floating[signal] = ((this.floating[signal] ?? 0) & ~mask) | ((floating << shift) & mask);
  }

  /** Sets a tap from bit characters. Too few are extended with 0, or with a leading X or Z. */
  setBits(tap: Tap, bytes: Uint8Array, start: number, end: number): void {
    if (tap.spelt && this.selected[tap.signal]?.kind === 'text') {
      this.setText(tap, bytes, start, end);
      return;
    }
    const leading = start < end ? (BIT_OF[bytes[start] ?? 0] ?? LOW) : LOW;
    const padding = leading === HIGH ? LOW : leading;
    const wide = this.wide[tap.signal];
    let value = 0;
    let unknown = 0;
    let floating = 0;
    for (let bit = (wide ? tap.width : Math.min(tap.width, 32)) - 1; bit >= 0; bit--) {
      const level = end - bit > start ? (BIT_OF[bytes[end - 1 - bit] ?? 0] ?? LOW) : padding;
      value = (value << 1) | (level === HIGH ? 1 : 0);
      unknown = (unknown << 1) | (level >> 1);
      floating = (floating << 1) | (level === FLOATING ? 1 : 0);
      if (wide) wide[wide.length - 1 - tap.shift - bit] = BIT_CHARACTERS[level] ?? 0;
    }
    this.set(tap, value, unknown, floating);
  }

  /** Text has no bits, so they are unknown. */
  setText(tap: Tap, bytes: Uint8Array, start: number, end: number): void {
    this.set(tap, 0, -1, 0);
    if (this.whole && tap.spelt) this.texts[tap.signal] = decodeBytes(bytes, start, end);
  }

  /** Whether the low 32 bits of any signal differ from before this instant. */
  changed(): boolean {
    const { before } = this;
    for (let index = 0; index < this.touchedCount; index++) {
      const signal = this.touched[index] ?? 0;
      if (this.values[signal] !== before[3 * signal]) return true;
      if (this.unknown[signal] !== before[3 * signal + 1]) return true;
      if (this.floating[signal] !== before[3 * signal + 2]) return true;
    }
    return false;
  }

  endInstant(timePs: number): void {
    if (this.edges.size > 0) this.countLostPulses(timePs);
    while (this.touchedCount > 0) this.isTouched[this.touched[--this.touchedCount] ?? 0] = 0;
  }

  levelOf(signal: number): Level {
    const text = this.texts[signal];
    if (text !== undefined) return text;
    const wide = this.wide[signal];
    if (wide) return decodeBytes(wide, 0, wide.length);
    const value = this.values[signal] ?? 0;
    const unknown = this.unknown[signal] ?? 0;
    if (unknown === 0) return value >>> 0;
    return spellBits(this.selected[signal]?.width ?? 1, value, unknown, this.floating[signal] ?? 0);
  }

  private rewrite(signal: number, value: number, unknown: number): void {
    const edge = (from: number, to: number, lost: number): number =>
      lost !== 0 || from === to ? 0 : to === 1 ? ROSE : FELL;
    const [now, nowUnknown] = [this.values[signal] ?? 0, this.unknown[signal] ?? 0];
    const [first, firstUnknown] = [this.before[3 * signal] ?? 0, this.before[3 * signal + 1] ?? 0];
    const made =
      edge(first, now, firstUnknown | nowUnknown) | edge(now, value & 1, nowUnknown | unknown);
    this.edges.set(signal, (this.edges.get(signal) ?? 0) | made);
  }

  private countLostPulses(timePs: number): void {
    for (const [index, edges] of this.edges) {
      const signal = this.selected[index];
      if (!signal || edges !== (ROSE | FELL)) continue;
      const { firstPs = timePs, count = 0 } = this.lostPulses.get(signal) ?? {};
      this.lostPulses.set(signal, { firstPs, count: count + 1 });
    }
    this.edges.clear();
  }

  private touch(signal: number): void {
    this.isTouched[signal] = 1;
    this.touched[this.touchedCount++] = signal;
    this.before[3 * signal] = this.values[signal] ?? 0;
    this.before[3 * signal + 1] = this.unknown[signal] ?? 0;
    this.before[3 * signal + 2] = this.floating[signal] ?? 0;
  }
}

function spellBits(width: number, value: number, unknown: number, floating: number): string {
  return Array.from({ length: width }, (_, index) => {
    const bit = 1 << (width - 1 - index);
    if (unknown & bit) return floating & bit ? 'z' : 'x';
    return value & bit ? '1' : '0';
  }).join('');
}

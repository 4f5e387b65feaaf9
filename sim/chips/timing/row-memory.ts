import { NOW } from './compile.js';
import {
  effectOf,
  kindOf,
  measureAtWorst,
  type Effect,
  type Measurer,
  type PinRows,
} from './rows.js';

/** Edges this many cycles old or older are not told apart. */
const HORIZON = 15;
/** A move is a situation, a kind in 5 bits, and a delay in 4. */
const DELAYS = 16;
const KINDS = 32;
const SITUATIONS = 256;
const SPAN = KINDS * DELAYS;
/** In `next`: the move has not been met, or has to be measured every time. */
const UNKNOWN = 0;
const MEASURE = -1;

/**
 * Checks a clocked bus without doing the same sums again. What a transition measures depends only
 * on its situation: how long ago each earlier edge was. The first time that a transition comes in a
 * situation it is measured; if that can neither break a limit nor set a worst value, later times are
 * just counted. So the results are exactly those of measuring every one.
 */
export class RowMemory {
  /** By situation, kind and delay: the situation that follows, and how often it has. */
  private readonly next = new Int32Array(SITUATIONS * SPAN);
  private readonly taken = new Float64Array(SITUATIONS * SPAN);
  /** The count slots that each remembered move adds to. */
  private readonly counted = new Map<number, readonly number[]>();
  private readonly situations = new Map<string, number>();
  private readonly kinds: Uint8Array;
  private readonly effects: Effect[] = [{ copies: [], writes: 0, reads: 0 }];
  private situation = 0;
  private kindsMet = 0;

  constructor(
    private readonly measurer: Measurer,
    private readonly pinCount: number,
    readonly periodPs: number,
  ) {
    this.kinds = new Uint8Array(2 << (2 * pinCount));
  }

  /** `bus` has the levels before row `first`. */
  check(batch: PinRows, first: number, end: number, bus: number): void {
    const { rows } = batch;
    for (let at = first; at < end; at += 2) {
      const start = at;
      const levelsAtStart = at === first ? bus : (rows[at - 1] ?? 0);
      const lastRow = at === first ? at : at - 2;
      this.situation = this.situationAt(batch, lastRow);
      at = this.follow(rows, start, end, levelsAtStart, rows[lastRow] ?? 0);
      this.catchUp(batch, start, at, levelsAtStart, this.kindsMet);
      if (at === end) return;
      const levels = at === first ? bus : (rows[at - 1] ?? 0);
      this.measure(batch, at, levels, this.situation, rows[at === first ? at : at - 2] ?? 0);
    }
  }

  /** Adds the moves that were only counted to the checker's counts. */
  settle(): void {
    const { clock } = this.measurer;
    for (const [move, slots] of this.counted) {
      for (const slot of slots) clock[slot] = (clock[slot] ?? 0) + (this.taken[move] ?? 0);
      this.taken[move] = 0;
    }
  }

  /** For when a limit or a worst value changes, and with it what is notable. */
  forget(): void {
    this.settle();
    for (const move of this.counted.keys()) this.next[move] = UNKNOWN;
    this.counted.clear();
  }

  /** Counts remembered moves from `situation` on, and gives the first row that is none. */
  private follow(
    rows: Int32Array,
    first: number,
    end: number,
    bus: number,
    lastCycle: number,
  ): number {
    const { next, taken, kinds } = this;
    // This is the hottest loop of a run. The `| 0`s let the JIT keep everything in registers.
    const shift = this.pinCount | 0;
    const pins = (1 << shift) - 1;
    const horizon = HORIZON | 0;
    let situation = this.situation | 0;
    let levels = bus | 0;
    let cycle = lastCycle | 0;
    let kindsMet = 0;
    let at = first | 0;
    for (const last = end | 0; at < last; at = (at + 2) | 0) {
      const now = (rows[at] ?? 0) | 0;
      const after = (rows[(at + 1) | 0] ?? 0) | 0;
      const kind =
        (kinds[
          ((((levels & pins) << shift) | (after & pins)) << 1) | ((pins - (levels ^ after)) >>> 31)
        ] ?? 0) | 0;
      const delay = (now - cycle) | 0;
      const move = situation | (kind << 4) | (delay < horizon ? delay : horizon);
      const following = (next[move] ?? 0) | 0;
      if (following <= 0) break;
      taken[move] = (taken[move] ?? 0) + 1;
      situation = following;
      kindsMet |= 1 << kind;
      cycle = now;
      levels = after;
    }
    this.situation = situation;
    this.kindsMet = kindsMet;
    return at;
  }

  private agesAt({ originPs }: PinRows, cycle: number): number[] {
    const { clock, edgeSlots } = this.measurer;
    const nowPs = originPs + cycle * this.periodPs;
    return edgeSlots.map((slot) => Math.min(nowPs - (clock[slot] ?? NaN), HORIZON * this.periodPs));
  }

  /** Where its moves begin in `next`. Situation 0 stands for all that there is no room for. */
  private situationAt(batch: PinRows, at: number): number {
    const key = this.agesAt(batch, batch.rows[at] ?? 0).join();
    const { situations } = this;
    if (!situations.has(key) && situations.size + 1 < SITUATIONS)
      situations.set(key, (situations.size + 1) * SPAN);
    return situations.get(key) ?? 0;
  }

  /** Measures the row at `at` in earnest, and remembers the move if that is safe. */
  private measure(
    batch: PinRows,
    at: number,
    levels: number,
    situation: number,
    lastCycle: number,
  ): void {
    const { measurer, periodPs, effects } = this;
    const cycle = batch.rows[at] ?? 0;
    const transition = kindOf(this.pinCount, levels, batch.rows[at + 1] ?? 0);
    const step = measurer.stepFor(transition);
    if (this.kinds[transition] === 0 && effects.length < KINDS) {
      this.kinds[transition] = effects.push(effectOf(measurer, step)) - 1;
    }
    const ages = this.agesAt(batch, lastCycle);
    measurer.clock[NOW] = batch.originPs + cycle * periodPs;
    step(measurer.clock, measurer);

    const [kind = 0, delay] = [this.kinds[transition], Math.min(cycle - lastCycle, HORIZON)];
    const move = situation + kind * DELAYS + delay;
    if (situation === 0 || kind === 0 || this.next[move] !== UNKNOWN) return;
    const counts = measureAtWorst(measurer, step, ages, HORIZON * periodPs, delay * periodPs);
    this.next[move] = (counts && this.situationAt(batch, at)) || MEASURE;
    this.counted.set(move, counts ?? []);
  }

  /** Brings the edge slots up to date, by replaying just the rows that were last to write them. */
  private catchUp(
    { rows, originPs }: PinRows,
    first: number,
    end: number,
    bus: number,
    kindsMet: number,
  ): void {
    const { clock } = this.measurer;
    const needed: [cycle: number, effect: Effect][] = [];
    let stale = this.effects.reduce(
      (mask, { writes }, kind) => (kindsMet & (1 << kind) ? mask | writes : mask),
      0,
    );
    for (let at = end - 2; at >= first && stale !== 0; at -= 2) {
      const transition = kindOf(
        this.pinCount,
        at === first ? bus : (rows[at - 1] ?? 0),
        rows[at + 1] ?? 0,
      );
      const effect = this.effects[this.kinds[transition] ?? 0];
      if (!effect || (effect.writes & stale) === 0) continue;
      stale = (stale & ~effect.writes) | effect.reads;
      needed.push([rows[at] ?? 0, effect]);
    }
    for (const [cycle, { copies }] of needed.reverse()) {
      clock[NOW] = originPs + cycle * this.periodPs;
      for (const [slot, from] of copies)
        clock[slot] = from === undefined ? NaN : (clock[from] ?? NaN);
    }
  }
}

import { formatTime } from '../../../waves/time.js';
import type { Findings } from '../../findings.js';
import type { TimingResult } from '../chip.js';
import { CompiledTable, Field, NOW, slotOf, type Step } from './compile.js';
import { BUS_BITS, DATA_CHANGED } from './edges.js';
import { RowMemory } from './row-memory.js';
import { kindOf, type Measurer, type PinRows } from './rows.js';
import { limitId, NS, type Limit, type TimingTable } from './table.js';

/** A copy, since the JIT does not fold imported constants. */
const BUS_SHIFT = BUS_BITS;
const ROWS_TO_EARN = 1000;

interface Row {
  readonly limit: Limit;
  readonly index: number;
  limitPs: number;
  worstPs: number;
  broken: boolean;
  /** The end of the last interval that missed the limit, and the sum missed by those joined to it. */
  missEndPs: number;
  missedPs: number;
}

/** Measures every limit of a chip's table on the pin changes it is shown. */
export class TimingChecker implements Measurer {
  /** Put the present time in element 0 before each `step`; a time passed as an argument is boxed. */
  readonly clock: Float64Array;
  /** The sampling step: each interval may be wrong by anything less than this. */
  resolutionPs = 0;
  readonly limits: readonly Limit[];
  readonly edgeSlots: readonly number[];
  private memory: RowMemory | undefined;
  private rowsSeen = 0;
  private readonly compiled: CompiledTable;
  private readonly rows: readonly Row[];
  private readonly pinCount: number;
  private steps: (Step | undefined)[];
  private mode = 0;

  constructor(
    private readonly table: TimingTable,
    private readonly findings: Findings,
  ) {
    this.compiled = CompiledTable.of(table);
    this.clock = new Float64Array(this.compiled.slotCount).fill(NaN);
    this.clock[NOW] = 0;
    this.limits = table.limits;
    this.edgeSlots = this.compiled.edgeSlots();
    this.pinCount = table.pinCount;
    this.steps = this.compiled.steps(0);
    this.rows = table.limits.map((limit, index) => {
      const limitPs = Math.round(limit.ns * NS);
      return { limit, index, limitPs, worstPs: NaN, broken: false, missEndPs: NaN, missedPs: 0 };
    });
    this.clear();
  }

  /** `buses` says what the data and address lines did: `DATA_CHANGED` and the like. */
  step(before: number, after: number, buses: number): void {
    const key = (((before << this.pinCount) | after) << BUS_SHIFT) | buses;
    const step = this.steps[key] ?? this.learn(key, before, after, buses);
    step(this.clock, this);
  }

  /** Steps through rows in which the mode and the address stay. `bus` has the levels before them. */
  stepRows(batch: PinRows, first: number, end: number, bus: number): void {
    const { rows, originPs, periodPs } = batch;
    this.rowsSeen += (end - first) / 2;
    // An edge slot needs a bit of a mask, and a short run would never gain from remembering.
    if (this.rowsSeen > ROWS_TO_EARN && this.edgeSlots.length <= 32) {
      if (this.memory?.periodPs !== periodPs) {
        this.memory?.settle();
        this.memory = new RowMemory(this, this.pinCount, periodPs);
      }
      this.memory.check(batch, first, end, bus);
      return;
    }
    for (let at = first, before = bus; at < end; before = rows[at + 1] ?? 0, at += 2) {
      this.clock[NOW] = originPs + (rows[at] ?? 0) * periodPs;
      this.stepFor(kindOf(this.pinCount, before, rows[at + 1] ?? 0))(this.clock, this);
    }
  }

  stepFor(kind: number): Step {
    const [pins, buses] = [kind >> 1, kind & 1 ? DATA_CHANGED : 0];
    const key = (pins << BUS_SHIFT) | buses;
    return (
      this.steps[key] ??
      this.learn(key, pins >> this.pinCount, pins & ((1 << this.pinCount) - 1), buses)
    );
  }

  /** Sets the bits that `inMode` tests. */
  setMode(mode: number): void {
    if (mode === this.mode) return;
    this.mode = mode;
    this.memory?.settle();
    this.memory = undefined;
    this.steps = this.compiled.steps(mode);
  }

  /** Replaces a figure: one that is unconfirmed, or depends on a supply or a clock. */
  setLimit(id: string, limitPs: number): void {
    const row = this.row(id);
    row.limitPs = limitPs;
    this.setWorst(row, row.worstPs);
  }

  /** Forgets the worst values and counts. Intervals that have begun stay open. */
  clear(): void {
    this.memory?.forget();
    for (const row of this.rows) {
      this.clock[slotOf(row.index, Field.count)] = 0;
      row.broken = false;
      this.setWorst(row, row.limit.bound === 'max' ? -Infinity : Infinity);
    }
  }

  /** Drops the intervals that have begun. */
  forgetEdges(): void {
    for (const slot of this.edgeSlots) this.clock[slot] = NaN;
  }

  results(): TimingResult[] {
    this.memory?.settle();
    return this.rows.map((row) => {
      const { limit, index, limitPs, worstPs } = row;
      const doubtful = !row.broken && margin(row, worstPs) < this.resolutionPs;
      return {
        rule: this.ruleOf(limit),
        symbol: limit.symbol,
        description: limit.description,
        bound: limit.bound ?? 'min',
        limitPs,
        ...(Number.isFinite(worstPs) && { worstPs, marginPs: margin(row, worstPs) }),
        count: this.slot(slotOf(index, Field.count)),
        ...(limit.warns === 'unconfirmed' && { unconfirmed: true }),
        ...(doubtful && this.resolutionPs > 0 && { doubtful }),
      };
    });
  }

  record(index: number, startPs: number, endPs: number): void {
    const row = this.rows[index];
    if (!row) return;
    const nowPs = this.slot(NOW);
    if (row.limit.pairedHold !== undefined && nowPs - startPs < startPs - endPs) {
      const hold = this.row(row.limit.pairedHold);
      this.clock[slotOf(index, Field.count)] = this.slot(slotOf(index, Field.count)) - 1;
      this.clock[slotOf(hold.index, Field.count)] = this.slot(slotOf(hold.index, Field.count)) + 1;
      this.judge(hold, nowPs, startPs);
    } else {
      this.judge(row, startPs, endPs);
    }
  }

  private judge(row: Row, startPs: number, endPs: number): void {
    const gapPs = endPs - startPs;
    if (margin(row, gapPs) < margin(row, row.worstPs)) this.setWorst(row, gapPs);
    if (margin(row, gapPs) >= 0 || this.resolutionPs === Infinity) return;
    const isSure = isSurelyBroken(row, startPs, endPs, this.resolutionPs);
    row.broken ||= isSure;
    const { symbol, description, bound, signal, fix, warns } = row.limit;
    const severity = warns || !isSure ? 'warning' : 'error';
    // A few short cycles in a row settle what the first of them leaves in doubt.
    if (!isSure && row.broken) return;
    this.findings.report(this.ruleOf(row.limit), severity, Math.max(startPs, endPs), () => ({
      text:
        `${description} (${symbol}): got ${formatTime(gapPs)}, expected ` +
        `at ${bound === 'max' ? 'most' : 'least'} ${formatTime(row.limitPs)}` +
        `${warns === 'unconfirmed' ? ' (an unconfirmed figure)' : ''}. ` +
        (isSure ? fix : cannotTell(this.resolutionPs)),
      sincePs: Math.min(startPs, endPs),
      signal,
    }));
  }

  private setWorst(row: Row, worstPs: number): void {
    this.memory?.forget();
    row.worstPs = worstPs;
    this.clock[slotOf(row.index, Field.notable)] = margin(row, worstPs) < 0 ? row.limitPs : worstPs;
  }

  private learn(key: number, before: number, after: number, buses: number): Step {
    return (this.steps[key] = this.compiled.compile({ before, after, buses, mode: this.mode }));
  }

  private row(id: string): Row {
    const row = this.rows.find(({ limit }) => limitId(limit) === id);
    if (row) return row;
    const known = this.table.limits.map(limitId).join(', ');
    throw new RangeError(`${this.table.chip} has no timing limit "${id}". It has ${known}.`);
  }

  private ruleOf(limit: Limit): string {
    return `${this.table.chip}/${limitId(limit)}`;
  }

  private slot(index: number): number {
    return this.clock[index] ?? NaN;
  }
}

/**
 * Intervals that join end to start share their edges, so their sum is no less exact than one of
 * them. Edges that may be simultaneous can fall a whole step apart, in either order.
 */
function isSurelyBroken(row: Row, startPs: number, endPs: number, stepPs: number): boolean {
  row.missedPs = (startPs === row.missEndPs ? row.missedPs : 0) - margin(row, endPs - startPs);
  row.missEndPs = endPs;
  return row.limitPs === 0 ? row.missedPs > stepPs : row.missedPs >= stepPs;
}

function cannotTell(stepPs: number): string {
  return `Samples ${formatTime(stepPs)} apart cannot show whether it is really broken. Record at a higher rate.`;
}

function margin({ limit, limitPs }: Row, gapPs: number): number {
  return limit.bound === 'max' ? limitPs - gapPs : gapPs - limitPs;
}

import { COLUMN_COMMAND, LEVEL, ROW_COMMAND, WRITE_COMMAND } from '../contract/index.js';
import { Cycles } from './cycles.js';

/** How the contract is to be applied to a recording. */
export interface PortStart {
  /** Absent if the clock does not run. */
  readonly periodPs: number | undefined;
  readonly resetLevel: 0 | 1;
  /** The first cycle in which LCD_CTRL is known to be idle. */
  readonly fromPs: number | undefined;
  readonly beginsMidway: boolean;
  /** The design may have seen the inputs that change at an edge at that very edge. */
  readonly mayRace: boolean;
}

const ENOUGH_EVENTS = 32;
const MEASURED_CYCLES = 1024;
/** With no request, no strobe and no data for this long, no operation is under way. */
const QUIET_CYCLES = 8;
const { RESET_L, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR, LCD_RS, LCD_DATA } = LEVEL;

/** Reads the start of a recording for the clock's period, the reset's polarity and an idle cycle. */
export class PortSurvey extends Cycles {
  done = false;
  private readonly periods: number[] = [];
  /** By the level of the reset pin: strobes and DONEs, and when that level first ended. */
  private readonly events: [number, number] = [0, 0];
  private readonly releasePs: [number, number] = [Infinity, Infinity];
  private readonly was = { reset: NaN, active: true, done: false, asked: false };
  private firstReset = NaN;
  private cycles = 0;
  private quiet = 0;
  private beginsWithData = false;
  private requestPs = Infinity;
  private latest = { ps: -Infinity, cycle: -Infinity, onEdge: false };
  private readonly recentPs: number[] = [];
  /** Known once the outputs first do something. */
  private first?: { activePs: number; idlePs: number; askedPs: number; mayRace: boolean };
  private afterDonePs = Infinity;

  result(): PortStart {
    const { first = { idlePs: this.requestPs, activePs: Infinity, askedPs: -Infinity } } = this;
    const releasePs = this.releasePs[this.resetLevel];
    const knownPs = releasePs <= first.activePs ? releasePs : first.idlePs;
    const idlePs = knownPs < Infinity ? knownPs : Math.min(releasePs, this.afterDonePs);
    // Without LCD_Init_Done, a request may have had to wait for it: begin at the one that was served.
    const fromPs = this.wiring.has('LCD_Init_Done') ? idlePs : Math.max(idlePs, first.askedPs);
    return {
      periodPs: this.period(),
      resetLevel: this.resetLevel,
      fromPs: fromPs < Infinity ? fromPs : undefined,
      beginsMidway: knownPs === Infinity && this.first !== undefined,
      mayRace: this.first?.mayRace ?? false,
    };
  }

  protected cycle(startPs: number, endPs: number): void {
    const { was, values } = this;
    if (this.cycles++ === 0) this.beginsWithData = values[LCD_DATA] !== 0;
    else if (this.periods.length < MEASURED_CYCLES) this.periods.push(endPs - startPs);
    const reset = this.unknown[RESET_L] === 0 ? (values[RESET_L] ?? 0) : NaN;
    const done = this.is(LEVEL.DONE_CURSOR, 1) || this.is(LEVEL.DONE_COLOUR, 1);
    const active = done || this.isStrobing;
    if (Number.isNaN(this.firstReset)) this.firstReset = reset;
    for (const level of [0, 1] as const) {
      if (reset === level && active && !was.active) this.events[level]++;
      if (was.reset === level && reset === 1 - level)
        this.releasePs[level] = Math.min(this.releasePs[level], startPs);
    }
    if (was.done && !done) this.afterDonePs = Math.min(this.afterDonePs, startPs);
    if (!this.first) this.awaitActivity(startPs, active, done);
    was.reset = reset;
    was.active = active;
    was.done = done;
    this.done = this.events[0] + this.events[1] >= ENOUGH_EVENTS && this.afterDonePs < Infinity;
  }

  private awaitActivity(startPs: number, active: boolean, done: boolean): void {
    const { values, was, recentPs } = this;
    const isReady = this.is(LCD_Init_Done, 1);
    const asked = isReady && (this.is(OP_SETCURSOR, 1) || this.is(OP_DRAWCOLOUR, 1));
    const wasQuiet = this.quiet >= QUIET_CYCLES;
    if (asked && !was.asked) this.latest = { ...this.latest, ps: startPs, cycle: this.cycles };
    if (asked) this.requestPs = Math.min(this.requestPs, startPs);
    if (!active) {
      const next = this.levels.values;
      if (this.requestPs === Infinity && values[LCD_DATA] === 0) this.quiet++;
      if (!isReady) this.quiet = QUIET_CYCLES;
      if (!asked) this.latest.onEdge = next[OP_SETCURSOR] === 1 || next[OP_DRAWCOLOUR] === 1;
      if (recentPs.push(startPs) > 2) recentPs.shift();
      was.asked = asked;
      return;
    }
    const byte = (values[LCD_DATA] ?? 0) & 0xff;
    const opens =
      values[LCD_RS] === 0
        ? byte !== ROW_COMMAND
        : (byte === COLUMN_COMMAND || byte === WRITE_COMMAND) && !this.beginsWithData;
    const isServed = this.requestPs < Infinity && opens && !done && this.cycles > 1;
    this.first = {
      activePs: startPs,
      idlePs: wasQuiet || isServed ? Math.min(this.requestPs, startPs) : Infinity,
      askedPs: was.asked ? Math.max(this.latest.ps, recentPs[0] ?? -Infinity) : this.latest.ps,
      mayRace: this.latest.onEdge && this.cycles - this.latest.cycle <= 1,
    };
  }

  /** The design works while its reset is not active. If it never works, a reset comes first. */
  private get resetLevel(): 0 | 1 {
    const [low, high] = this.events;
    if (low !== high) return low > high ? 1 : 0;
    const first = this.firstReset === 1 ? 1 : 0;
    return this.releasePs[first] < Infinity ? first : first === 1 ? 0 : 1;
  }

  /** Rounded or sampled edges make the periods differ: this is the longest that fits them. */
  private period(): number | undefined {
    const sorted = this.periods.toSorted((a, b) => a - b);
    const median = sorted[sorted.length >> 1];
    if (median === undefined) return undefined;
    const usual = sorted.filter((periodPs) => Math.abs(periodPs - median) <= median / 2);
    const spreadPs = (usual.at(-1) ?? 0) - (usual[0] ?? 0);
    return Math.ceil(usual.reduce((sum, periodPs) => sum + periodPs, spreadPs) / usual.length);
  }
}

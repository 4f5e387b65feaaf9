import type { TraceClock } from '../../waves/trace.js';
import { withCommas } from '../../waves/wording.js';
import { Traps } from '../run/index.js';
import { LEVEL, PATIENCE_CLOCKS, PortMonitor, WORD_CLOCKS, WORD_PS } from '../contract/index.js';
import type { Findings } from '../findings.js';
import { CLOCK, Cycles } from './cycles.js';
import type { Wiring } from './find-pins.js';
import type { Selection } from './scan.js';

export interface ContractPlan {
  readonly wiring: Wiring;
  readonly periodPs: number;
  /** The times are only sample numbers, so a word need only last its four clocks. */
  readonly isNominal: boolean;
  readonly resetLevel: 0 | 1;
  readonly fromPs: number;
  /** An input that changes at an edge is seen by that edge, not by the next. */
  readonly inputsLead: boolean;
}

/** An operation that is silent this long when the recording ends has probably hung. */
const SUSPICIOUS_CLOCKS = 32;
const { RESET_L, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR, NUM_PIX, LCD_RS, LCD_DATA } = LEVEL;
const { DONE_CURSOR, DONE_COLOUR, LCD_CS_N, LCD_WR_N } = LEVEL;
const { CONTROL_UNDEFINED, RS_UNDEFINED, DATA_UNDEFINED } = LEVEL;

/** Shows LCD_CTRL's recorded ports to the contract, cycle by cycle, and its requests to the traps. */
export class ContractReplay extends Cycles {
  readonly operations = { cursor: 0, draw: 0 };
  /** Periods that are far from the one that the contract was told. */
  oddCycles = 0;
  private readonly monitor: PortMonitor;
  private readonly traps: Traps;
  private phase: 'idle' | 'cursor' | 'draw' | 'busy' = 'idle';
  private nowPs = 0;
  private silent = 0;
  private firstEdgePs = NaN;
  private isSteady = true;

  constructor(
    private readonly plan: ContractPlan,
    selection: Selection,
    private readonly findings: Findings,
  ) {
    super(plan.wiring, selection);
    this.monitor = new PortMonitor(
      plan.isNominal ? WORD_PS / WORD_CLOCKS : plan.periodPs,
      findings,
    );
    this.traps = new Traps(findings, () => this.nowPs);
    this.forgetCursor();
  }

  /** The clock, if every edge is where a diagram would draw it. */
  get clock(): TraceClock | undefined {
    const { periodPs } = this.plan;
    const originPs = this.firstEdgePs % periodPs;
    return this.isSteady ? { name: 'CLK', periodPs, originPs } : undefined;
  }

  /** Says whether the recording ends inside an operation. */
  finish(): boolean {
    if (!this.monitor.isBusy()) return false;
    if (this.silent >= SUSPICIOUS_CLOCKS) {
      this.findings.report('check/unfinished', 'warning', this.nowPs, () => ({
        text: `got no word and no DONE in the recording's last ${withCommas(this.silent)} clocks, expected the operation to end. It may have hung: ${withCommas(PATIENCE_CLOCKS)} such clocks would make that an error.`,
        signal: 'LCD_WR_N',
      }));
    }
    return true;
  }

  protected cycle(startPs: number, endPs: number): void {
    const { periodPs, fromPs, inputsLead, resetLevel } = this.plan;
    if (Number.isNaN(this.firstEdgePs)) this.firstEdgePs = endPs;
    else if (endPs - startPs !== periodPs) this.noteOddCycle(endPs - startPs);
    if (inputsLead ? endPs < fromPs : startPs < fromPs) return;
    this.nowPs = startPs;
    let inReset = this.is(RESET_L, resetLevel);
    if (inputsLead) inReset &&= this.levels.values[RESET_L] === resetLevel;
    if (this.resetChanges >= 2 && !inReset) this.pulseReset(startPs);
    this.sample(inReset);
    this.judge(startPs);
  }

  private noteOddCycle(lengthPs: number): void {
    this.isSteady = false;
    if (Math.abs(lengthPs - this.plan.periodPs) > this.plan.periodPs / 2) this.oddCycles++;
  }

  private sample(inReset: boolean): void {
    const { values, unknown } = this;
    const { levels } = this.monitor;
    const inputs = this.plan.inputsLead ? this.levels.values : values;
    levels[RESET_L] = inReset ? 0 : 1;
    for (let slot = LCD_Init_Done; slot <= NUM_PIX; slot++) levels[slot] = inputs[slot] ?? 0;
    for (let slot = NUM_PIX + 1; slot < CLOCK; slot++) levels[slot] = values[slot] ?? 0;
    const [select, write] = [unknown[LCD_CS_N] ?? 0, unknown[LCD_WR_N] ?? 0];
    if (select) levels[LCD_CS_N] = 1;
    if (write) levels[LCD_WR_N] = 1;
    levels[CONTROL_UNDEFINED] =
      select | write | (unknown[DONE_CURSOR] ?? 0) | (unknown[DONE_COLOUR] ?? 0);
    levels[RS_UNDEFINED] = unknown[LCD_RS] ?? 0;
    levels[DATA_UNDEFINED] = unknown[LCD_DATA] === 0 ? 0 : 1;
  }

  /** A reset between two edges, as a cycle of its own. */
  private pulseReset(startPs: number): void {
    const { levels } = this.monitor;
    levels[RESET_L] = levels[DONE_CURSOR] = levels[DONE_COLOUR] = levels[CONTROL_UNDEFINED] = 0;
    levels[LCD_CS_N] = levels[LCD_WR_N] = 1;
    this.judge(startPs);
  }

  private judge(startPs: number): void {
    const { levels } = this.monitor;
    this.monitor.advance(1, startPs);
    this.silent = this.phase === 'idle' || levels[LCD_WR_N] === 0 ? 0 : this.silent + 1;
    if (levels[RESET_L] === 0) {
      if (this.phase !== 'idle') this.forgetCursor();
      this.phase = 'idle';
    } else if (this.phase === 'idle') {
      if (levels[LCD_Init_Done] === 0) return;
      if (levels[OP_SETCURSOR] === 1) this.phase = 'cursor';
      else if (levels[OP_DRAWCOLOUR] === 1) this.phase = 'draw';
    } else {
      if (this.phase !== 'busy') this.takeOperands(this.phase, levels);
      this.phase = levels[DONE_CURSOR] === 1 || levels[DONE_COLOUR] === 1 ? 'idle' : 'busy';
    }
  }

  private takeOperands(kind: 'cursor' | 'draw', levels: Int32Array): void {
    const at = (slot: number): number => levels[slot] ?? 0;
    this.operations[kind]++;
    this.traps.inspect(
      kind === 'cursor'
        ? { kind, x: at(LEVEL.XCOL), y: at(LEVEL.YROW) }
        : { kind, colour: at(LEVEL.RGB), count: at(NUM_PIX) },
    );
  }

  private forgetCursor(): void {
    this.traps.inspect({ kind: 'drive', inputs: {}, cycles: 0 });
  }
}

import { Runner } from '../engine/index.js';
import type { Findings } from '../findings.js';
import { CompiledMonitor, monitorFor, type Outcome } from './compiled-monitor.js';
import { MONITOR_INPUTS } from './context.js';
import type { Monitor } from './monitor.js';
import type { OperandHistory } from './operand-history.js';
import { PATIENCE_CLOCKS } from './rules.js';

type Name = 'RESET_L' | keyof typeof MONITOR_INPUTS;

/** Where each port, and each flag for undefined outputs, is in `PortMonitor.levels`. */
export const LEVEL = Object.fromEntries(
  ['RESET_L', ...Object.keys(MONITOR_INPUTS)].map((name, slot) => [name, slot]),
) as Readonly<Record<Name, number>>;

const compiled = new WeakMap<Monitor, CompiledMonitor>();
const RANK: readonly Outcome[] = ['goes on', 'finished', 'abandoned', 'hangs'];

/** The contract for a design that runs elsewhere: it is told the ports' levels, cycle by cycle. */
export class PortMonitor {
  /** Set these, each within its width, before `advance`. An undefined strobe counts as high. */
  readonly levels: Int32Array;
  private readonly monitor: CompiledMonitor;
  private readonly runner: Runner;
  private readonly history: OperandHistory;
  private outcome: Outcome = 'goes on';
  private startPs = 0;

  constructor(
    private readonly periodPs: number,
    findings: Findings,
    patience: number = PATIENCE_CLOCKS,
  ) {
    const source = monitorFor({ periodPs, patience });
    this.monitor = compiled.get(source) ?? new CompiledMonitor(source.module, source);
    compiled.set(source, this.monitor);
    this.levels = this.monitor.program.powerUp();
    this.history = this.monitor.historyOf(this.levels);
    this.runner = new Runner(this.monitor.paths([]), this.levels, (cycle) => {
      this.note(
        this.monitor.judge(
          this.levels,
          findings,
          this.startPs + cycle * periodPs,
          periodPs,
          this.history,
        ),
      );
      return false;
    });
  }

  /** Judges `cycles` cycles with these levels, from `startPs`. Gives the gravest outcome in them. */
  advance(cycles: number, startPs: number): Outcome {
    const { runner } = this;
    this.outcome = 'goes on';
    for (let done = 0; done < cycles;) {
      this.history.note();
      this.startPs = startPs + done * this.periodPs;
      done += runner.run(cycles - done);
      if (runner.stopped) this.note('finished');
      runner.clearLog();
    }
    return this.outcome;
  }

  isBusy(): boolean {
    return this.monitor.isBusy(this.levels);
  }

  private note(outcome: Outcome): void {
    if (RANK.indexOf(outcome) > RANK.indexOf(this.outcome)) this.outcome = outcome;
  }
}

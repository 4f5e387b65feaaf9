import { BURST, createLog, LOG_REASON, TRAPPED, UNTIL, type Loop } from '../engine/loop.js';
import type { Findings } from '../findings.js';
import { CompiledMonitor, monitorFor, type Outcome } from './compiled-monitor.js';
import { MONITOR_INPUTS } from './context.js';
import type { Monitor } from './monitor.js';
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
  private readonly loop: Loop;
  private readonly log = createLog(0);

  constructor(
    private readonly periodPs: number,
    private readonly findings: Findings,
  ) {
    const source = monitorFor({ periodPs, patience: PATIENCE_CLOCKS });
    this.monitor = compiled.get(source) ?? new CompiledMonitor(source.module, source);
    compiled.set(source, this.monitor);
    this.levels = this.monitor.program.powerUp();
    this.loop = this.monitor.loop([]);
  }

  /** Judges `cycles` cycles with these levels, from `startPs`. Gives the gravest outcome in them. */
  advance(cycles: number, startPs: number): Outcome {
    const { levels, log, monitor, periodPs } = this;
    let outcome: Outcome = 'goes on';
    for (let done = 0; done < cycles;) {
      done += this.loop(levels, log, Math.min(cycles - done, BURST));
      let latest: Outcome = log[LOG_REASON] === UNTIL ? 'finished' : 'goes on';
      if (log[LOG_REASON] === TRAPPED) {
        latest = monitor.judge(levels, this.findings, startPs + done++ * periodPs, periodPs);
        monitor.program.clock(levels);
      }
      if (latest !== outcome && RANK.indexOf(latest) > RANK.indexOf(outcome)) outcome = latest;
    }
    return outcome;
  }

  isBusy(): boolean {
    return this.monitor.isBusy(this.levels);
  }
}

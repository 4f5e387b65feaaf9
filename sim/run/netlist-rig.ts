import type { Signal } from '../../rtl/index.js';
import { CS_N, IDLE, WR_N } from '../chips/index.js';
import type { OperandHistory } from '../contract/index.js';
import { LOG_END, LOG_ROWS, Probe, Runner, signalNamed } from '../engine/index.js';
import type { Harness } from './harness.js';
import { FIRST_CYCLE, PORT, type Rig, type RigOptions } from './rig.js';

const PROGRESS_CYCLES = 2 ** 22;

/** All that a new rig needs to go on from where another was. */
export interface RigState {
  readonly values: Int32Array;
  readonly cycle: number;
  readonly abandoned: boolean;
  readonly bus: number;
}

/** Runs a design that is written in the language, on the engine. */
export class NetlistRig implements Rig {
  readonly ports: Int32Array;
  cycle = FIRST_CYCLE;
  halted = false;
  abandoned = false;
  private readonly history: OperandHistory;
  private runner: Runner;
  private probe: Probe | undefined;
  /** The cycle at which the log begins. */
  private logStart = FIRST_CYCLE;
  /** The next cycle at which something other than simulating has to be done. */
  private checkpoint = FIRST_CYCLE;
  /** Whether LT24Setup passes the logged cycles on, and the last levels that the panel saw. */
  private passes = 0;
  private bus = IDLE;

  constructor(
    private readonly harness: Harness,
    private readonly options: RigOptions,
    from?: RigState,
  ) {
    this.ports = from?.values.slice() ?? harness.program.powerUp();
    if (from) {
      this.cycle = this.logStart = from.cycle;
      this.abandoned = from.abandoned;
      this.bus = from.bus;
    }
    this.history = harness.historyOf(this.ports);
    this.runner = this.runnerFor([harness.bus]);
  }

  advance(cycles: number): boolean {
    const passes = (this.ports[PORT.RESET_L] ?? 0) & (this.ports[PORT.LCD_Init_Done] ?? 0);
    if (passes !== this.passes) this.flush();
    this.passes = passes;
    this.history.note();
    for (let left = cycles; left > 0;) {
      if (this.cycle >= this.checkpoint) this.passCheckpoint();
      if (this.halted) return true;
      const { runner } = this;
      const done = runner.run(Math.min(left, this.checkpoint - this.cycle) | 0);
      this.cycle += done;
      left -= done;
      if (runner.isFull) this.flush();
      if (runner.stopped) return true;
    }
    return false;
  }

  isBusy(): boolean {
    return this.harness.isBusy(this.ports);
  }

  flush(): void {
    if (this.probe) this.probe.drain(this.runner.log, this.logStart);
    else this.drivePanel(this.runner.log);
    this.runner.clearLog();
    this.logStart = this.cycle;
  }

  /** Brings the panel up to date too, so that it can be saved alongside. */
  save(): RigState {
    this.flush();
    const { cycle, abandoned, bus } = this;
    return { values: this.ports.slice(), cycle, abandoned, bus };
  }

  private runnerFor(watch: readonly Signal[]): Runner {
    const { harness, ports, options } = this;
    const { findings, periodPs } = options;
    return new Runner(harness.paths(watch), ports, (cycle) => {
      const timePs = (this.logStart + cycle) * periodPs;
      const outcome = harness.judge(ports, findings, timePs, periodPs, this.history);
      this.halted ||= outcome === 'hangs';
      this.abandoned ||= outcome === 'abandoned';
      return outcome !== 'goes on';
    });
  }

  private passCheckpoint(): void {
    const { probe, lastCycle = Infinity, onProgress, periodPs } = this.options;
    const { harness, cycle } = this;
    if (cycle >= lastCycle) this.halted = true;
    if (cycle > 0) onProgress?.(cycle);
    if (probe && !this.probe && cycle >= probe.fromCycle) {
      const watch = probe.signals.map(({ name }) =>
        harness.ofDesign(signalNamed(harness.design, name)),
      );
      this.flush();
      this.runner = this.runnerFor(watch);
      this.probe = new Probe(watch.length, probe.sink, periodPs);
    }
    const probeStart = probe && !this.probe ? probe.fromCycle : Infinity;
    this.checkpoint = Math.min(cycle + PROGRESS_CYCLES, lastCycle, probeStart);
  }

  /**
   * LT24Setup passes the bus on only once it has raised LCD_Init_Done. Otherwise, and in reset, it
   * holds the strobes high and the rest still. Its register delays all four signals alike and so
   * changes no interval: it is left out, so that the panel's times are those of the diagram.
   */
  private drivePanel(log: Int32Array): void {
    const { panel, periodPs } = this.options;
    let end = log[LOG_END] ?? 0;
    if (!panel || end === LOG_ROWS) return;
    if (!this.passes) {
      log[LOG_ROWS + 1] = this.bus | CS_N | WR_N;
      end = LOG_ROWS + 2;
    }
    panel.driveRows({
      rows: log,
      first: LOG_ROWS,
      end,
      originPs: this.logStart * periodPs,
      periodPs,
    });
    this.bus = log[end - 1] ?? IDLE;
  }
}

import type { Signal } from '../../rtl/index.js';
import type { Chip } from '../chips/chip.js';
import { CS_N, RD_N, RESET_N, RS, WR_N } from '../chips/ili9341/pins.js';
import {
  BURST,
  createLog,
  LOG_END,
  LOG_REASON,
  LOG_ROWS,
  RAN_OUT,
  TRAPPED,
} from '../engine/loop.js';
import type { Loop } from '../engine/loop.js';
import { Probe, signalNamed } from '../engine/probe.js';
import type { Harness } from './harness.js';
import { FIRST_CYCLE, PORT, type Rig, type RigOptions } from './rig.js';

const PROGRESS_CYCLES = 2 ** 20;
const BUS_CONTROL = CS_N | WR_N | RS;
const DATA_SHIFT = 3;

/** What is being logged, and where the log goes. */
interface Tap {
  readonly loop: Loop;
  /** Where the watched signals are, for the cycles that the loop does not take. */
  readonly slots: readonly number[];
  readonly log: Int32Array;
  readonly probe?: Probe;
}

/** Runs a design that is written in the language, on the engine. */
export class NetlistRig implements Rig {
  readonly ports: Int32Array;
  cycle = FIRST_CYCLE;
  halted = false;
  abandoned = false;
  private tap: Tap;
  /** The next cycle at which something other than simulating has to be done. */
  private checkpoint = FIRST_CYCLE;
  private bus = BUS_CONTROL;

  constructor(
    private readonly harness: Harness,
    private readonly options: RigOptions,
  ) {
    this.ports = harness.program.powerUp();
    this.tap = this.tapOf([harness.bus]);
  }

  advance(cycles: number): boolean {
    const end = this.cycle + cycles;
    while (this.cycle < end) {
      if (this.cycle >= this.checkpoint) this.passCheckpoint();
      if (this.halted) return true;
      const { loop, log } = this.tap;
      const burst = Math.min(end - this.cycle, this.checkpoint - this.cycle, BURST);
      this.drain(loop(this.ports, log, burst | 0));
      const reason = log[LOG_REASON];
      if (reason === TRAPPED ? this.inspectCycle() : reason !== RAN_OUT) return true;
    }
    return false;
  }

  isBusy(): boolean {
    return this.harness.isBusy(this.ports);
  }

  private tapOf(watch: readonly Signal[]): Tap {
    const slots = watch.map((signal) => this.harness.program.slot(signal));
    return { loop: this.harness.loop(watch), slots, log: createLog(watch.length) };
  }

  private passCheckpoint(): void {
    const { probe, lastCycle = Infinity, onProgress, periodPs } = this.options;
    const { harness, cycle } = this;
    if (cycle >= lastCycle) this.halted = true;
    if (cycle > 0) onProgress?.(cycle);
    if (probe && !this.tap.probe && cycle >= probe.fromCycle) {
      const watch = probe.signals.map(({ name }) =>
        harness.ofDesign(signalNamed(harness.design, name)),
      );
      this.tap = { ...this.tapOf(watch), probe: new Probe(watch.length, probe.sink, periodPs) };
    }
    const probeStart = probe && !this.tap.probe ? probe.fromCycle : Infinity;
    this.checkpoint = Math.min(cycle + PROGRESS_CYCLES, lastCycle, probeStart);
  }

  /** Takes a cycle with an alarm slowly, to report it. Says whether it ends an operation. */
  private inspectCycle(): boolean {
    const { harness, ports, tap } = this;
    const { findings, periodPs } = this.options;
    const outcome = harness.judge(ports, findings, this.cycle * periodPs, periodPs);
    this.halted ||= outcome === 'hangs';
    this.abandoned ||= outcome === 'abandoned';
    let end = LOG_ROWS;
    tap.log[end++] = 0;
    for (const slot of tap.slots) tap.log[end++] = ports[slot] ?? 0;
    tap.log[LOG_END] = end;
    harness.program.clock(ports);
    this.drain(1);
    return outcome !== 'goes on';
  }

  private drain(cycles: number): void {
    const { log, probe } = this.tap;
    if (probe) probe.drain(log, this.cycle);
    else if (this.options.panel) this.drivePanel(this.options.panel, log);
    this.cycle += cycles;
  }

  /**
   * LT24Setup passes the bus on only once it has raised LCD_Init_Done. Otherwise, and in reset, it
   * holds the strobes high and the rest still. Its register delays all four signals alike and so
   * changes no interval: it is left out, so that the panel's times are those of the diagram.
   */
  private drivePanel(panel: Chip, log: Int32Array): void {
    const passes = this.ports[PORT.RESET_L] === 1 && this.ports[PORT.LCD_Init_Done] === 1;
    const { periodPs } = this.options;
    const end = log[LOG_END] ?? 0;
    let { bus } = this;
    for (let row = LOG_ROWS; row < end; row += 2) {
      const next = passes ? (log[row + 1] ?? 0) : bus | CS_N | WR_N;
      if (next === bus) continue;
      bus = next;
      const timePs = (this.cycle + (log[row] ?? 0)) * periodPs;
      panel.drive(timePs, (bus & BUS_CONTROL) | RD_N | RESET_N, bus >> DATA_SHIFT);
    }
    this.bus = bus;
  }
}

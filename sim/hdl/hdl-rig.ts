import type { Level } from '../../waves/trace.js';
import { FIRST_CYCLE, PORT, type Rig, type RigOptions } from '../bench/rig.js';
import { CS_N, RD_N, RESET_N, RS, WR_N } from '../chips/ili9341/pins.js';
import { LEVEL, PortMonitor } from '../contract/port-monitor.js';
import { HalfCycles } from './half-cycles.js';
import { CONTROL_PORTS, REQUEST_PORTS, SimulatorFailure, type Device } from './protocol.js';

const REQUEST_CYCLES = 2 ** 14;
const PROGRESS_CYCLES = 2 ** 17;
const TOKEN = /d([01xz]{16})|c([01xz]{5})|([msrv])|(\.+)|\*(\d+),/g;
const FIXES = {
  crash: 'Mend what the simulator names.',
  stuck: 'Look for a loop with no way out, a process with no wait, or logic that feeds itself.',
};

/** Runs a user's HDL in its simulator, and shows what it did to the contract and the panel. */
export class HdlRig implements Rig {
  readonly ports: Int32Array;
  cycle = FIRST_CYCLE;
  halted = false;
  abandoned = false;
  private readonly monitor: PortMonitor;
  private readonly traced: Level[] = [];
  private data = 'x'.repeat(16);
  private control = 'x'.repeat(CONTROL_PORTS.length);
  private bus = { control: CS_N | WR_N | RS, data: 0 };
  private readonly halves: HalfCycles;
  private movedAtHalf = '';

  constructor(
    private readonly device: Device,
    private readonly options: RigOptions,
  ) {
    this.monitor = new PortMonitor(options.periodPs, options.findings);
    // The inputs come first in both, in the same order.
    this.ports = this.monitor.levels;
    this.halves = new HalfCycles(this.ports, options.findings);
  }

  advance(cycles: number): boolean {
    const { lastCycle = Infinity, onProgress } = this.options;
    const end = this.cycle + cycles;
    while (this.cycle < end) {
      this.halted ||= this.cycle >= lastCycle;
      if (this.halted) return true;
      const before = this.cycle;
      const finished = this.request(Math.min(end - before, lastCycle - before, REQUEST_CYCLES));
      if (before > 0 && before % PROGRESS_CYCLES > this.cycle % PROGRESS_CYCLES)
        onProgress?.(this.cycle);
      if (finished) return true;
    }
    return false;
  }

  isBusy(): boolean {
    return this.monitor.isBusy();
  }

  flush(): void {
    // Each answer is passed on as it comes.
  }

  private request(cycles: number): boolean {
    try {
      const timePs = this.cycle * this.options.periodPs;
      const finished = this.replay(this.device.run(cycles, this.ports));
      for (const said of this.device.takeAssertions()) {
        this.options.findings.report('hdl/assertion', 'warning', timePs, () => ({
          text: `an assertion of the design failed, in this cycle or soon after: ${said}`,
        }));
      }
      return finished;
    } catch (error) {
      if (!(error instanceof SimulatorFailure)) throw error;
      this.replay(error.partial);
      // The cycle of the failure counts, and is not before 0, so that there is one to draw.
      this.cycle = Math.max(0, this.cycle);
      this.trace(1);
      this.options.findings.report(
        `hdl/${error.kind}`,
        'error',
        this.cycle * this.options.periodPs,
        () => ({
          text: `${error.message} That was in this cycle or soon after. ${FIXES[error.kind]}`,
        }),
      );
      this.cycle++;
      return (this.halted = true);
    }
  }

  private replay(answer: string): boolean {
    let finished = false;
    for (const [, data, control, half, dots, count] of answer.matchAll(TOKEN)) {
      if (this.halted) break;
      if (data) this.takeData(data);
      else if (control) this.takeControl(control);
      else if (half) this.movedAtHalf += half;
      else if (this.pass(dots?.length ?? Number(count))) finished = true;
    }
    return finished;
  }

  private takeData(data: string): void {
    this.data = data;
    this.ports[LEVEL.LCD_DATA] = parseInt(data.replace(/[xz]/g, '0'), 2);
    this.ports[LEVEL.DATA_UNDEFINED] = Number(/[xz]/.test(data));
  }

  private takeControl(control: string): void {
    const { ports } = this;
    this.control = control;
    ports[LEVEL.CONTROL_UNDEFINED] = 0;
    CONTROL_PORTS.forEach((port, at) => {
      const isUndefined = control.charAt(at) > '1';
      ports[LEVEL[port]] = isUndefined
        ? Number(!port.startsWith('DONE'))
        : Number(control[at] === '1');
      if (port === 'LCD_RS') ports[LEVEL.RS_UNDEFINED] = Number(isUndefined);
      else if (isUndefined) ports[LEVEL.CONTROL_UNDEFINED] = 1;
    });
  }

  /** Some cycles with the same levels. Says whether an operation ended in them. */
  private pass(cycles: number): boolean {
    if (cycles === 0) return false;
    const timePs = this.cycle * this.options.periodPs;
    const outcome = this.monitor.advance(cycles, timePs);
    this.halves.watch(this.movedAtHalf, cycles, timePs);
    this.movedAtHalf = '';
    this.drivePanel(timePs);
    this.trace(cycles);
    this.halted = outcome === 'hangs';
    this.abandoned ||= outcome === 'abandoned';
    this.cycle += cycles;
    return outcome !== 'goes on';
  }

  /** As in the engine's rig, LT24Setup parks the bus during reset and initialisation. */
  private drivePanel(timePs: number): void {
    const { ports, bus } = this;
    if (ports[PORT.RESET_L] === 1 && ports[PORT.LCD_Init_Done] === 1) {
      bus.control =
        (ports[LEVEL.LCD_CS_N] ? CS_N : 0) |
        (ports[LEVEL.LCD_WR_N] ? WR_N : 0) |
        (ports[LEVEL.LCD_RS] ? RS : 0);
      bus.data = ports[LEVEL.LCD_DATA] ?? 0;
    } else {
      bus.control |= CS_N | WR_N;
    }
    this.options.panel?.drive(timePs, bus.control | RD_N | RESET_N, bus.data);
  }

  private trace(cycles: number): void {
    const { probe, periodPs } = this.options;
    if (!probe || this.cycle + cycles <= probe.fromCycle) return;
    probe.signals.forEach(({ name }, index) => {
      const level = this.levelOf(name);
      if (level === this.traced[index]) return;
      this.traced[index] = level;
      probe.sink.change(Math.max(this.cycle, probe.fromCycle) * periodPs, index, level);
    });
  }

  private levelOf(name: string): Level {
    const input = REQUEST_PORTS.findIndex((port) => port === name);
    if (input >= 0) return this.ports[input] ?? 0;
    const bits =
      name === 'LCD_DATA'
        ? this.data
        : this.control.charAt(CONTROL_PORTS.findIndex((port) => port === name));
    return /[xz]/.test(bits) ? bits : parseInt(bits, 2);
  }
}

import {
  describeInversion,
  FIRST_CYCLE,
  HDL_DIFFERS,
  PORT,
  STROBE_POLARITY,
  type ImportedDesign,
  type Rig,
  type RigOptions,
} from '../run/index.js';
import { LEVEL, PortMonitor } from '../contract/index.js';
import { DiagnosedFindings, type Diagnosis } from './diagnosis.js';
import { HalfCycles } from './half-cycles.js';
import { Observers } from './observers.js';
import { Outputs } from './outputs.js';
import { SimulatorFailure, type Device } from './protocol.js';
import { Twin } from './twin.js';
import { CRASH_ON_ZERO, ZeroDraw } from './zero-draw.js';

const REQUEST_CYCLES = 2 ** 14;
const PROGRESS_CYCLES = 2 ** 17;
const TOKEN = /d([01xz]{16})|c([01xz]{5})|([msrvpq])|(\.+)|\*(\d+),/g;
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
  private readonly observers: Observers;
  private readonly outputs: Outputs;
  private readonly zeroDraw = new ZeroDraw();
  /** None from a crash that NUM_PIX = 0 caused until the next reset. */
  private device: Device | undefined;
  private readonly halves: HalfCycles;
  private movedAtHalf = '';
  private twin: Twin | undefined;

  constructor(
    private readonly powerUp: () => Device,
    private readonly options: RigOptions,
    private readonly diagnosis: Diagnosis,
    private readonly netlist?: ImportedDesign,
  ) {
    this.twin = netlist && new Twin(netlist);
    const undefinedAs = (port: string): string[] => this.outputs.undefinedAs(port);
    const findings = new DiagnosedFindings(options.findings, diagnosis.causes, undefinedAs);
    this.device = powerUp();
    this.monitor = new PortMonitor(options.periodPs, findings);
    // The inputs come first in both, in the same order.
    this.ports = this.monitor.levels;
    this.halves = new HalfCycles(this.ports, options.findings);
    this.outputs = new Outputs(this.ports, diagnosis.inverted);
    this.observers = new Observers(this.ports, this.outputs, options);
    for (const { rule, text, port } of diagnosis.silent)
      options.findings.report(rule, 'error', 0, () => ({ text, signal: port }));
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
    return this.device !== undefined && this.monitor.isBusy();
  }

  flush(): void {
    // Each answer is passed on as it comes.
  }

  private request(cycles: number): boolean {
    const { ports, zeroDraw } = this;
    const start = this.cycle;
    if (!this.device && ports[PORT.RESET_L] === 1) {
      this.observers.trace(this.cycle, cycles);
      this.cycle += cycles;
      return false;
    }
    zeroDraw.begin(ports);
    try {
      this.device ??= this.restart();
      const finished = this.replay(this.device.run(cycles, ports));
      for (const said of this.device.takeAssertions()) {
        this.options.findings.report(
          'hdl/assertion',
          'warning',
          start * this.options.periodPs,
          () => ({
            text: `an assertion of the design failed, in this cycle or soon after: ${said}`,
          }),
        );
      }
      if (finished) zeroDraw.end();
      else zeroDraw.passed(this.cycle - start);
      return finished;
    } catch (error) {
      if (!(error instanceof SimulatorFailure)) throw error;
      this.replay(error.partial);
      this.fail(error);
      return true;
    }
  }

  /** The reset that follows may be of one clock, and a design is promised two at power-up. */
  private restart(): Device {
    const device = this.powerUp();
    device.run(1, this.ports);
    this.twin = this.netlist && new Twin(this.netlist);
    this.twin?.follow(this.ports, this.outputs, 1, false);
    return device;
  }

  private fail({ kind, message }: SimulatorFailure): void {
    const { findings, periodPs } = this.options;
    // The cycle of the failure counts, and is not before 0, so that there is one to draw.
    this.cycle = Math.max(0, this.cycle);
    this.observers.trace(this.cycle, 1);
    const timePs = this.cycle++ * periodPs;
    if (kind === 'crash' && this.zeroDraw.isUnderWay) {
      findings.report(CRASH_ON_ZERO, 'warning', timePs, () => ({
        text: `a draw with NUM_PIX = 0 takes a value out of its range, or otherwise stops the simulator. ${message} Such a draw is unspecified, so the design is started again. Test for 0 first, or count in a type that wraps.`,
        signal: 'NUM_PIX',
      }));
      [this.device, this.abandoned] = [undefined, true];
      return;
    }
    findings.report(`hdl/${kind}`, 'error', timePs, () => ({
      text: `${message} That was in this cycle or soon after. ${FIXES[kind]}`,
    }));
    this.halted = true;
  }

  private replay(answer: string): boolean {
    let finished = false;
    for (const [, data, control, half, dots, count] of answer.matchAll(TOKEN)) {
      if (this.halted) break;
      if (data) this.outputs.takeData(data);
      else if (control) this.outputs.takeControl(control);
      else if (half) this.movedAtHalf += half;
      else if (this.pass(dots?.length ?? Number(count))) finished = true;
    }
    return finished;
  }

  /** Some cycles with the same levels. Says whether an operation ended in them. */
  private pass(cycles: number): boolean {
    if (cycles === 0) return false;
    // Until the first edge in reset, a register may hold anything.
    const parted = this.twin?.follow(this.ports, this.outputs, cycles, this.cycle > FIRST_CYCLE);
    if (parted) {
      const { after, ...occurrence } = parted;
      const timePs = (this.cycle + after) * this.options.periodPs;
      this.options.findings.report(HDL_DIFFERS, 'warning', timePs, () => occurrence);
    }
    const unseen = this.halves.watch(this.movedAtHalf, cycles, this.cycle * this.options.periodPs);
    this.movedAtHalf = '';
    if (unseen.length === 0) return this.judge(cycles);
    // The pulse is an error already. Taken as a whole clock, it is not also a missing word or DONE.
    this.outputs.toggle(unseen);
    const finished = this.judge(1);
    this.outputs.toggle(unseen);
    return (cycles > 1 && !this.halted && this.judge(cycles - 1)) || finished;
  }

  private judge(cycles: number): boolean {
    const { findings, periodPs } = this.options;
    const { inverted } = this.diagnosis;
    const timePs = this.cycle * periodPs;
    if (this.cycle >= 0 && inverted.some((strobe) => this.ports[LEVEL[strobe]] === 0))
      findings.report(STROBE_POLARITY, 'error', timePs, () => describeInversion(inverted));
    const outcome = this.monitor.advance(cycles, timePs);
    this.observers.drivePanel(timePs);
    this.observers.trace(this.cycle, cycles);
    this.halted = outcome === 'hangs';
    this.abandoned ||= outcome === 'abandoned';
    this.cycle += cycles;
    return outcome !== 'goes on';
  }
}

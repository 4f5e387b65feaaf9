import { withPowerUp } from '../../rtl/analysis/power-up.js';
import type { Module } from '../../rtl/language/module.js';
import { CLOCK_NAME } from '../../rtl/language/netlist.js';
import { TraceRecorder } from '../../waves/recorder.js';
import type { Trace } from '../../waves/trace.js';
import { periodOf, type Clock } from '../clock.js';
import { InputError } from '../input-error.js';
import { PathMap } from './path-map.js';
import { Runner } from './runner.js';
import { describeSignal, Probe, signalNamed } from './probe.js';
import { Program } from './program.js';

export interface SimulatorOptions {
  readonly clock?: Clock;
  /** The signals to record, by name or path. Without any, memory stays flat. */
  readonly trace?: readonly string[] | 'all';
  /** Values by name for registers that are unknown at power-up, as in imported HDL. Others are 0. */
  readonly powerUp?: Readonly<Record<string, number>>;
  /** @internal */
  readonly eager?: boolean;
}

/**
 * Simulates any module, cycle by cycle. Inputs that are set hold from the current cycle on, and
 * `get` gives a signal's value in the current cycle, just before the edge that ends it.
 */
export class Simulator {
  private readonly program: Program;
  private readonly values: Int32Array;
  private readonly runner: Runner;
  private readonly recorder: TraceRecorder;
  private readonly probe: Probe;
  private readonly periodPs: number;
  private settled = false;
  private completed = 0;

  constructor(
    private readonly design: Module,
    options: SimulatorOptions = {},
  ) {
    const { clock, trace = [], powerUp, eager } = options;
    const watch = trace === 'all' ? design.signals : trace.map((name) => signalNamed(design, name));
    this.periodPs = periodOf(clock);
    this.program = Program.of(powerUp ? withPowerUp(design, powerUp) : design);
    this.values = this.program.powerUp();
    this.runner = new Runner(new PathMap(this.program, { watch }, eager), this.values);
    const traceClock = { name: CLOCK_NAME, periodPs: this.periodPs, originPs: 0 };
    this.recorder = new TraceRecorder(watch.map(describeSignal), traceClock);
    this.probe = new Probe(watch.length, this.recorder, this.periodPs);
  }

  /** The number of the current cycle, from 0. */
  get cycle(): number {
    return this.completed;
  }

  /** Sets inputs by name. RESET_L starts high, and the others 0. */
  set(inputs: Readonly<Record<string, number>>): this {
    for (const [name, value] of Object.entries(inputs)) {
      const signal = signalNamed(this.design, name);
      if (!this.program.circuit.inputs.includes(signal)) {
        throw new InputError(`${signal.name} is not an input of ${this.design.name}.`);
      }
      if (!Number.isInteger(value) || value < 0 || value >= 2 ** signal.width) {
        throw new InputError(`${value} does not fit ${signal.name}, of width ${signal.width}.`);
      }
      this.values[this.program.slot(signal)] = value;
      this.settled = false;
    }
    return this;
  }

  get(name: string): number {
    if (!this.settled) this.program.settle(this.values);
    this.settled = true;
    return this.program.read(this.values, signalNamed(this.design, name));
  }

  /** The name of an FSM's current state. */
  state(name: string = 'STATE'): string {
    const label = signalNamed(this.design, name).labels?.[this.get(name)];
    if (label === undefined) throw new InputError(`${name} is not an FSM.`);
    return label;
  }

  step(cycles: number = 1): this {
    if (!Number.isSafeInteger(cycles) || cycles < 0) {
      throw new InputError(`Cannot step ${cycles} cycles. Give a whole number, 0 or more.`);
    }
    const end = this.completed + cycles;
    while (this.completed < end) {
      const done = this.runner.run(end - this.completed);
      this.probe.drain(this.runner.log, this.completed);
      this.runner.clearLog();
      this.completed += done;
    }
    this.settled = false;
    return this;
  }

  /** The recorded signals over the cycles completed so far. */
  trace(): Trace {
    return this.recorder.finish(0, this.completed * this.periodPs);
  }
}

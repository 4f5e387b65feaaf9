import { computeAll } from '../../rtl/analysis/compute.js';
import { concat, defineModule, DesignError, LCD_CTRL_PORTS } from '../../rtl/index.js';
import type { Module, Signal } from '../../rtl/index.js';
import type { Check, MonitorOptions, Read } from '../contract/context.js';
import { buildMonitor, type Monitor } from '../contract/monitor.js';
import { compileLoop, type Loop } from '../engine/loop.js';
import { signalNamed } from '../engine/probe.js';
import { Program } from '../engine/program.js';

const ALL_DEFINED = { CONTROL_UNDEFINED: 0, RS_UNDEFINED: 0, DATA_UNDEFINED: 0 };
const monitors = new Map<string, Monitor>();
const harnesses = new WeakMap<Module, Map<string, Harness>>();

/** A design and the contract's monitor as one circuit, compiled. */
export class Harness {
  readonly module: Module;
  readonly program: Program;
  /** Each check with the slot of its wire. */
  readonly checks: readonly { readonly check: Check; readonly slot: number }[];
  /** The four bus signals in one value: LCD_DATA, then LCD_RS, LCD_WR_N and LCD_CS_N in bit 0. */
  readonly bus: Signal;
  private readonly loops = new Map<string, Loop>();
  private readonly byPath: ReadonlyMap<string, Signal>;

  /** Property tests make thousands of runs, so a design is compiled once for each clock. */
  static of(design: Module, options: MonitorOptions): Harness {
    const key = `${options.periodPs} ${options.patience}`;
    const monitor = monitors.get(key) ?? buildMonitor(options);
    monitors.set(key, monitor);
    const known = harnesses.get(design) ?? new Map<string, Harness>();
    harnesses.set(design, known);
    const harness = known.get(key) ?? new Harness(design, monitor);
    known.set(key, harness);
    return harness;
  }

  private constructor(
    readonly design: Module,
    readonly monitor: Monitor,
  ) {
    checkPorts(design);
    this.module = defineModule('bench', LCD_CTRL_PORTS, (m, io) => {
      m.instance('design', design, io);
      m.instance('contract', monitor.module, { ...io, ...ALL_DEFINED });
      m.define('BUS', concat(io.LCD_DATA, io.LCD_RS, io.LCD_WR_N, io.LCD_CS_N));
    });
    this.program = Program.of(this.module);
    this.byPath = new Map(this.module.signals.map((signal) => [signal.path.join('.'), signal]));
    this.checks = monitor.checks.map((check) => ({
      check,
      slot: this.program.slot(this.ofMonitor(check.name)),
    }));
    this.bus = signalNamed(this.module, 'BUS');
  }

  /** The harness's copy of a signal of the design. */
  ofDesign({ path }: Signal): Signal {
    return this.inside('design', path.join('.'));
  }

  /** The harness's copy of a signal of the monitor. */
  ofMonitor(name: string): Signal {
    return this.inside('contract', name);
  }

  /** Lets a check's message read the monitor in settled `values`. */
  reader(values: Int32Array): Read {
    return (expr) =>
      computeAll(expr, ({ name }) => values[this.program.slot(this.ofMonitor(name))] ?? 0);
  }

  /** A loop that stops at the end of each operation, and before each cycle with an alarm. */
  loop(watch: readonly Signal[]): Loop {
    const key = watch.map(({ name }) => name).join();
    const [until, trap] = [this.ofMonitor('FINISHED'), this.ofMonitor('ALARM')];
    const loop = this.loops.get(key) ?? compileLoop(this.program, { watch, until, trap });
    this.loops.set(key, loop);
    return loop;
  }

  /** A connected port is the harness's own signal, and has no instance in its path. */
  private inside(instance: string, path: string): Signal {
    return this.byPath.get(`${instance}.${path}`) ?? signalNamed(this.module, path);
  }
}

/** A design may have outputs of its own, but otherwise it needs LCD_CTRL's ports exactly. */
export function checkPorts(design: Module): void {
  const fail = (cause: string, signal: Signal = design.reset): never => {
    throw new DesignError(`${design.name} is not an LCD_CTRL: ${cause}`, signal.origin);
  };
  for (const direction of ['inputs', 'outputs'] as const) {
    for (const [name, width] of Object.entries(LCD_CTRL_PORTS[direction])) {
      const port = design[direction].find((signal) => signal.name === name);
      if (!port) fail(`${name} is not among its ${direction}. Use LCD_CTRL_PORTS as its ports.`);
      else if (port.width !== width) fail(`${name} has ${port.width} bits, not ${width}.`, port);
    }
  }
  const extra = design.inputs.find(({ name }) => !(name in LCD_CTRL_PORTS.inputs));
  if (extra) fail(`nothing would drive its input ${extra.name}. Remove it.`, extra);
}

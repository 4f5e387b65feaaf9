import { concat, constant, defineModule, DesignError, LCD_CTRL_PORTS } from '../../rtl/index.js';
import type { Module, Signal } from '../../rtl/index.js';
import {
  CompiledMonitor,
  monitorFor,
  type Monitor,
  type MonitorOptions,
} from '../contract/index.js';
import { signalNamed } from '../engine/index.js';

const ALL_DEFINED = { CONTROL_UNDEFINED: 0, RS_UNDEFINED: 0, DATA_UNDEFINED: 0 };
const harnesses = new WeakMap<Module, Map<Monitor, Harness>>();

/** A design and the contract's monitor as one circuit, compiled. */
export class Harness extends CompiledMonitor {
  /** The panel's pins in one value, as `Ili9341.driveRows` takes them. Reset and read stay high. */
  readonly bus: Signal;

  /** Property tests make thousands of runs, so a design is compiled once for each clock. */
  static of(design: Module, options: MonitorOptions): Harness {
    const monitor = monitorFor(options);
    const known = harnesses.get(design) ?? new Map<Monitor, Harness>();
    harnesses.set(design, known);
    const harness = known.get(monitor) ?? new Harness(design, monitor);
    known.set(monitor, harness);
    return harness;
  }

  private constructor(
    readonly design: Module,
    monitor: Monitor,
  ) {
    checkPorts(design);
    const bench = defineModule('bench', LCD_CTRL_PORTS, (m, io) => {
      // A design may have such a flag among its outputs.
      const flags = m.instance('design', design, io);
      m.instance('contract', monitor.module, { ...io, ...ALL_DEFINED, ...flags });
      m.define('BUS', concat(io.LCD_DATA, constant(0b11, 2), io.LCD_RS, io.LCD_WR_N, io.LCD_CS_N));
    });
    super(bench, monitor);
    this.bus = signalNamed(bench, 'BUS');
  }

  /** The harness's copy of a signal of the design. */
  ofDesign({ path }: Signal): Signal {
    return this.inside('design', path.join('.'));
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

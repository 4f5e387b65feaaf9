import { toCircuit, type Circuit } from '../../rtl/analysis/circuit.js';
import { Terms } from '../../rtl/analysis/terms.js';
import type { Signal } from '../../rtl/language/expr.js';
import type { Netlist } from '../../rtl/language/netlist.js';
import { compileFunction, Emitter } from './javascript.js';

type Phase = (values: Int32Array) => void;

/** Registers up to this wide count as control, like the states of FSMs. */
const CONTROL_WIDTH = 3;
const MOST_SWITCHES = 30;

const programs = new WeakMap<Netlist, Program>();

/** A netlist compiled to the two phases of a clock cycle, over one array with every value. */
export class Program {
  readonly circuit: Circuit;
  /** Computes every wire, and what each flip-flop will take, from inputs and flip-flops. */
  readonly settle: Phase;
  /** The rising edge: all flip-flops take what `settle` computed for them. */
  readonly clock: Phase;
  /** The flip-flops and the one-bit inputs whose values paths are specialised for. */
  readonly control: readonly Signal[];
  readonly switches: readonly Signal[];
  /** Equal for two states exactly when their control registers are. */
  readonly controlKey: (values: Int32Array) => string;
  readonly switchLevels: (values: Int32Array) => number;
  private readonly slots = new Map<Signal, number>();

  static of(netlist: Netlist): Program {
    const program = programs.get(netlist) ?? new Program(netlist);
    programs.set(netlist, program);
    return program;
  }

  private constructor(netlist: Netlist) {
    this.circuit = toCircuit(netlist);
    const { inputs, flipFlops, wires } = this.circuit;
    for (const signal of [...inputs, ...flipFlops.map(({ stored }) => stored), ...wires.keys()]) {
      this.slots.set(signal, this.slots.size);
    }
    const cell = (signal: Signal): string => `v[${this.slot(signal)}]`;
    const pending = (index: number): string => `v[${this.slots.size + index}]`;
    const expand = new Terms().expand(this.circuit, () => undefined);
    const emitter = new Emitter(cell);
    const stores = [
      ...[...wires.keys()].map((wire) => `${cell(wire)} = ${emitter.value(expand(wire))};`),
      ...flipFlops.map(({ next }, at) => `${pending(at)} = ${emitter.value(expand(next))};`),
    ];
    const edge = flipFlops.map(({ stored }, at) => `${cell(stored)} = ${pending(at)};`);
    this.settle = compileFunction(['v'], [...emitter.lines, ...stores]) as Phase;
    this.clock = compileFunction(['v'], edge) as Phase;

    this.control = flipFlops
      .map(({ stored }) => stored)
      .filter(({ labels, width }) => labels ?? width <= CONTROL_WIDTH);
    this.switches = inputs.filter(({ width }) => width === 1).slice(0, MOST_SWITCHES);
    const key = `return String.fromCharCode(${this.control.map(cell).join()});`;
    const levels = `return ${this.switches.map((input, bit) => `${cell(input)} << ${bit}`).join(' | ')};`;
    this.controlKey = compileFunction(['v'], [key]) as Program['controlKey'];
    this.switchLevels = compileFunction(['v'], [levels]) as Program['switchLevels'];
  }

  slot(signal: Signal): number {
    const slot = this.slots.get(signal);
    if (slot === undefined) throw new Error(`${signal.name} is not a signal of this design.`);
    return slot;
  }

  read(values: Int32Array, signal: Signal): number {
    return (values[this.slot(signal)] ?? 0) >>> 0;
  }

  /** The values at power-up: registers as after reset, RESET_L high, other inputs 0. */
  powerUp(): Int32Array {
    const values = new Int32Array(this.slots.size + this.circuit.flipFlops.length);
    values[0] = 1;
    for (const { stored, initial } of this.circuit.flipFlops) values[this.slot(stored)] = initial;
    return values;
  }
}

import { toCircuit, type Circuit } from '../../rtl/analysis/circuit.js';
import { Terms } from '../../rtl/analysis/terms.js';
import type { Expr, Signal } from '../../rtl/language/expr.js';
import type { Netlist } from '../../rtl/language/netlist.js';
import { controlCandidates, type Candidates } from './control.js';
import { compileFunction } from './javascript.js';
import { compileSteps, compileStores, type Phase } from './settle.js';

const MOST_SWITCHES = 30;

const programs = new WeakMap<Netlist, Program>();

/** A netlist compiled to the two phases of a clock cycle, over one array with every value. */
export class Program {
  readonly circuit: Circuit;
  /** Computes every wire, and what each flip-flop will take, from inputs and flip-flops. */
  readonly settle: Phase;
  /** The rising edge: all flip-flops take what `settle` computed for them. */
  readonly clock: Phase;
  /** The flip-flops and the one-bit inputs whose values paths may be specialised for. */
  readonly candidates: Candidates;
  readonly switches: readonly Signal[];
  /** The number of terms in a cycle. */
  readonly size: number;
  readonly switchLevels: (values: Int32Array) => number;
  private readonly slots = new Map<Signal, number>();
  /** The slots in which `settle` stores each term. */
  private readonly stores = new Map<Expr, number[]>();
  private length = 0;

  static of(netlist: Netlist): Program {
    const program = programs.get(netlist) ?? new Program(netlist);
    programs.set(netlist, program);
    return program;
  }

  private constructor(netlist: Netlist) {
    this.circuit = toCircuit(netlist);
    const { inputs, flipFlops, wires, banks, writes } = this.circuit;
    for (const signal of [...inputs, ...flipFlops.map(({ stored }) => stored), ...wires.keys()]) {
      this.slots.set(signal, this.length++);
    }
    const cell = (signal: Signal): string => `v[${this.slot(signal)}]`;
    const terms = new Terms();
    const expand = terms.expand(this.circuit, () => undefined);
    const { stores } = this;
    const store = (expr: Expr, slot: number = this.length++): string => {
      const term = expand(expr);
      if (!stores.get(term)?.push(slot)) stores.set(term, [slot]);
      return `v[${slot}]`;
    };
    for (const wire of wires.keys()) store(wire, this.slot(wire));
    const edge = flipFlops.map(({ stored, next }) => `${cell(stored)} = ${store(next)};`);
    for (const bank of banks.filter(({ isConstant }) => !isConstant)) {
      this.slots.set(bank, this.length);
      this.length += bank.depth;
    }
    for (const { bank, when, address, value } of writes) {
      edge.push(`if (${store(when)}) v[${this.slot(bank)} + ${store(address)}] = ${store(value)};`);
    }
    this.settle = compileStores(stores, (signal) => this.slot(signal));
    this.clock = compileSteps(edge);
    this.size = terms.size;

    this.candidates = controlCandidates(this.circuit);
    this.switches = inputs.filter(({ width }) => width === 1).slice(0, MOST_SWITCHES);
    const levels = `return ${this.switches.map((input, bit) => `${cell(input)} << ${bit}`).join(' | ')};`;
    this.switchLevels = compileFunction(['v'], [levels]) as Program['switchLevels'];
  }

  /** As `settle`, but of the wires it computes only these. */
  settleOnly(wanted: readonly Signal[]): Phase {
    const unwanted = new Set([...this.circuit.wires.keys()].map((wire) => this.slot(wire)));
    for (const signal of wanted) unwanted.delete(this.slot(signal));
    const kept = [...this.stores]
      .map(([term, slots]) => [term, slots.filter((slot) => !unwanted.has(slot))] as const)
      .filter(([, slots]) => slots.length > 0);
    return compileStores(new Map(kept), (signal) => this.slot(signal));
  }

  slot(signal: Signal): number {
    const slot = this.slots.get(signal);
    if (slot === undefined) throw new Error(`${signal.name} is not a signal of this design.`);
    return slot;
  }

  read(values: Int32Array, signal: Signal): number {
    return (values[this.slot(signal)] ?? 0) >>> 0;
  }

  /** The values at power-up: initial values, with 0 for unknown ones, RESET_L high, other inputs 0. */
  powerUp(): Int32Array {
    const values = new Int32Array(this.length);
    values[0] = 1;
    for (const { stored, initial } of this.circuit.flipFlops) values[this.slot(stored)] = initial;
    for (const bank of this.circuit.banks) {
      if (!bank.isConstant) values.set(bank.initial, this.slot(bank));
    }
    return values;
  }
}

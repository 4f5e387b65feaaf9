import type { Circuit, FlipFlop } from '../../../rtl/analysis/circuit.js';
import type { Terms } from '../../../rtl/analysis/terms.js';
import { any, type Expr, type Signal } from '../../../rtl/index.js';
import { labelled } from '../../../rtl/language/labels.js';
import type { Harness } from '../../run/index.js';
import { CONTRACT_RULES, type RuleId } from '../../contract/index.js';
import { compileFunction, Emitter, type Program } from '../../engine/index.js';
import { USUAL, type Assumption } from './assumption.js';
import { registersBehind, type Register } from './registers.js';
import { ENDINGS } from './verdicts.js';

/** Something that can be true in a cycle: a rule is broken, or an FSM is in some state. */
export interface Goal {
  readonly name: string;
  readonly condition: Expr;
  /** The same for the engine, in settled values. */
  readonly holds: (values: Int32Array) => boolean;
}

/** One clock cycle with some of its inputs and flip-flops given as terms. */
export interface Cycle {
  /** The value of any of the circuit's expressions in this cycle. */
  readonly value: (expr: Expr) => Expr;
  /** What each flip-flop stores after it. */
  readonly next: Map<Signal, Expr>;
}

/** A design with the contract's monitor, seen as a transition system. */
export class System {
  readonly program: Program;
  readonly circuit: Circuit;
  /** What the flip-flops store. */
  readonly stored: readonly Signal[];
  /** The flip-flops that may power up as anything. */
  readonly unknown: readonly FlipFlop[];
  /** The assumption on the inputs. It restricts nothing else. */
  readonly assumed: Expr;
  /** The same for the engine, in settled values. */
  readonly allows: (values: Int32Array) => number;
  readonly busy: Signal;
  readonly violations: readonly (Goal & { readonly name: RuleId })[];
  /** What a proof that is not empty leaves possible: each state of the design, and both DONEs. */
  readonly covers: readonly Goal[];
  /** The flip-flops that can affect a rule or a cover. */
  readonly registers: readonly Register[];
  private readonly alarm: Signal;

  constructor(
    readonly harness: Harness,
    readonly assumption: Assumption = USUAL,
  ) {
    this.program = harness.program;
    this.circuit = this.program.circuit;
    this.stored = this.circuit.flipFlops.map(({ stored }) => stored);
    this.unknown = this.circuit.flipFlops.filter(({ isUnknown }) => isUnknown);
    this.assumed = assumption.condition(harness);
    const emitter = new Emitter((signal) => `v[${this.program.slot(signal)}]`);
    const answer = `return ${emitter.value(this.assumed)};`;
    this.allows = compileFunction(['v'], [...emitter.lines, answer]) as System['allows'];
    this.busy = harness.ofMonitor('PENDING');
    this.alarm = harness.ofMonitor('ALARM');
    this.violations = (Object.keys(CONTRACT_RULES) as RuleId[]).map((name) => {
      const checks = harness.checks.filter(({ check }) => check.rule === name);
      const condition = any(...checks.map(({ check }) => harness.ofMonitor(check.name)));
      return { name, condition, holds: (values) => checks.some(({ slot }) => values[slot] === 1) };
    });
    const machines = harness.design.signals.filter(({ labels }) => labels);
    this.covers = [
      ...machines.flatMap((machine) =>
        labelled(machine.labels).map(([code, label]) =>
          this.equals(
            machines.length > 1 ? `${machine.name}.${label}` : label,
            harness.ofDesign(machine),
            code,
          ),
        ),
      ),
      ...ENDINGS.map((port) => this.equals(port, harness.ofMonitor(port), 1)),
    ];
    const goals = [...this.violations, ...this.covers].map(({ condition }) => condition);
    this.registers = registersBehind(this.circuit, [this.assumed, ...goals]);
  }

  /** What a register of the monitor stores. */
  storedByMonitor(name: string): Signal | undefined {
    const signal = this.harness.ofMonitor(name);
    return this.circuit.flipFlops.find(({ visible }) => visible === signal)?.stored;
  }

  isOfDesign({ path }: Signal): boolean {
    return path[0] !== 'contract';
  }

  /** Whatever `given` leaves out stays an unknown. */
  cycle(terms: Terms, given: ReadonlyMap<Signal, Expr>): Cycle {
    const value = terms.expand(this.circuit, (leaf) => given.get(leaf));
    return {
      value,
      next: new Map(this.circuit.flipFlops.map(({ stored, next }) => [stored, value(next)])),
    };
  }

  /** Rewrites an expression over flip-flops for the state in which they store `state`. */
  inState(terms: Terms, state: ReadonlyMap<Signal, Expr>, expr: Expr): Expr {
    return terms.expand(this.circuit, (leaf) => state.get(leaf))(expr);
  }

  /** The rules that settled `values` break. */
  brokenIn(values: Int32Array): Goal[] {
    return this.read(values, this.alarm)
      ? this.violations.filter((goal) => goal.holds(values))
      : [];
  }

  read(values: Int32Array, signal: Signal): number {
    return this.program.read(values, signal);
  }

  private equals(name: string, signal: Signal, level: number): Goal {
    const slot = this.program.slot(signal);
    return { name, condition: signal.eq(level), holds: (values) => values[slot] === (level | 0) };
  }
}

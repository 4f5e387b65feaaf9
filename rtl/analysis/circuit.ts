import { constant, Expr, Signal } from '../language/expr.js';
import type { Fsm, Netlist, Register } from '../language/netlist.js';
import { any, ifElse, select } from '../language/operators.js';
import { orderAssignments } from '../language/validate.js';
import { lowerMemories, type Bank, type Write } from './memories.js';

export interface FlipFlop {
  /** What is stored. The design's own signal is a wire that shows it, or the reset value. */
  readonly stored: Signal;
  readonly visible: Signal;
  readonly initial: number;
  /** It may power up as anything. `initial` is then 0. */
  readonly isUnknown: boolean;
  readonly next: Expr;
}

/** A netlist reduced to flip-flops and logic: no FSMs, no parts, and reset spelt out as logic. */
export interface Circuit {
  /** RESET_L first. */
  readonly inputs: readonly Signal[];
  readonly flipFlops: readonly FlipFlop[];
  /** Every signal of the netlist that is no input, each after the wires it reads. */
  readonly wires: ReadonlyMap<Signal, Expr>;
  readonly banks: readonly Bank[];
  readonly writes: readonly Write[];
}

export function toCircuit(design: Netlist): Circuit {
  const { netlist, banks, writes } = lowerMemories(design);
  const flipFlops: FlipFlop[] = [];
  const wires = new Map<Signal, Expr>();
  const store = (
    register: Pick<Register, 'target' | 'resetValue' | 'initial'>,
    next: Expr,
  ): void => {
    const { target: visible, resetValue, initial = resetValue ?? 0 } = register;
    const isUnknown = initial === 'unknown';
    const stored = new Signal(visible.path, visible.width, visible.origin);
    stored.name = `${visible.name}.q`;
    stored.labels = visible.labels;
    const unlessReset = (value: Expr): Expr =>
      resetValue === undefined ? value : ifElse(netlist.reset, value, resetValue);
    wires.set(visible, unlessReset(stored));
    flipFlops.push({
      stored,
      visible,
      initial: isUnknown ? 0 : initial,
      isUnknown,
      next: unlessReset(next),
    });
  };

  for (const statement of netlist.statements) {
    if (statement.kind === 'register') {
      store(statement, nextValue(statement));
    } else if (statement.kind === 'fsm') {
      store({ target: statement.target, resetValue: 0 }, nextState(statement));
      for (const { signal, active } of statement.outputs) {
        const asserted = isAsserted(statement, signal);
        wires.set(signal, active === 1 ? asserted : asserted.not());
      }
    }
  }
  for (const { target, value } of orderAssignments(netlist)) wires.set(target, value);
  return { inputs: [netlist.reset, ...netlist.inputs], flipFlops, wires, banks, writes };
}

function firstThatHolds(cases: readonly { when?: Expr; value: Expr }[], fallback: Expr): Expr {
  return cases.reduceRight(
    (rest, { when, value }) => (when ? ifElse(when, value, rest) : value),
    fallback,
  );
}

export function nextValue({ target, updates }: Register): Expr {
  return firstThatHolds(updates, target);
}

function nextState({ target, states }: Fsm): Expr {
  const codes = new Map(states.map(({ name }, index) => [name, index]));
  const code = (name: string): Expr => constant(codes.get(name) ?? 0, target.width);
  const choices = Array.from({ length: 2 ** target.width }, (_, index) => {
    const transitions = states[index]?.transitions ?? [];
    const cases = transitions.map(({ when, to }) => ({ when, value: code(to) }));
    return firstThatHolds(cases, constant(0, target.width));
  });
  return select(target, choices);
}

function isAsserted({ target, states }: Fsm, signal: Signal): Expr {
  return any(
    ...states.flatMap(({ asserts }, at) => (asserts.includes(signal) ? target.eq(at) : [])),
  );
}

import type { Circuit } from '../../rtl/analysis/circuit.js';
import type { Expr, Signal } from '../../rtl/language/expr.js';
import { compileFunction } from './javascript.js';

/** Registers up to this wide count as control, like the states of FSMs. */
const CONTROL_WIDTH = 3;
const MOST_REGISTERS = 256;
/** A wider one is control for as long as it has taken no more values than this. */
const STATE_VALUES = 256;
const COUNTER_VALUES = 20;
const COUNTING = ['add', 'sub', 'mul'];

/** Flip-flops that may be control, each with the most values that it may take and still be. */
export type Candidates = ReadonlyMap<Signal, number>;

/**
 * The flip-flops for whose values paths are specialised. Any choice gives the same results, and
 * only the speed differs.
 */
export class Control {
  readonly registers: readonly Signal[];
  /** Equal for two states exactly when their control registers are. */
  readonly keyOf: (values: Int32Array) => string;
  private readonly onTrial: { signal: Signal; slot: number; room: number; seen: Set<number> }[];

  constructor(
    private readonly candidates: Candidates,
    private readonly slot: (signal: Signal) => number,
  ) {
    this.registers = [...candidates.keys()];
    const units = this.registers.flatMap((signal) => {
      const cell = `v[${slot(signal)}]`;
      return signal.width > 16 ? [cell, `${cell} >>> 16`] : [cell];
    });
    const key = `return String.fromCharCode(${units.join()});`;
    this.keyOf = compileFunction(['v'], [key]) as Control['keyOf'];
    this.onTrial = [...candidates]
      .filter(([, room]) => room < Infinity)
      .map(([signal, room]) => ({ signal, slot: slot(signal), room, seen: new Set() }));
  }

  /** Notes a new state. Gives a narrower choice if a register has turned out to hold a number. */
  after(values: Int32Array): Control {
    const numbers = this.onTrial.filter(
      ({ slot, room, seen }) => seen.add(values[slot] ?? 0).size > room,
    );
    if (numbers.length === 0) return this;
    const rest = new Map(this.candidates);
    for (const { signal } of numbers) rest.delete(signal);
    return new Control(rest, this.slot);
  }
}

/**
 * Besides narrow and labelled registers, those that act as states do: they steer other logic, and
 * no data flows into them. An `integer` index or a one-hot vector is such a register.
 */
export function controlCandidates({ inputs, flipFlops, wires, banks }: Circuit): Candidates {
  const sources = new Map<Expr, Expr>(wires);
  for (const { stored, next } of flipFlops) sources.set(stored, next);
  const inputsOf = (node: Expr): readonly Expr[] => {
    const source = sources.get(node);
    return source ? [source] : node.args;
  };
  const valuesOf = (node: Expr): readonly Expr[] => {
    if (node.op === 'eq' || node.op === 'lt') return [];
    return node.op === 'select'
      ? node.args.slice(1)
      : inputsOf(node).slice(0, node.op === 'read' ? 1 : undefined);
  };
  const nodes = [...reach(sources.keys(), inputsOf)];
  const users = new Map<Expr, Expr[]>(nodes.map((node) => [node, []]));
  for (const node of nodes) for (const value of valuesOf(node)) users.get(value)?.push(node);
  const downstream = (roots: Iterable<Expr>): Set<Expr> =>
    reach(roots, (node) => users.get(node) ?? []);

  const data = downstream([...inputs.filter(({ width }) => width > 1), ...banks]);
  const counted = downstream(nodes.filter(({ op }) => COUNTING.includes(op)));
  const steering = reach(nodes.flatMap(steersOf), valuesOf);
  const roomFor = (stored: Signal): number => {
    if (stored.labels ?? stored.width <= CONTROL_WIDTH) return Infinity;
    if (data.has(stored) || !steering.has(stored)) return 0;
    return counted.has(stored) ? COUNTER_VALUES : STATE_VALUES;
  };
  const chosen = flipFlops.map(({ stored }) => [stored, roomFor(stored)] as const);
  return new Map(chosen.filter(([, room]) => room > 0).slice(0, MOST_REGISTERS));
}

function steersOf({ op, args }: Expr): readonly Expr[] {
  if (op === 'eq' || op === 'lt') return args;
  return op === 'select' ? args.slice(0, 1) : op === 'read' ? args.slice(1) : [];
}

function reach(roots: Iterable<Expr>, step: (node: Expr) => readonly Expr[]): Set<Expr> {
  const seen = new Set(roots);
  for (const node of seen) for (const next of step(node)) seen.add(next);
  return seen;
}

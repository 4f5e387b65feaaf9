import type { Origin } from './design-error.js';
import { Expr, type Signal } from './expr.js';
import { isSignal } from './print.js';
import { walk } from './walk.js';

export const CLOCK_NAME = 'CLK';
export const RESET_NAME = 'RESET_L';

export type PartKind = 'register' | 'counter' | 'mux' | 'decoder';

interface Described {
  /** The instances that hold the statement, outermost first. */
  readonly scope: readonly string[];
  readonly origin: Origin;
}

export interface Assignment extends Described {
  readonly kind: 'assignment';
  readonly target: Signal;
  readonly value: Expr;
  /** The part this belongs to; a decoder has one assignment for each output. */
  readonly part?: { readonly kind: PartKind; readonly name: string };
}

export interface Update {
  /** Absent: at every clock edge. */
  readonly when?: Expr;
  readonly value: Expr;
  /** What a drawing calls this input of the part, such as `load` or `clear`. */
  readonly action?: string;
}

/** At each rising edge the first update whose condition holds is taken; with none, it holds. */
export interface Register extends Described {
  readonly kind: 'register';
  readonly target: Signal;
  /** Forced while RESET_L is low. Absent: reset leaves the register alone. */
  readonly resetValue?: number;
  /** At power-up. Absent: its reset value, or else 0. */
  readonly initial?: number | 'unknown';
  readonly updates: readonly Update[];
  readonly part: PartKind;
}

export interface Transition<Name extends string = string> {
  /** Absent in a state's last transition, and only there. */
  readonly when?: Expr;
  readonly to: Name;
}

export interface State {
  readonly name: string;
  readonly asserts: readonly Signal[];
  /** The first whose condition holds is taken. */
  readonly transitions: readonly Transition[];
}

/** A Moore machine. `target` holds the index of the state, and reset leads to the first. */
export interface Fsm extends Described {
  readonly kind: 'fsm';
  readonly target: Signal;
  readonly states: readonly State[];
  /** Each is at `active` in the states that assert it, and at the other level elsewhere. */
  readonly outputs: readonly { readonly signal: Signal; readonly active: 0 | 1 }[];
}

export const MAX_DEPTH = 2 ** 20;

export interface WritePort {
  readonly when: Expr;
  /** Of any width. */
  readonly address: Expr;
  readonly value: Expr;
}

/**
 * Words as wide as `target`, read at once by `new Expr('read', width, [target, address])`. Past the
 * last word, a read gives 0 and a write does nothing. Reset leaves it alone. `target` is among the
 * netlist's signals, and by itself shows word 0.
 */
export interface Memory extends Described {
  readonly kind: 'memory';
  readonly target: Signal;
  readonly depth: number;
  /** The words at power-up, from address 0. Those left out are 0. */
  readonly initial?: readonly number[] | 'unknown';
  /** All write at the rising edge. Where two meet at one address, the first wins. A ROM has none. */
  readonly writes: readonly WritePort[];
}

export type Statement = Assignment | Register | Fsm | Memory;

/** A design as plain data, with nested modules copied in. It has one clock, which is implicit. */
export interface Netlist {
  readonly name: string;
  /** RESET_L: asynchronous and active low. It is not among `inputs`. */
  readonly reset: Signal;
  readonly inputs: readonly Signal[];
  readonly outputs: readonly Signal[];
  /** Every signal, ports and reset included. */
  readonly signals: readonly Signal[];
  readonly statements: readonly Statement[];
}

export function drivenBy(statement: Statement): Signal[] {
  const outputs = statement.kind === 'fsm' ? statement.outputs.map(({ signal }) => signal) : [];
  return [statement.target, ...outputs];
}

/** The expressions that a statement evaluates. */
export function readBy(statement: Statement): Expr[] {
  switch (statement.kind) {
    case 'assignment':
      return [statement.value];
    case 'register':
      return statement.updates.flatMap(({ when, value }) => (when ? [when, value] : [value]));
    case 'memory':
      return statement.writes.flatMap(({ when, address, value }) => [when, address, value]);
    case 'fsm':
      return statement.states.flatMap(({ transitions }) =>
        transitions.flatMap((t) => t.when ?? []),
      );
  }
}

/** Every node under `roots`, once each, arguments before their users, stopping at `known` ones. */
export function nodesOf(roots: Iterable<Expr>, known?: { has(expr: Expr): boolean }): Expr[] {
  const seen = new Set<Expr>();
  const done = known ? { has: (expr: Expr) => seen.has(expr) || known.has(expr) } : seen;
  for (const root of roots) walk(root, done, argumentsOf, (expr) => seen.add(expr));
  return [...seen];
}

export function argumentsOf({ args }: Expr): readonly Expr[] {
  return args;
}

export function signalsIn(roots: Iterable<Expr>): Signal[] {
  return nodesOf(roots).filter(isSignal);
}

/** Copies statements with each signal replaced, keeping shared subexpressions shared. */
export function substitute(
  statements: readonly Statement[],
  replace: (signal: Signal) => Signal,
): Statement[] {
  const copies = new Map<Expr, Expr>();
  const copy = (expr: Expr): Expr => copies.get(expr) ?? expr;
  for (const node of nodesOf(statements.flatMap(readBy))) {
    const { op, width, args, param } = node;
    copies.set(node, isSignal(node) ? replace(node) : new Expr(op, width, args.map(copy), param));
  }
  return statements.map((original) => {
    const statement = { ...mapExpressions(original, copy), target: replace(original.target) };
    if (statement.kind !== 'fsm') return statement;
    const states = statement.states.map((one) => ({ ...one, asserts: one.asserts.map(replace) }));
    const outputs = statement.outputs.map((out) => ({ ...out, signal: replace(out.signal) }));
    return { ...statement, states, outputs };
  });
}

/** A statement with something else for each expression that it evaluates. */
export function mapExpressions(statement: Statement, map: (expr: Expr) => Expr): Statement {
  const guarded = <Case extends { when?: Expr }>(one: Case): Case => ({
    ...one,
    when: one.when && map(one.when),
  });
  const valued = <Case extends Update>(one: Case): Case => ({
    ...guarded(one),
    value: map(one.value),
  });
  switch (statement.kind) {
    case 'assignment':
      return { ...statement, value: map(statement.value) };
    case 'register':
      return { ...statement, updates: statement.updates.map(valued) };
    case 'memory': {
      const writes = statement.writes.map((one) => ({ ...valued(one), address: map(one.address) }));
      return { ...statement, writes };
    }
    case 'fsm': {
      const states = statement.states.map((one) => ({
        ...one,
        transitions: one.transitions.map(guarded),
      }));
      return { ...statement, states };
    }
  }
}

/** Finds a signal by its name or by its path, such as `datapath.QDAT`; an exact spelling wins. */
export function findSignal(netlist: Pick<Netlist, 'signals'>, name: string): Signal | undefined {
  const spellings = (signal: Signal): string[] => [signal.name, signal.path.join('.')];
  const lowered = name.toLowerCase();
  return (
    netlist.signals.find((signal) => spellings(signal).includes(name)) ??
    netlist.signals.find((signal) => spellings(signal).some((s) => s.toLowerCase() === lowered))
  );
}

import type { Origin } from './design-error.js';
import { Expr, type Signal } from './expr.js';
import { isSignal } from './print.js';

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
  /** Forced while RESET_L is low. Absent: reset leaves the register alone, and it powers up as 0. */
  readonly resetValue?: number;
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

export type Statement = Assignment | Register | Fsm;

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
    case 'fsm':
      return statement.states.flatMap(({ transitions }) =>
        transitions.flatMap((t) => t.when ?? []),
      );
  }
}

/** Every node under `roots`, once each, arguments before their users, stopping at `known` ones. */
export function nodesOf(roots: Iterable<Expr>, known?: { has(expr: Expr): boolean }): Expr[] {
  const seen = new Set<Expr>();
  const visit = (expr: Expr): void => {
    if (seen.has(expr) || known?.has(expr)) return;
    expr.args.forEach(visit);
    seen.add(expr);
  };
  for (const root of roots) visit(root);
  return [...seen];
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
  const copy = (expr: Expr): Expr => {
    if (isSignal(expr)) return replace(expr);
    const made = copies.get(expr) ?? new Expr(expr.op, expr.width, expr.args.map(copy), expr.param);
    copies.set(expr, made);
    return made;
  };
  return statements.map((statement) => {
    const target = replace(statement.target);
    if (statement.kind === 'assignment') {
      return { ...statement, target, value: copy(statement.value) };
    }
    if (statement.kind === 'register') {
      const updates = statement.updates.map((update) => ({
        ...update,
        when: update.when && copy(update.when),
        value: copy(update.value),
      }));
      return { ...statement, target, updates };
    }
    const states = statement.states.map(({ name, asserts, transitions }) => ({
      name,
      asserts: asserts.map(replace),
      transitions: transitions.map(({ when, to }) => ({ when: when && copy(when), to })),
    }));
    const outputs = statement.outputs.map((out) => ({ ...out, signal: replace(out.signal) }));
    return { ...statement, target, states, outputs };
  });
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

import { DesignError } from './design-error.js';
import type { Expr, Signal } from './expr.js';
import { drivenBy, MAX_DEPTH, nodesOf, readBy } from './netlist.js';
import type { Assignment, Netlist, Statement } from './netlist.js';
import { isSignal } from './print.js';
import { walk } from './walk.js';

/** Every signal has exactly one driver, belongs to this module, and does not depend on itself. */
export function validate(netlist: Netlist): void {
  const own = new Set(netlist.signals);
  const external = new Set([netlist.reset, ...netlist.inputs]);
  const drivers = new Map<Signal, Statement>();
  const memories = new Set<Expr | undefined>(
    netlist.statements.flatMap(({ kind, target }) => (kind === 'memory' ? [target] : [])),
  );
  const seen = new Set<Expr>();
  for (const statement of netlist.statements) {
    const fail = (cause: string): never => {
      throw new DesignError(cause, statement.origin);
    };
    const { name } = statement.target;
    if (statement.kind === 'memory' && !(statement.depth >= 1 && statement.depth <= MAX_DEPTH)) {
      fail(`${name} has ${statement.depth} words. A memory has 1 to ${MAX_DEPTH}.`);
    }
    const nodes = nodesOf(readBy(statement), seen);
    for (const node of nodes) {
      seen.add(node);
      if (node.op === 'read' && !memories.has(node.args[0]))
        fail(`${name} reads a word of no memory.`);
    }
    for (const signal of [...drivenBy(statement), ...nodes.filter(isSignal)]) {
      if (own.has(signal)) continue;
      fail(
        `${signal.name} belongs to another module, not ${netlist.name}. Pass it through a port.`,
      );
    }
    for (const signal of drivenBy(statement)) {
      if (external.has(signal)) fail(`${signal.name} is an input, so it cannot be driven here.`);
      const earlier = drivers.get(signal);
      if (earlier) {
        fail(`${signal.name} is driven twice: here and at ${earlier.origin.toString()}. Keep one.`);
      }
      drivers.set(signal, statement);
    }
  }
  const undriven = netlist.signals.find((signal) => !external.has(signal) && !drivers.has(signal));
  if (undriven) {
    throw new DesignError(
      `${undriven.name} is undriven in ${netlist.name}. Assign it, make it a register, or assert it in a state.`,
      undriven.origin,
    );
  }
  orderAssignments(netlist);
}

/** The assignments, each after those it reads. A combinational loop is an error. */
export function orderAssignments(netlist: Netlist): Assignment[] {
  const assignments = new Map<Expr, Assignment>();
  for (const statement of netlist.statements) {
    if (statement.kind === 'assignment') assignments.set(statement.target, statement);
  }
  const ordered: Assignment[] = [];
  const done = new Set<Expr>();
  const open = new Set<Expr>();
  const enter = (node: Expr): readonly Expr[] => {
    if (open.has(node)) {
      const path = [...open];
      const signals = path.slice(path.indexOf(node)).filter(isSignal);
      const [first] = signals;
      const loop = [...signals, ...signals.slice(0, 1)].reverse();
      throw new DesignError(
        `Combinational loop: ${loop.map(({ name }) => name).join(' → ')}. Break it with a register.`,
        first && assignments.get(first)?.origin,
      );
    }
    open.add(node);
    const assignment = assignments.get(node);
    return assignment ? [assignment.value] : node.args;
  };
  const leave = (node: Expr): void => {
    open.delete(node);
    done.add(node);
    const assignment = assignments.get(node);
    if (assignment) ordered.push(assignment);
  };
  for (const target of assignments.keys()) walk(target, done, enter, leave);
  return ordered;
}

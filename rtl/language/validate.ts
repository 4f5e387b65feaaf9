import { DesignError } from './design-error.js';
import type { Signal } from './expr.js';
import { drivenBy, readBy, signalsIn } from './netlist.js';
import type { Assignment, Netlist, Statement } from './netlist.js';

/** Every signal has exactly one driver, belongs to this module, and does not depend on itself. */
export function validate(netlist: Netlist): void {
  const own = new Set(netlist.signals);
  const external = new Set([netlist.reset, ...netlist.inputs]);
  const drivers = new Map<Signal, Statement>();
  for (const statement of netlist.statements) {
    const fail = (cause: string): never => {
      throw new DesignError(cause, statement.origin);
    };
    for (const signal of [...drivenBy(statement), ...signalsIn(readBy(statement))]) {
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
  const assignments = new Map<Signal, Assignment>();
  for (const statement of netlist.statements) {
    if (statement.kind === 'assignment') assignments.set(statement.target, statement);
  }
  const ordered = new Set<Assignment>();
  const path: Signal[] = [];
  const visit = (signal: Signal): void => {
    const assignment = assignments.get(signal);
    if (!assignment || ordered.has(assignment)) return;
    if (path.includes(signal)) {
      const loop = [...path.slice(path.indexOf(signal)), signal].reverse();
      throw new DesignError(
        `Combinational loop: ${loop.map(({ name }) => name).join(' → ')}. Break it with a register.`,
        assignment.origin,
      );
    }
    path.push(signal);
    signalsIn([assignment.value]).forEach(visit);
    path.pop();
    ordered.add(assignment);
  };
  [...assignments.keys()].forEach(visit);
  return [...ordered];
}

import { Logic } from '../analysis/logic.js';
import { machinesOf } from '../analysis/machines.js';
import type { Expr } from '../language/expr.js';
import { labelled } from '../language/labels.js';
import { mapExpressions, nodesOf, readBy, signalsIn } from '../language/netlist.js';
import type { Netlist, Register, Statement, Update } from '../language/netlist.js';
import { any } from '../language/operators.js';
import { isSignal } from '../language/print.js';

/**
 * For drawing only: logic in which state machines were found, with each machine as one statement,
 * the muxes before a register as its `if` and `else if`, and `'1' when A else '0'` as A.
 */
export function asWritten(design: Netlist): Netlist {
  const machines = machinesOf(design);
  if (machines.length === 0 || design.statements.some(({ kind }) => kind === 'fsm')) return design;
  const logic = new Logic(design);
  const decoded = new Set(machines.flatMap(({ outputs }) => outputs.map(({ signal }) => signal)));
  const plain = new Map<Expr, Expr>();
  for (const node of nodesOf(design.statements.flatMap(readBy))) {
    const { op, width, param } = node;
    const args = node.args.map((arg) => plain.get(arg) ?? arg);
    if (args.length > 0) plain.set(node, logic.terms.make(op, width, args, param));
  }
  const tidy = (expr: Expr): Expr => plain.get(expr) ?? expr;

  const statements = design.statements.flatMap((statement): Statement[] => {
    const { target, scope, origin } = statement;
    const machine = machines.find((one) => one.target === target);
    if (machine) return [{ ...machine, kind: 'fsm', scope, origin }];
    if (decoded.has(target)) return [];
    return [mapExpressions(statement.kind === 'register' ? unfolded(statement) : statement, tidy)];
  });
  return { ...design, statements: inUse(statements, design) };
}

function unfolded(register: Register): Register {
  const { target } = register;
  const [only, ...others] = register.updates;
  if (!only || only.when || others.length > 0) return register;
  const updates: Update[] = [];
  let rest = only.value;
  while (rest.op === 'select' && rest.args.length === 3) {
    const [when = rest, low = rest, high = rest] = rest.args;
    updates.push(high === target ? { when: when.not(), value: low } : { when, value: high });
    rest = high === target ? target : low;
  }
  return { ...register, updates: [...updates, ...byState(rest, target)] };
}

/** A `case` on the state, as one condition for each value that is not the usual one. */
function byState(next: Expr, held: Expr): Update[] {
  if (next === held) return [];
  const [state, ...arms] = next.op === 'select' ? next.args : [];
  if (!state || !isSignal(state) || !state.labels) return [{ value: next }];
  const codes = new Map<Expr, number[]>();
  for (const [code] of labelled(state.labels)) {
    const arm = arms[code] ?? held;
    codes.set(arm, [...(codes.get(arm) ?? []), code]);
  }
  const groups = [...codes]
    .filter(([arm]) => arm !== held)
    .sort(([, a], [, b]) => a.length - b.length);
  return groups.map(([value, some], at) =>
    !codes.has(held) && at === groups.length - 1
      ? { value }
      : { when: any(...some.map((code) => state.eq(code))), value },
  );
}

/** Drops what no port depends on any more, such as the logic for the next state. */
function inUse(statements: readonly Statement[], { outputs }: Netlist): Statement[] {
  const drivers = new Map(statements.map((statement) => [statement.target, statement]));
  const machines = statements.filter(({ kind }) => kind === 'fsm').map(({ target }) => target);
  const used = new Set([...outputs, ...machines]);
  for (const signal of used) {
    const driver = drivers.get(signal);
    for (const read of driver ? signalsIn(readBy(driver)) : []) used.add(read);
  }
  return statements.filter(({ target }) => used.has(target));
}

import type { Expr, Signal } from '../language/expr.js';
import type { Fsm, Netlist } from '../language/netlist.js';
import { isSignal } from '../language/print.js';

export type Relation = '=' | '/=' | '<' | '>' | '<=' | '>=';

export interface Comparison {
  readonly left: Expr;
  readonly relation: Relation;
  readonly right: Expr;
}

/** A comparison as people write it: with no `not` in front, and with a constant on the right. */
export function asComparison(expr: Expr): Comparison | undefined {
  const negated = expr.op === 'not';
  const { op, args } = (negated ? expr.args[0] : undefined) ?? expr;
  const [a, b] = args;
  if ((op !== 'eq' && op !== 'lt') || !a || !b) return undefined;
  const [left, right] = a.op === 'constant' ? [b, a] : [a, b];
  if (op === 'eq') return { left, relation: negated ? '/=' : '=', right };
  if (a.op === 'constant') return { left, relation: negated ? '<=' : '>', right };
  return { left, relation: negated ? '>=' : '<', right };
}

/** The machines of a design, by their state registers. */
export function machinesOf({ statements }: Netlist): Map<Expr, Fsm> {
  return new Map(statements.flatMap((one) => (one.kind === 'fsm' ? [[one.target, one]] : [])));
}

/** Whether `right` is the number of a state of the machine, and `relation` asks if it is in it. */
export function testsState({ relation, right }: Comparison, { states }: Fsm): boolean {
  return (
    (relation === '=' || relation === '/=') &&
    right.op === 'constant' &&
    right.param < states.length
  );
}

/** The signal that an expression is, or is a slice of. */
export function signalUnder(expr: Expr): Signal | undefined {
  const whole = (expr.op === 'slice' ? expr.args[0] : undefined) ?? expr;
  return isSignal(whole) ? whole : undefined;
}

export interface Choice {
  readonly when?: Expr;
  readonly value: Expr;
}

/** A selection as conditions in order of priority; the last has none. Other logic is one choice. */
export function choicesOf(expr: Expr): Choice[] {
  const [index, ...values] = expr.args;
  const [whenLow, whenHigh] = values;
  if (expr.op !== 'select' || !index || !whenLow || !whenHigh) return [{ value: expr }];
  if (index.width === 1) return [{ when: index, value: whenHigh }, ...choicesOf(whenLow)];
  return values.map((value, at) =>
    at < values.length - 1 ? { when: index.eq(at), value } : { value },
  );
}

/** The argument that an operator is known to have. */
export function argument({ op, args }: Expr, at: number): Expr {
  const found = args[at];
  if (!found) throw new Error(`${op} has no argument ${at}.`);
  return found;
}

import type { Expr } from '../language/expr.js';
import { nodesOf } from '../language/netlist.js';
import { any } from '../language/operators.js';
import type { Logic } from './logic.js';
import { follow, lineOf, type Line } from './source-lines.js';

/** One way out of a state. It is taken if `when` all hold and no earlier branch is taken. */
export interface Branch {
  readonly when: readonly Expr[];
  readonly to: number;
  readonly line?: Line;
}

const MOST_DECISIONS = 400;

/** The values that `next` can take, in order of priority; undefined if they cannot be listed. */
export function branchesOf(
  logic: Logic,
  next: Expr,
  simplify: (expr: Expr) => Expr,
): Branch[] | undefined {
  const { terms } = logic;
  let decisions = 0;
  type Decided = ReadonlyMap<Expr, number>;

  const visit = (root: Expr, decided: Decided, from?: Line): Branch[] => {
    const settle = (expr: Expr): Expr => assume(logic, simplify(expr), decided);
    const valueOf = (expr: Expr): number | undefined => {
      const { op, param } = settle(expr);
      return op === 'constant' ? param : undefined;
    };
    const { end, line } = follow(logic, root, valueOf, from);
    const to = valueOf(end);
    if (to !== undefined) return [{ when: [], to, line }];
    const [index] = end.op === 'select' ? end.args : [];
    // What is no mux is gates, as in a one-hot machine, or a register with a state to return to.
    const asked = index ? settle(index) : questionIn(settle(end));
    const values = index || asked.width === 1 ? valuesOf(asked) : logic.constantsOf(asked);
    if (!values || ++decisions > MOST_DECISIONS) {
      decisions = Infinity;
      return [];
    }

    const arms = new Map<Expr | number, number[]>();
    for (const value of values) {
      const arm = (index && end.args[value + 1]) ?? value;
      arms.set(arm, [...(arms.get(arm) ?? []), value]);
    }
    // The arm with the most values is `when others`.
    const groups = [...arms.values()].sort((a, b) => a.length - b.length);
    const branches = groups.flatMap((group, at) => {
      const [value = 0] = group;
      const known = group.length === 1 ? new Map([...decided, ...meaning(asked, value)]) : decided;
      const inner = index
        ? visit(end.args[value + 1] ?? end, known, lineOf(logic, end, value) ?? line)
        : visit(end, known, line);
      if (at === groups.length - 1) return inner;
      const is = (one: number): Expr =>
        asked.width > 1 ? asked.eq(one) : one ? asked : terms.make('not', 1, [asked]);
      const test = any(...group.map(is));
      return inner.map((branch) => ({ ...branch, when: [test, ...branch.when] }));
    });
    // A test that changes nothing is no transition of its own.
    const last = branches.findLastIndex(({ to }) => to !== branches.at(-1)?.to);
    return [...branches.slice(0, last + 1), ...branches.slice(-1)];
  };
  const branches = visit(next, new Map(), undefined);
  return decisions > MOST_DECISIONS ? undefined : branches;
}

/** `then` comes before `else`. */
function valuesOf({ width }: Expr): number[] {
  return width === 1 ? [1, 0] : Array.from({ length: 2 ** width }, (_, value) => value);
}

/** What is known once `expr` has `value`. */
function meaning(expr: Expr, value: number): [Expr, number][] {
  const [left, right] = expr.args;
  if (expr.op === 'not' && expr.width === 1 && left) return [[left, 1 - value]];
  const pins = expr.op === 'eq' && value === 1 && left && right?.op === 'constant';
  return pins ? [[left, right.param]] : [[expr, value]];
}

function assume({ terms }: Logic, root: Expr, decided: ReadonlyMap<Expr, number>): Expr {
  if (decided.size === 0) return root;
  const copies = new Map<Expr, Expr>();
  for (const node of nodesOf([root])) {
    const value = decided.get(node);
    const args = node.args.map((arg) => copies.get(arg) ?? arg);
    if (value !== undefined) copies.set(node, terms.constant(value, node.width));
    else if (args.length > 0) copies.set(node, terms.make(node.op, node.width, args, node.param));
  }
  return copies.get(root) ?? root;
}

/** The first thing that must be known to tell the value of some gates. */
function questionIn(root: Expr): Expr {
  for (let expr = root; ;) {
    const isTest = expr.width === 1 && !['not', 'and', 'or', 'xor', 'select'].includes(expr.op);
    const open = expr.args.find(({ op }) => op !== 'constant');
    if (isTest || !open) return expr;
    expr = open;
  }
}

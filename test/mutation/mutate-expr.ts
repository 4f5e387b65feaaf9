import { constant, Expr } from '../../rtl/language/expr.js';
import { isZeroExtension, printExpr } from '../../rtl/language/print.js';
import { within, type Kind, type Mutation } from './mutant.js';

/** Every change to one node of an expression. */
export function mutateExpr(expr: Expr): Mutation<Expr>[] {
  const inArguments = expr.args.flatMap((arg, at) =>
    within(mutateExpr(arg), (changed) => withArgs(expr, expr.args.with(at, changed)), placeOf(at)),
  );
  return [...mutateNode(expr), ...inArguments];

  function placeOf(at: number): string | undefined {
    if (expr.op === 'select') return at === 0 ? 'select' : `input ${at - 1}`;
    return isZeroExtension(expr) && at === 0 ? 'padding' : undefined;
  }
}

/** A condition negated, and every change inside it. */
export function mutateCondition(condition: Expr): Mutation<Expr>[] {
  return [
    { kind: 'condition', name: 'negated', mutated: condition.not() },
    ...mutateExpr(condition),
  ];
}

/** The values that differ from `value` in the lowest bit, and in the highest. */
export function neighbours(value: number, width: number): number[] {
  return [...new Set([1, 2 ** (width - 1)])].map((bit) => (value ^ bit) >>> 0);
}

function mutateNode(expr: Expr): Mutation<Expr>[] {
  const { op, width, args, param } = expr;
  const [a, b] = args;
  const become = (kind: Kind, others: readonly Expr[]): Mutation<Expr>[] =>
    others.map((mutated) => ({
      kind,
      name: `${printExpr(expr)} becomes ${printExpr(mutated)}`,
      mutated,
    }));
  switch (op) {
    case 'constant':
      return become(
        'constant',
        neighbours(param, width).map((value) => constant(value, width)),
      );
    case 'slice': {
      const lows = [param - 1, param + 1].filter((low) => low >= 0 && low + width <= a.width);
      return become(
        'slice',
        lows.map((low) => a.bits(low + width - 1, low)),
      );
    }
    case 'select':
      return swapInputs(expr);
    case 'concat':
      return isZeroExtension(expr)
        ? [{ kind: 'operator', name: 'sign-extended', mutated: b.signExtend(width) }]
        : [];
    case 'eq':
      return become('operator', [a.ne(b), a.le(b), a.ge(b)]);
    case 'add':
      return become('operator', [a.sub(b), a.xor(b)]);
    case 'sub':
      return become('operator', [a.add(b), a.xor(b)]);
    default:
      return [];
  }
}

function swapInputs(mux: Expr): Mutation<Expr>[] {
  const [index, ...inputs] = mux.args;
  return inputs.flatMap((second, j) =>
    inputs.slice(0, j).map((first, i) => ({
      kind: 'mux inputs',
      name: `inputs ${i} and ${j} swapped`,
      mutated: withArgs(mux, [index, ...inputs.with(i, second).with(j, first)]),
    })),
  );
}

function withArgs({ op, width, param }: Expr, args: readonly Expr[]): Expr {
  return new Expr(op, width, args, param);
}

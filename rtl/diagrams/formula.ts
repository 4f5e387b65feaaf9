import { Expr, Signal } from '../language/expr.js';
import { printExpr } from '../language/print.js';
import { walk } from '../language/walk.js';

/** The most operands in one condition. Shared subexpressions can unfold to billions. */
export const MAX_OPERANDS = 64;

/** An expression in full, for people. Only what is past `MAX_OPERANDS` becomes `…`. */
export function formula(expr: Expr): string {
  const shortened = cutUp(expr, MAX_OPERANDS, (piece) => standIn('…', piece));
  return printExpr(shortened, -Infinity);
}

/** A name that is printed in place of an expression. */
export function standIn(name: string, { width }: Expr): Signal {
  return new Signal([name], width);
}

/**
 * Copies `root` with `replace(piece)` in place of each piece that `mustGo`, and of the largest
 * pieces of whatever has more than `most` operands.
 */
export function cutUp(
  root: Expr,
  most: number,
  replace: (piece: Expr) => Expr,
  mustGo: (piece: Expr) => boolean = () => false,
): Expr {
  const copies = new Map<Expr, { copy: Expr; size: number }>();
  const visit = (expr: Expr): { copy: Expr; size: number } => {
    if (expr.args.length === 0) return { copy: expr, size: 1 };
    const made = copies.get(expr) ?? (mustGo(expr) ? cut(expr) : rebuild(expr));
    copies.set(expr, made);
    return made;
  };
  const cut = (expr: Expr): { copy: Expr; size: number } => ({ copy: replace(expr), size: 1 });
  const rebuild = (expr: Expr): { copy: Expr; size: number } => {
    const args = (isSignExtension(expr) ? expr.args.slice(-1) : expr.args).map((arg) => ({
      arg,
      ...visit(arg),
    }));
    let size = args.reduce((sum, arg) => sum + arg.size, 0);
    for (const largest of args.toSorted((a, b) => b.size - a.size)) {
      if (size <= most || largest.size === 1) break;
      size -= largest.size - 1;
      largest.copy = replace(largest.arg);
    }
    const pieces = args.map(({ copy }) => copy);
    return { copy: withArgs(expr, pieces), size };
  };
  const inputsOf = (expr: Expr): readonly Expr[] => {
    if (mustGo(expr)) return [];
    return isSignExtension(expr) ? expr.args.slice(-1) : expr.args;
  };
  walk(root, copies, inputsOf, visit);
  return visit(root).copy;
}

function isSignExtension({ op, args }: Expr): boolean {
  const value = args.at(-1);
  const isSign = (bit: Expr): boolean =>
    bit.width === 1 &&
    (bit === value ||
      (bit.op === 'slice' && bit.args[0] === value && bit.param + 1 === value?.width));
  return op === 'concat' && args.length > 2 && args.slice(0, -1).every(isSign);
}

/** A sign extension becomes `{sign, A}`, rather than up to 31 copies of the sign bit. */
function withArgs(expr: Expr, args: readonly Expr[]): Expr {
  const sign = args.length < expr.args.length ? [standIn('sign', expr)] : [];
  return new Expr(expr.op, expr.width, [...sign, ...args], expr.param);
}

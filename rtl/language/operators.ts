import { DesignError } from './design-error.js';
import { checkExpr, checkWidth, constant, Expr, sized, type Operand } from './expr.js';
import { printExpr } from './print.js';

/** Joins values, the most significant first. */
export function concat(...parts: readonly Expr[]): Expr {
  for (const part of parts) checkExpr(part, () => 'a part of concat(…)');
  const width = parts.reduce((sum, part) => sum + part.width, 0);
  checkWidth(width, `concat(${parts.map((part) => printExpr(part)).join(', ')})`);
  return parts.length === 1 && parts[0] ? parts[0] : new Expr('concat', width, parts);
}

/** `choices[index]`, with one choice for every value of `index`. */
export function select(index: Expr, choices: readonly Operand[], width?: number): Expr {
  checkExpr(index, () => 'the index of a selection');
  const by = `the selection by ${printExpr(index)}`;
  if (choices.length !== 2 ** index.width) {
    throw new DesignError(
      `${printExpr(index)} has ${2 ** index.width} values, so a selection by it needs as many inputs, got ${choices.length}.`,
    );
  }
  const size = width ?? usualWidth(choices);
  if (size === undefined) {
    throw new DesignError(
      `Every input of ${by} is a plain number, so it has no width. Write one as constant(value, width).`,
    );
  }
  checkWidth(size, by);
  const inputs = choices.map((choice, at) => sized(choice, size, () => `input ${at} of ${by}`));
  return new Expr('select', size, [index, ...inputs]);
}

/**
 * The width that most choices have, so that a mismatch is blamed on the odd one. With no majority it
 * is the widest: a forgotten extension is the likelier slip, and its fix loses no bits.
 */
function usualWidth(choices: readonly Operand[]): number | undefined {
  const widths = choices.flatMap((choice) => (choice instanceof Expr ? choice.width : []));
  const sorted = widths.toSorted((a, b) => a - b);
  const median = sorted[sorted.length >> 1];
  const isMajority = 2 * widths.filter((width) => width === median).length > widths.length;
  return isMajority ? median : sorted.at(-1);
}

export function ifElse(condition: Expr, whenHigh: Operand, whenLow: Operand): Expr {
  return select(asCondition(condition), [whenLow, whenHigh]);
}

/** High when every condition is. */
export function all(...conditions: readonly Expr[]): Expr {
  const [first = constant(1, 1), ...rest] = conditions.map(asCondition);
  return rest.reduce((result, condition) => result.and(condition), first);
}

/** High when at least one condition is. */
export function any(...conditions: readonly Expr[]): Expr {
  const [first = constant(0, 1), ...rest] = conditions.map(asCondition);
  return rest.reduce((result, condition) => result.or(condition), first);
}

export function not(value: Expr): Expr {
  checkExpr(value, () => 'the argument of not(…)');
  return value.not();
}

export function asCondition(condition: Expr): Expr {
  checkExpr(condition, () => 'a condition');
  if (condition.width === 1) return condition;
  throw new DesignError(
    `Width mismatch: ${printExpr(condition)} has ${condition.width} bits, but a condition has 1. Compare it, as in .ne(0).`,
  );
}

import { constant, type Expr } from '../../../rtl/index.js';
import { wrap } from './field.js';
import type { Quantity } from './quantities.js';

/** A sum and difference of quantities, given by their indices, that might be constant. */
export interface Form {
  readonly plus: readonly number[];
  readonly minus: readonly number[];
  /** It wraps as the widest of them does. */
  readonly width: number;
}

/** The claim that one quantity is below another, or if not `strict`, no more than it. */
export interface Order {
  readonly lesser: number;
  readonly greater: number;
  readonly strict: boolean;
}

/** What may tie a counter to another quantity of its kind: a − b, a + b, a + b − c, and a ≤ b. */
export function relationsOver(quantities: readonly Quantity[]): { forms: Form[]; orders: Order[] } {
  const forms: Form[] = [];
  const orders: Order[] = [];
  const add = (plus: number[], minus: number[]): void => {
    const widths = [...plus, ...minus].map((at) => quantities[at]?.expr.width ?? 1);
    forms.push({ plus, minus, width: Math.max(...widths) });
  };
  quantities.forEach((first, a) => {
    quantities.forEach((second, b) => {
      if (b <= a || first.carriesOperand !== second.carriesOperand) return;
      if (first.ofDesign || second.ofDesign) add([a], [b]);
      if (first.carriesOperand && first.counts !== second.counts) {
        const [lesser, greater] = first.counts ? [a, b] : [b, a];
        orders.push({ lesser, greater, strict: false }, { lesser, greater, strict: true });
      }
      if (!first.counts || !second.counts || first.ofDesign === second.ofDesign) return;
      add([a, b], []);
      quantities.forEach((limit, c) => {
        if (first.carriesOperand && !limit.counts) add([a, b], [c]);
      });
    });
  });
  return { forms, orders };
}

export function evaluate({ plus, minus, width }: Form, amounts: readonly number[]): number {
  let total = 0;
  for (const index of plus) total += amounts[index] ?? 0;
  for (const index of minus) total -= amounts[index] ?? 0;
  return wrap(total, width);
}

export function isOrdered({ lesser, greater, strict }: Order, amounts: readonly number[]): boolean {
  return (amounts[lesser] ?? 0) + Number(strict) <= (amounts[greater] ?? 0);
}

export function describeForm(form: Form, value: number, quantities: readonly Quantity[]): Expr {
  const sum = (indices: readonly number[], offset: number): Expr =>
    indices
      .flatMap((index) => quantities[index]?.expr.zeroExtend(form.width) ?? [])
      .reduce((total, term) => total.add(term), constant(offset, form.width));
  return sum(form.plus, 0).eq(sum(form.minus, value));
}

export function describeOrder(order: Order, quantities: readonly Quantity[]): Expr[] {
  const [lesser, greater] = [quantities[order.lesser]?.expr, quantities[order.greater]?.expr];
  if (!lesser || !greater) return [];
  const width = Math.max(lesser.width, greater.width);
  return [lesser.zeroExtend(width)[order.strict ? 'lt' : 'le'](greater.zeroExtend(width))];
}

import { all, constant, type Expr, type Signal } from '../../../rtl/index.js';
import { BitClasses } from './bit-classes.js';
import { fieldExpr, readField, type Field } from './field.js';
import { describeForm, describeOrder, evaluate, isOrdered } from './relations.js';
import type { Form, Order } from './relations.js';
import type { Vocabulary } from './vocabulary.js';

/** So many times a timer's bounds follow its values exactly. Then they jump to thresholds. */
const EXACT_MOVES = 24;

interface Range {
  low: number;
  high: number;
  moves: number;
}

/**
 * The strongest facts in the vocabulary that hold for every state seen with one combination of the
 * control registers. Facts only ever weaken, and only finitely often.
 */
export class Cell {
  /** The cells that its states have been seen to lead to, each with a state and inputs that do. */
  readonly successors = new Map<Cell, Int32Array>();
  /** Some of its states, to take random steps from. */
  readonly samples: Int32Array[] = [];
  readonly classes: BitClasses;
  readonly ranges: readonly Range[];
  equations: readonly { readonly form: Form; readonly value: number }[];
  private orders: readonly Order[];
  private readonly control: ReadonlyMap<Signal, Expr>;
  private readonly splits: readonly { field: Field; value: number; equal: boolean }[];
  private description: Expr | undefined;

  constructor(
    private readonly vocabulary: Vocabulary,
    values: Int32Array,
  ) {
    const { control, bits, forms, orders } = vocabulary;
    const amounts = vocabulary.measure(values);
    this.control = new Map(
      control.map((field) => [field.stored, constant(readField(values, field), field.width)]),
    );
    this.splits = vocabulary.splits.map(({ field, value }) => {
      return { field, value, equal: readField(values, field) === value };
    });
    this.classes = new BitClasses(bits, values);
    this.ranges = amounts.map((value) => ({ low: value, high: value, moves: 0 }));
    this.equations = forms.map((form) => ({ form, value: evaluate(form, amounts) }));
    this.orders = orders.filter((order) => isOrdered(order, amounts));
  }

  /** Whether the facts hold for a state that has this cell's control values. */
  contains(values: Int32Array): boolean {
    const amounts = this.vocabulary.measure(values);
    return (
      this.ranges.every((range, at) => isWithin(range, amounts[at] ?? 0)) &&
      this.equations.every(({ form, value }) => evaluate(form, amounts) === value) &&
      this.orders.every((order) => isOrdered(order, amounts)) &&
      this.splits.every(
        ({ field, value, equal }) => (readField(values, field) === value) === equal,
      ) &&
      this.classes.holdIn(values)
    );
  }

  /** Weakens the facts until they hold for this state too. Says whether any had to give. */
  admit(values: Int32Array): boolean {
    if (this.contains(values)) return false;
    const amounts = this.vocabulary.measure(values);
    if (!this.classes.holdIn(values)) this.classes.split(values);
    this.equations = this.equations.filter(({ form, value }) => evaluate(form, amounts) === value);
    this.orders = this.orders.filter((order) => isOrdered(order, amounts));
    this.vocabulary.quantities.forEach(({ carriesOperand, thresholds }, at) => {
      const [range, value = 0] = [this.ranges[at], amounts[at]];
      if (!range || isWithin(range, value)) return;
      const exact = !carriesOperand && range.moves++ < EXACT_MOVES;
      const stops = exact ? [value] : thresholds;
      if (value < range.low) range.low = stops.findLast((stop) => stop <= value) ?? value;
      else range.high = stops.find((stop) => stop >= value) ?? value;
    });
    this.description = undefined;
    return true;
  }

  /** For each register, a constant or other bits that it equals in every state of the cell. */
  fixed(): Map<Signal, Expr> {
    return new Map([...this.control, ...this.classes.substitutes()]);
  }

  /** The condition on the flip-flops for a state to be in this cell. */
  describe(): Expr {
    const { quantities } = this.vocabulary;
    return (this.description ??= all(
      ...[...this.control].map(([signal, value]) => signal.eq(value)),
      ...this.splits.map(({ field, value, equal }) => fieldExpr(field)[equal ? 'eq' : 'ne'](value)),
      ...this.classes.describe(),
      ...quantities.flatMap(({ expr }, at) => bounds(expr, this.ranges[at])),
      ...this.equations.map(({ form, value }) => describeForm(form, value, quantities)),
      ...this.orders.flatMap((order) => describeOrder(order, quantities)),
    ));
  }
}

function isWithin({ low, high }: Range, value: number): boolean {
  return value >= low && value <= high;
}

function bounds(quantity: Expr, range: Range | undefined): Expr[] {
  if (!range) return [];
  return [
    ...(range.low > 0 ? [quantity.ge(range.low)] : []),
    ...(range.high < 2 ** quantity.width - 1 ? [quantity.le(range.high)] : []),
  ];
}

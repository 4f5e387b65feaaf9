import { all, constant, type Expr, type Signal } from '../../rtl/index.js';
import { evaluate, type Form, type Vocabulary } from './vocabulary.js';

/** Up to here a counter's bounds follow its values exactly. Beyond, they jump to thresholds. */
const SMALL = 32;

interface Range {
  low: number;
  high: number;
}

/**
 * The strongest facts in the vocabulary that hold for every state seen with one combination of the
 * control registers. Facts only ever weaken, and only finitely often.
 */
export class Cell {
  /** The cells that its states have been seen to lead to. */
  readonly successors = new Set<Cell>();
  /** Some of its states, to take random steps from. */
  readonly samples: Int32Array[] = [];
  private readonly ranges: Range[];
  private equations: { readonly form: Form; readonly value: number }[];
  private description: Expr | undefined;

  constructor(
    private readonly vocabulary: Vocabulary,
    readonly control: readonly number[],
    atoms: readonly number[],
  ) {
    this.ranges = atoms.map((value) => ({ low: value, high: value }));
    this.equations = vocabulary.forms
      .map((form) => ({ form, value: evaluate(form, atoms) }))
      .filter(({ form, value }) => value === 0 || !form.isEquality);
  }

  contains(atoms: readonly number[]): boolean {
    return (
      this.ranges.every(
        ({ low, high }, at) => (atoms[at] ?? 0) >= low && (atoms[at] ?? 0) <= high,
      ) && this.equations.every(({ form, value }) => evaluate(form, atoms) === value)
    );
  }

  /** Weakens the facts until they hold for these values too. Says whether any had to give. */
  admit(atoms: readonly number[]): boolean {
    if (this.contains(atoms)) return false;
    this.equations = this.equations.filter(({ form, value }) => evaluate(form, atoms) === value);
    this.ranges.forEach((range, at) => {
      const value = atoms[at] ?? 0;
      if (value >= range.low && value <= range.high) return;
      range.low = Math.min(range.low, value);
      range.high = Math.max(range.high, value);
      const { counts, thresholds = [] } = this.vocabulary.atoms[at] ?? {};
      if (counts && range.high <= SMALL) return;
      range.low = thresholds.findLast((stop) => stop <= range.low) ?? 0;
      range.high = thresholds.find((stop) => stop >= range.high) ?? range.high;
    });
    this.description = undefined;
    return true;
  }

  /** Registers that the facts fix, each with a constant or with the atom that it equals. */
  fixed(): Map<Signal, Expr> {
    const { control, atoms } = this.vocabulary;
    const fixed = new Map(
      control.map((signal, at) => [signal, constant(this.control[at] ?? 0, signal.width)]),
    );
    atoms.forEach(({ expr, register }, at) => {
      const range = this.ranges[at];
      if (expr === register && range && range.low === range.high)
        fixed.set(register, constant(range.low, register.width));
    });
    const needed = new Set<Signal>();
    for (const { form, value } of this.equations) {
      if (value !== 0 || form.plus.length !== 1) continue;
      const [one, other] = [...form.plus, ...form.minus].map((index) => atoms[index]);
      if (!one || !other) continue;
      const [narrow, wide] = one.expr.width <= other.expr.width ? [one, other] : [other, one];
      const isFree =
        !fixed.has(wide.register) && !needed.has(wide.register) && !fixed.has(narrow.register);
      if (!isFree || wide.expr !== wide.register) continue;
      fixed.set(wide.register, narrow.expr.zeroExtend(wide.expr.width));
      needed.add(narrow.register);
    }
    return fixed;
  }

  /** The condition on the flip-flops for a state to be in this cell. */
  describe(): Expr {
    const { control, atoms } = this.vocabulary;
    const varies = (index: number): boolean => this.ranges[index]?.low !== this.ranges[index]?.high;
    return (this.description ??= all(
      ...control.map((signal, at) => signal.eq(this.control[at] ?? 0)),
      ...atoms.flatMap(({ expr }, at) => bounds(expr, this.ranges[at])),
      // An equation with a constant atom follows from that constant and the shorter equations.
      ...this.equations
        .filter(({ form }) => form.plus.every(varies) && form.minus.every(varies))
        .map(({ form, value }) => this.vocabulary.equation(form, value)),
    ));
  }
}

function bounds(atom: Expr, range: Range | undefined): Expr[] {
  if (!range) return [];
  if (range.low === range.high) return [atom.eq(range.low)];
  return [
    ...(range.low > 0 ? [atom.ge(range.low)] : []),
    ...(range.high < 2 ** atom.width - 1 ? [atom.le(range.high)] : []),
  ];
}

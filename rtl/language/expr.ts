import { DesignError, Origin } from './design-error.js';
import type { Labels } from './labels.js';
import { printExpr } from './print.js';

export const MAX_WIDTH = 32;

/**
 * Every expression is one of these. All values are unsigned, and `add`, `sub` and `mul` wrap.
 * `concat` has its most significant part first. `select` has its index, then one choice for each
 * of the index's values. By 0, `div` gives all ones and `rem` its first argument. The amount of `shl`
 * and `shr` has any width. `read` has a memory's signal, then an address of any width.
 */
export type Op =
  | 'constant'
  | 'signal'
  | 'not'
  | 'and'
  | 'or'
  | 'xor'
  | 'add'
  | 'sub'
  | 'mul'
  | 'div'
  | 'rem'
  | 'shl'
  | 'shr'
  | 'read'
  | 'eq'
  | 'lt'
  | 'slice'
  | 'concat'
  | 'select';

/** A plain number takes the width of whatever it meets, and must fit it. */
export type Operand = Expr | number;

/** A piece of combinational logic with a width. It is data: nothing is computed here. */
export class Expr {
  constructor(
    readonly op: Op,
    readonly width: number,
    readonly args: readonly Expr[] = [],
    /** A constant's value, or a slice's lowest bit. */
    readonly param: number = 0,
  ) {}

  not(): Expr {
    return new Expr('not', this.width, [this]);
  }
  and(other: Operand): Expr {
    return this.combine('and', other, this.width);
  }
  or(other: Operand): Expr {
    return this.combine('or', other, this.width);
  }
  xor(other: Operand): Expr {
    return this.combine('xor', other, this.width);
  }
  add(other: Operand): Expr {
    return this.combine('add', other, this.width);
  }
  sub(other: Operand): Expr {
    return this.combine('sub', other, this.width);
  }
  eq(other: Operand): Expr {
    return this.combine('eq', other, 1);
  }
  ne(other: Operand): Expr {
    return this.eq(other).not();
  }
  lt(other: Operand): Expr {
    return this.combine('lt', other, 1);
  }
  ge(other: Operand): Expr {
    return this.lt(other).not();
  }
  gt(other: Operand): Expr {
    return sized(other, this.width, () => `the other side of ${printExpr(this)}`).lt(this);
  }
  le(other: Operand): Expr {
    return this.gt(other).not();
  }

  /** Bits `high` down to `low`, both included, as in VHDL's `downto`. */
  bits(high: number, low: number): Expr {
    if (![high, low].every(Number.isInteger) || low < 0 || high < low || high >= this.width) {
      throw new DesignError(
        `${printExpr(this)} has bits ${this.width - 1} down to 0, so bits ${high} down to ${low} cannot be taken.`,
      );
    }
    return high - low + 1 === this.width ? this : new Expr('slice', high - low + 1, [this], low);
  }
  bit(index: number): Expr {
    return this.bits(index, index);
  }
  zeroExtend(width: number): Expr {
    return this.extend(width, (extra) => [constant(0, extra)]);
  }
  signExtend(width: number): Expr {
    return this.extend(width, (extra) => Array<Expr>(extra).fill(this.bit(this.width - 1)));
  }

  private extend(width: number, padding: (extra: number) => Expr[]): Expr {
    checkWidth(width, printExpr(this));
    if (width < this.width) {
      throw new DesignError(
        `${printExpr(this)} has ${this.width} bits and cannot be extended to ${width}. Use .bits(${width - 1}, 0) to shorten it.`,
      );
    }
    if (width === this.width) return this;
    return new Expr('concat', width, [...padding(width - this.width), this]);
  }

  private combine(op: Op, other: Operand, width: number): Expr {
    const role = (): string => `the other side of ${printExpr(this)}.${op}(…)`;
    return new Expr(op, width, [this, sized(other, this.width, role)]);
  }
}

/** A named wire, register or port. */
export class Signal extends Expr {
  /** Unique in its module: the declared name, with its instance in front where two would clash. */
  name: string;
  /** For a state register, the names of its values. */
  labels?: Labels;

  constructor(
    /** The instances it lies in, outermost first, then its declared name. */
    readonly path: readonly string[],
    width: number,
    readonly origin: Origin = new Origin(),
  ) {
    super('signal', width);
    this.name = path.at(-1) ?? '';
  }
}

export function constant(value: number, width: number): Expr {
  checkWidth(width, 'a constant');
  return sized(value, width, () => 'the constant');
}

export function checkWidth(width: number, what: string): void {
  if (!Number.isInteger(width) || width < 1 || width > MAX_WIDTH) {
    throw new DesignError(`${what} cannot have ${width} bits. Widths are 1 to ${MAX_WIDTH}.`);
  }
}

/** Gives `operand` as an expression of `width` bits, or explains why it cannot serve as `role`. */
export function sized(operand: Operand, width: number, role: () => string): Expr {
  if (typeof operand === 'number') {
    if (Number.isInteger(operand) && operand >= 0 && operand < 2 ** width) {
      return new Expr('constant', width, [], operand);
    }
    throw new DesignError(
      `${operand} does not fit ${role()}, which has ${countBits(width)} and takes 0 to ${2 ** width - 1}.`,
    );
  }
  checkExpr(operand, role);
  if (operand.width === width) return operand;
  const fix = operand.width < width ? `.zeroExtend(${width})` : `.bits(${width - 1}, 0)`;
  throw new DesignError(
    `Width mismatch: ${printExpr(operand)} has ${countBits(operand.width)}, but ${role()} has ${countBits(width)}. Use ${fix} if that is meant.`,
  );
}

/** A design file may be loaded without a type check, so a misspelt name arrives as `undefined`. */
export function checkExpr(value: unknown, role: () => string): asserts value is Expr {
  if (value instanceof Expr) return;
  const got = typeof value === 'string' ? `the text "${value}"` : String(value);
  const hint = value === undefined ? ' Is a name misspelt, or missing from the ports?' : '';
  throw new DesignError(`Expected a signal or an expression as ${role()}, got ${got}.${hint}`);
}

function countBits(width: number): string {
  return width === 1 ? '1 bit' : `${width} bits`;
}

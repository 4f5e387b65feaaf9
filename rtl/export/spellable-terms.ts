import { Terms } from '../analysis/terms.js';
import type { Expr, Op } from '../language/expr.js';

/** Terms with no arithmetic on single bits, in which slices are pushed down as far as they go. */
export class SpellableTerms extends Terms {
  private readonly sizes = new Map<Expr, number>();

  /** The number of nodes when it is written out. */
  sizeOf(term: Expr): number {
    const size = this.sizes.get(term) ?? term.args.reduce((sum, arg) => sum + this.sizeOf(arg), 1);
    this.sizes.set(term, size);
    return size;
  }

  override make(op: Op, width: number, args: readonly Expr[], param: number = 0): Expr {
    const [a, b] = args;
    if (op === 'slice' && a) return this.slice(a, param, width);
    if (op === 'concat' && a && !b) return a;
    if (op === 'lt' && a?.op === 'constant' && a.param === 2 ** a.width - 1) {
      return this.constant(0, 1);
    }
    if (a?.width === 1 && b) {
      if (op === 'add' || op === 'sub') return this.make('xor', 1, args);
      if (op === 'lt') return this.make('and', 1, [this.make('not', 1, [a]), b]);
    }
    return super.make(op, width, args, param);
  }

  private slice(whole: Expr, low: number, width: number): Expr {
    const { op, args, param } = whole;
    if (width === whole.width) return whole;
    const cut = (part: Expr): Expr => this.slice(part, low, width);
    switch (op) {
      case 'not':
      case 'and':
      case 'or':
      case 'xor':
        return this.make(op, width, args.map(cut));
      case 'select':
        return this.make(op, width, [...args.slice(0, 1), ...args.slice(1).map(cut)]);
      case 'concat':
        return this.make(op, width, this.overlapping(whole, low, width));
      case 'slice':
        return this.make(op, width, args, param + low);
      default: {
        const top = low + width;
        if ((op !== 'add' && op !== 'sub') || top === whole.width) {
          return super.make('slice', width, [whole], low);
        }
        const shorter = args.map((arg) => this.slice(arg, 0, top));
        return cut(this.make(op, top, shorter));
      }
    }
  }

  private overlapping(joined: Expr, low: number, width: number): Expr[] {
    let bottom = joined.width;
    return joined.args.flatMap((part) => {
      bottom -= part.width;
      const from = Math.max(low, bottom);
      const to = Math.min(low + width, bottom + part.width);
      return from < to ? [this.slice(part, from - bottom, to - from)] : [];
    });
  }
}

import type { Expr } from '../../language/expr.js';
import { nth } from '../words/fold.js';
import type { Words } from '../words/words.js';
import type { Write } from './stores.js';

/** A moment within a cycle, in terms of the inputs and of what was stored when the cycle began. */
export class Moment {
  readonly valueOf: (expr: Expr) => Expr;

  constructor(
    w: Words,
    /** The clock's level, and the registers. */
    readonly held: ReadonlyMap<Expr, Expr>,
    /** For each memory, what has been written so far. The last wins. */
    readonly written: ReadonlyMap<Expr, readonly Write[]>,
  ) {
    this.valueOf = w.rewriter((node, copy) => {
      if (node.op !== 'read') return held.get(node) ?? copy;
      return readAfter(w, copy, written.get(nth(node.args, 0)));
    });
  }
}

export function readAfter(w: Words, read: Expr, writes: readonly Write[] = []): Expr {
  return writes.reduce((old, { when, address, value }) => {
    const [a, b] = [address, nth(read.args, 1)].map((x) =>
      x.zeroExtend(Math.max(address.width, nth(read.args, 1).width)),
    ) as [Expr, Expr];
    return w.mux(w.op('and', when, w.op('eq', a, b)), value, old);
  }, read);
}

import { MAX_WIDTH, type Expr } from '../../language/expr.js';
import type { Assumption } from '../imported.js';
import { chunks, fold, nth, times } from './fold.js';
import { anyOf, throughMuxes } from './vectors.js';
import type { Vector, Words } from './words.js';

export type Cause = Omit<Assumption, 'selected'>;

/** How many muxes are searched for an X that the conditions above it rule out. */
const SEARCHED = 200;

/** Keeps X, Z and undriven bits as leaves of their own, to tell when one is selected. */
export class Undefined {
  readonly causes = new Map<Expr, Cause>();
  /** High when a bit is Z. */
  readonly floats: (bit: Expr) => Expr;
  private readonly byKey = new Map<string, Cause>();
  private readonly reaching = new Map<Expr, ReadonlySet<Cause>>();

  constructor(private readonly w: Words) {
    this.floats = throughMuxes(w, (bit) => {
      const leaf = bit.op === 'slice' ? nth(bit.args, 0) : bit;
      return this.causes.get(leaf)?.kind === 'z' ? w.one : w.zero;
    });
  }

  /** New bits each time, lest two unknowns be taken for equal. */
  bits(width: number, given: Cause): Vector {
    const key = JSON.stringify([given.kind, given.name, given.source]);
    const cause = this.byKey.get(key) ?? given;
    this.byKey.set(key, cause);
    return chunks(times(width, Number), MAX_WIDTH).flatMap(({ length }) => {
      const leaf = this.w.leaf(length);
      this.causes.set(leaf, cause);
      return this.w.bits(leaf);
    });
  }

  causesOf(expr: Expr): ReadonlySet<Cause> {
    return fold(
      expr,
      this.reaching,
      (node) => node.args,
      (node, parts) => {
        const own = this.causes.get(node);
        if (own) return new Set([own]);
        const some = [...new Set(parts)].filter((part) => part.size > 0);
        return some.length === 1 ? nth(some, 0) : new Set(some.flatMap((part) => [...part]));
      },
    );
  }

  /** A selection, less the X that tools put in an arm for when that arm is not taken. */
  select(index: Expr, arms: readonly Expr[]): Expr {
    return this.w.select(
      index,
      arms.map((arm, at) => this.given(index, at, arm)),
    );
  }

  given(index: Expr, value: number, arm: Expr): Expr {
    const { w } = this;
    const { place } = w;
    let budget = SEARCHED;
    const prune = (node: Expr): Expr => {
      if (node.op !== 'select' || this.causesOf(node).size === 0 || budget-- <= 0) return node;
      if (node.args[0] === index) return prune(nth(node.args, value + 1));
      const arms = node.args.slice(1).map(prune);
      w.place = w.places.get(node) ?? {};
      return w.select(nth(node.args, 0), arms);
    };
    const pruned = prune(arm);
    w.place = place;
    return pruned;
  }

  /** High when `cause` may decide a bit of any of `sinks`. */
  selected(cause: Cause, sinks: readonly Expr[]): Expr {
    const { w } = this;
    const masks = new Map<Expr, Expr>();
    const isReached = (node: Expr): boolean => this.causesOf(node).has(cause);
    const maskOf = (node: Expr, parts: Expr[]): Expr => {
      if (!isReached(node)) return w.constant(0, node.width);
      return parts.length === 0 ? w.ones(node.width) : this.spread(node, parts);
    };
    w.place = {};
    const hit = sinks
      .filter(isReached)
      .map((sink) =>
        anyOf(w, w.bits(fold(sink, masks, (node) => (isReached(node) ? node.args : []), maskOf))),
      );
    return hit.reduce((any, one) => w.op('or', any, one), w.zero);
  }

  /** The bits of a node that may be undefined, given those of its arguments. */
  private spread({ op, width, args, param }: Expr, masks: Expr[]): Expr {
    const { w } = this;
    const wholly = (some: Expr[]): Expr =>
      w.gates(
        anyOf(
          w,
          some.flatMap((mask) => w.bits(mask)),
        ),
        [w.constant(0, width), w.ones(width)],
      );
    const first = nth(masks, 0);
    switch (op) {
      case 'not':
        return first;
      case 'xor':
        return w.op('or', ...masks);
      case 'and':
      case 'or': {
        const lets = args.map((arg, at) =>
          w.op('or', nth(masks, at), op === 'and' ? arg : w.op('not', arg)),
        );
        return w.op('and', w.op('or', ...masks), w.op('and', ...lets));
      }
      case 'slice':
      case 'concat':
        return w.make(op, width, masks, param);
      case 'select':
        return w.op('or', wholly([first]), w.gates(nth(args, 0), masks.slice(1)));
      case 'shl':
      case 'shr':
        return w.op('or', wholly(masks.slice(1)), w.op(op, first, nth(args, 1)));
      default:
        return wholly(masks);
    }
  }
}

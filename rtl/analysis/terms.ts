import { Expr, type Op, type Signal } from '../language/expr.js';
import { isSignal } from '../language/print.js';
import type { Circuit } from './circuit.js';
import { compute } from './compute.js';
import { Bank } from './memories.js';

export function valueOf(term: Expr): number | undefined {
  return term.op === 'constant' ? term.param : undefined;
}

/** Makes simplified expressions, in which equal ones are the same object. */
export class Terms {
  private readonly byKey = new Map<string, Expr>();
  private readonly ids = new Map<Expr, number>();

  /** How many have been made. */
  get size(): number {
    return this.byKey.size;
  }

  constant(value: number, width: number): Expr {
    return this.intern('constant', width, [], value);
  }

  make(op: Op, width: number, args: readonly Expr[], param: number = 0): Expr {
    if (args.every((arg) => arg.op === 'constant')) {
      const values = args.map((arg) => arg.param);
      return this.constant(compute(new Expr(op, width, args, param), values), width);
    }
    return this.simplify(op, width, args) ?? this.intern(op, width, args, param);
  }

  /**
   * Gives a function that rewrites any expression of the circuit in terms of its inputs and
   * flip-flops alone, with those for which `bind` has an answer replaced by it. `afterRead` may
   * put something in the place of each read of a memory.
   */
  expand(
    circuit: Circuit,
    bind: (leaf: Signal) => Expr | undefined,
    afterRead: (read: Expr) => Expr = (read) => read,
  ): (expr: Expr) => Expr {
    const done = new Map<Expr, Expr>();
    // Not by recursion, since a chain may be deeper than the call stack.
    const waiting: Expr[] = [];
    const need = (expr: Expr): Expr | undefined => {
      const term = done.get(expr);
      if (!term) waiting.push(expr);
      return term;
    };
    /** Gives nothing if it has to wait for an argument. */
    const convert = (expr: Expr): Expr | undefined => {
      if (isSignal(expr)) {
        const wire = circuit.wires.get(expr);
        return wire ? need(wire) : (bind(expr) ?? expr);
      }
      const { op, width, args, param } = expr;
      if (!args[0]) return this.constant(param, width);
      const head = need(args[0]);
      if (!head) return undefined;
      // Whatever a constant first argument rules out is never visited.
      const first = valueOf(head);
      const chosen = op === 'select' && first !== undefined && args[first + 1];
      if (chosen) return need(chosen);
      if (op === 'and' && first === 0) return this.constant(0, width);
      const terms = args.map(need);
      if (!terms.every((term) => term !== undefined)) return undefined;
      const made = this.make(op, width, terms, param);
      return op === 'read' ? afterRead(made) : made;
    };
    return (root) => {
      need(root);
      for (let top = waiting.at(-1); top; top = waiting.at(-1)) {
        const term = done.get(top) ?? convert(top);
        if (!term) continue;
        done.set(top, term);
        waiting.pop();
      }
      return done.get(root) ?? root;
    };
  }

  private simplify(op: Op, width: number, args: readonly Expr[]): Expr | undefined {
    const [a, b, c] = args;
    if (!a) return undefined;
    if (op === 'not') return a.op === 'not' ? a.args[0] : undefined;
    if (!b) return undefined;
    if (op === 'read') {
      const isKnown = a instanceof Bank && a.isConstant && b.op === 'constant';
      return isKnown ? this.constant(a.initial[b.param] ?? 0, width) : undefined;
    }
    if (op === 'select') {
      const index = valueOf(a);
      if (index !== undefined) return args[index + 1];
      if (args.slice(2).every((choice) => choice === b)) return b;
      if (width > 1 || a.width > 1 || !c) return undefined;
      const unless = this.make('not', 1, [a]);
      if (b.op === 'constant') return this.gate(b.param, b.param ? unless : a, c);
      return c.op === 'constant' ? this.gate(c.param, c.param ? a : unless, b) : undefined;
    }
    const ones = 2 ** a.width - 1;
    const [known, other] = a.op === 'constant' ? [a.param, b] : [valueOf(b), a];
    const opposite = (a.op === 'not' && a.args[0] === b) || (b.op === 'not' && b.args[0] === a);
    switch (op) {
      case 'and':
        if (known === 0 || opposite) return this.constant(0, width);
        return known === ones || a === b ? other : undefined;
      case 'or':
        if (known === ones || opposite) return this.constant(ones, width);
        return known === 0 || a === b ? other : undefined;
      case 'xor':
      case 'sub':
        if (a === b) return this.constant(0, width);
        return valueOf(b) === 0 ? a : undefined;
      case 'add':
        return known === 0 ? other : undefined;
      case 'mul':
        if (known === 0) return this.constant(0, width);
        return known === 1 ? other : undefined;
      case 'shl':
      case 'shr':
        return valueOf(b) === 0 || valueOf(a) === 0 ? a : undefined;
      case 'eq':
        if (a === b) return this.constant(1, 1);
        if (a.width > 1 || known === undefined) return undefined;
        return known === 1 ? other : this.make('not', 1, [other]);
      case 'lt':
        return a === b || valueOf(b) === 0 ? this.constant(0, 1) : undefined;
      default:
        return undefined;
    }
  }

  private gate(forced: number, a: Expr, b: Expr): Expr {
    return this.make(forced === 1 ? 'or' : 'and', 1, [a, b]);
  }

  private intern(op: Op, width: number, args: readonly Expr[], param: number): Expr {
    let key = `${op} ${width} ${param}`;
    for (const arg of args) key += ` ${this.idOf(arg)}`;
    const term = this.byKey.get(key) ?? new Expr(op, width, args, param);
    this.byKey.set(key, term);
    return term;
  }

  private idOf(term: Expr): number {
    const id = this.ids.get(term) ?? this.ids.size;
    this.ids.set(term, id);
    return id;
  }
}

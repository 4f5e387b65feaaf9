import { Terms, valueOf } from '../analysis/terms.js';
import { constant, Signal, type Expr, type Op } from '../language/expr.js';
import type { Netlist, Register, Statement } from '../language/netlist.js';
import { isSignal } from '../language/print.js';

/** An operand of more nodes gets a wire. Else logic that reuses its own terms doubles at each step. */
const LARGEST_OPERAND = 200;

/**
 * The same design, in expressions that both HDLs can spell: constants are folded, there is no
 * arithmetic on single bits, and a slice is of a signal, or is the top bits of a sum or difference.
 */
export function simplify(design: Netlist): Netlist {
  const signals = [...design.signals];
  const statements: Statement[] = [];
  const terms = new SpellableTerms();
  const done = new Map<Expr, Expr>();
  const wires = new Map<Expr, Signal>();

  for (const statement of design.statements) {
    const { target, scope, origin } = statement;
    const operand = (expr: Expr): Expr => {
      const value = rewrite(expr);
      if (terms.sizeOf(value) <= LARGEST_OPERAND) return value;
      const known = wires.get(value);
      if (known) return known;
      const wire = new Signal([`${target.name}_part${wires.size + 1}`], value.width, origin);
      wires.set(value, wire);
      signals.push(wire);
      statements.push({ kind: 'assignment', target: wire, value, scope, origin });
      return wire;
    };
    const rewrite = (expr: Expr): Expr => {
      if (isSignal(expr)) return expr;
      const { op, width, args, param } = expr;
      const term = done.get(expr) ?? terms.make(op, width, args.map(operand), param);
      done.set(expr, term);
      return term;
    };
    const simple = mapExpressions(statement, rewrite);
    statements.push(simple.kind === 'register' ? withoutIdleUpdates(simple) : simple);
  }
  return { ...design, signals, statements };
}

function mapExpressions(statement: Statement, map: (expr: Expr) => Expr): Statement {
  const guarded = <Case extends { when?: Expr }>(one: Case): Case => ({
    ...one,
    when: one.when && map(one.when),
  });
  if (statement.kind === 'assignment') return { ...statement, value: map(statement.value) };
  if (statement.kind === 'register') {
    const updates = statement.updates.map((one) => ({ ...guarded(one), value: map(one.value) }));
    return { ...statement, updates };
  }
  const states = statement.states.map((state) => ({
    ...state,
    transitions: state.transitions.map(guarded),
  }));
  return { ...statement, states };
}

/** Synthesis takes a register that only reset can change for a latch, so it becomes a constant. */
function withoutIdleUpdates(register: Register): Statement {
  const { target, resetValue = 0, scope, origin } = register;
  const possible = register.updates.filter(({ when }) => !when || valueOf(when) !== 0);
  const certain = possible.findIndex(({ when }) => !when || valueOf(when) === 1);
  const updates = possible
    .map((update, at) => (at === certain ? { value: update.value } : update))
    .slice(0, certain < 0 ? undefined : certain + 1);
  if (updates.some(({ value }) => value !== target)) return { ...register, updates };
  return { kind: 'assignment', target, value: constant(resetValue, target.width), scope, origin };
}

class SpellableTerms extends Terms {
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

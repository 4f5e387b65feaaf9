import type { Expr, Signal } from '../language/expr.js';
import { nodesOf, type Assignment, type Register } from '../language/netlist.js';
import { isSignal } from '../language/print.js';
import { walk } from '../language/walk.js';
import { nextValue } from './circuit.js';
import type { Sourced } from './source-lines.js';
import { Terms } from './terms.js';

/** Such an expression has no value that signals alone tell. */
export function readsMemory(expr: Expr): boolean {
  return nodesOf([expr]).some(({ op }) => op === 'read');
}

/** A design's logic, to be followed backwards from any signal. */
export class Logic {
  readonly wires = new Map<Expr, Assignment>();
  readonly registers = new Map<Expr, Register & { readonly next: Expr }>();
  readonly terms = new Terms();

  constructor(readonly design: Sourced) {
    for (const statement of design.statements) {
      if (statement.kind === 'assignment') this.wires.set(statement.target, statement);
      if (statement.kind !== 'register') continue;
      this.registers.set(statement.target, { ...statement, next: nextValue(statement) });
    }
  }

  readonly inputsOf = (expr: Expr): readonly Expr[] => {
    const wire = this.wires.get(expr);
    return wire ? [wire.value] : expr.args;
  };

  /** What an expression may merely pass on: a wire's value, or the arms of a mux. */
  passedOn(expr: Expr): readonly Expr[] {
    return expr.op === 'select' ? expr.args.slice(1) : isSignal(expr) ? this.inputsOf(expr) : [];
  }

  /** The ends of the mux tree at `root`, and the conditions on the way. */
  muxTree(root: Expr): { leaves: Expr[]; conditions: Expr[] } {
    const nodes = new Set([root]);
    for (const node of nodes) for (const arm of this.passedOn(node)) nodes.add(arm);
    return {
      leaves: [...nodes].filter((node) => this.passedOn(node).length === 0),
      conditions: [...nodes].flatMap(({ op, args }) => (op === 'select' ? args.slice(0, 1) : [])),
    };
  }

  /** Everything that `roots` read in the same cycle. */
  cone(roots: readonly Expr[]): Set<Expr> {
    const nodes = new Set(roots);
    for (const node of nodes) for (const input of this.inputsOf(node)) nodes.add(input);
    return nodes;
  }

  /** Every value of a register that only ever takes constants, directly or from others like it. */
  constantsOf(register: Expr): number[] | undefined {
    const values = new Set<number>();
    const sources = new Set([register]);
    for (const source of sources) {
      const held = this.registers.get(source);
      if (source.op === 'constant') values.add(source.param);
      else if (!held) return undefined;
      else for (const leaf of this.muxTree(held.next).leaves) sources.add(leaf);
      if (held?.resetValue !== undefined) values.add(held.resetValue);
    }
    return [...values].sort((a, b) => a - b);
  }

  /** A variable that is set and then tested leaves a mux of constants inside a comparison. */
  private remade({ op, width, param }: Expr, args: readonly Expr[]): Expr {
    const [left, right] = args;
    const [index, ...arms] = op === 'eq' && left?.op === 'select' ? left.args : [];
    if (index && right && [right, ...arms].every((arm) => arm.op === 'constant')) {
      const tests = arms.map((arm) => this.terms.make('eq', 1, [arm, right]));
      return this.terms.make('select', 1, [index, ...tests]);
    }
    const isPlain = op === 'xor' && left?.op === 'constant' && left.param === 0;
    return isPlain && right ? right : this.terms.make(op, width, args, param);
  }

  /** Simplifies expressions for when some signals are known. Wires that they leave alone keep their names. */
  given(known: ReadonlyMap<Signal, number>): (expr: Expr) => Expr {
    const { terms } = this;
    const done = new Map<Expr, Expr>();
    const touched = new Set<Expr>(known.keys());
    for (const [signal, value] of known) done.set(signal, terms.constant(value, signal.width));
    const finish = (node: Expr): void => {
      const inputs = this.inputsOf(node);
      const args = inputs.map((input) => done.get(input) ?? input);
      if (inputs.some((input) => touched.has(input))) touched.add(node);
      const [value = node] = args;
      if (node.op === 'constant') done.set(node, terms.constant(node.param, node.width));
      else if (!isSignal(node)) done.set(node, this.remade(node, args));
      else done.set(node, touched.has(node) || value.op === 'constant' ? value : node);
    };
    return (expr) => {
      walk(expr, done, this.inputsOf, finish);
      return done.get(expr) ?? expr;
    };
  }
}

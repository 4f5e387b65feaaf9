import { isBelow } from '../analysis/memories.js';
import { valueOf } from '../analysis/terms.js';
import { constant, Expr, Signal } from '../language/expr.js';
import { mapExpressions, nodesOf } from '../language/netlist.js';
import type { Memory, Netlist, Register, Statement } from '../language/netlist.js';
import { isSignal } from '../language/print.js';
import { addressBits, guarded, resized, STANDALONE } from './arithmetic.js';
import { SpellableTerms } from './spellable-terms.js';

/** An operand of more nodes gets a wire. Else logic that reuses its own terms doubles at each step. */
const LARGEST_OPERAND = 200;

/**
 * The same design, in expressions that both HDLs can spell: constants are folded, there is no
 * arithmetic on single bits, and a slice is of a signal, or is the top bits of a sum or difference.
 * What is unknown at power-up becomes 0.
 */
export function simplify(design: Netlist): Netlist {
  const signals = [...design.signals];
  const statements: Statement[] = [];
  const terms = new SpellableTerms();
  const done = new Map<Expr, Expr>();
  const wires = new Map<Expr, Signal>();
  const memories = new Map<Expr, Memory>(
    design.statements.flatMap((one) => (one.kind === 'memory' ? [[one.target, one]] : [])),
  );

  for (const statement of design.statements) {
    const { target, scope, origin } = statement;
    const wireFor = (value: Expr): Signal => {
      const known = wires.get(value);
      if (known) return known;
      const wire = new Signal([`${target.name}_part${wires.size + 1}`], value.width, origin);
      wires.set(value, wire);
      signals.push(wire);
      statements.push({ kind: 'assignment', target: wire, value, scope, origin });
      return wire;
    };
    const operand = (expr: Expr): Expr => {
      const value = rewrite(expr);
      return terms.sizeOf(value) <= LARGEST_OPERAND ? value : wireFor(value);
    };
    const convert = (expr: Expr): Expr => {
      const { op, width, args, param } = expr;
      if (memories.has(expr)) return convert(new Expr('read', width, [expr, constant(0, 1)]));
      if (isSignal(expr)) return expr;
      const [a, b] = args;
      if (!a || !b || !STANDALONE.includes(op))
        return terms.make(op, width, args.map(operand), param);
      const bare = (right: Expr): Expr => {
        const term = terms.make(op, width, [op === 'read' ? a : operand(a), operand(right)]);
        return term.op === op ? wireFor(term) : term;
      };
      return rewrite(guarded(op, a, b, bare, op === 'read' ? memories.get(a) : undefined));
    };
    const rewrite = (expr: Expr): Expr => {
      // A memory's signal stands for word 0 only where it is no argument of a read.
      if (memories.has(expr)) return convert(expr);
      for (const node of nodesOf([expr], done))
        if (!memories.has(node)) done.set(node, convert(node));
      return done.get(expr) ?? expr;
    };
    const simple = mapExpressions(
      statement.kind === 'memory' ? inRange(statement) : statement,
      rewrite,
    );
    if (simple.kind === 'memory') {
      const writes = simple.writes.filter(({ when }) => valueOf(when) !== 0);
      statements.push({ ...simple, writes });
    } else statements.push(simple.kind === 'register' ? withoutIdleUpdates(simple) : simple);
  }
  return { ...design, signals, statements };
}

function inRange(memory: Memory): Memory {
  const writes = memory.writes.map(({ when, address, value }) => ({
    when: when.and(isBelow(address, memory.depth)),
    address: resized(address, addressBits(memory)),
    value,
  }));
  return { ...memory, writes };
}

export function startOf({ initial, resetValue = 0 }: Register): number {
  return initial === 'unknown' ? 0 : (initial ?? resetValue);
}

/** Synthesis takes a register that only reset can change for a latch, so it becomes a constant. */
function withoutIdleUpdates(register: Register): Statement {
  const start = startOf(register);
  const { target, resetValue = start, scope, origin } = register;
  const possible = register.updates.filter(({ when }) => !when || valueOf(when) !== 0);
  const certain = possible.findIndex(({ when }) => !when || valueOf(when) === 1);
  const updates = possible
    .map((update, at) => (at === certain ? { value: update.value } : update))
    .slice(0, certain < 0 ? undefined : certain + 1);
  if (updates.some(({ value }) => value !== target)) return { ...register, updates };
  if (start !== resetValue) return { ...register, updates: [{ value: target }] };
  return { kind: 'assignment', target, value: constant(resetValue, target.width), scope, origin };
}

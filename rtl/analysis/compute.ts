import type { Expr, Signal } from '../language/expr.js';
import { nodesOf } from '../language/netlist.js';
import { isSignal } from '../language/print.js';
import { Bank } from './memories.js';

/** The values of some expressions, given those of their signals. */
export function computeEach(exprs: readonly Expr[], read: (signal: Signal) => number): number[] {
  const values = new Map<Expr, number>();
  const known = (expr: Expr): number => values.get(expr) ?? 0;
  for (const node of nodesOf(exprs)) {
    values.set(node, isSignal(node) ? read(node) : compute(node, node.args.map(known)));
  }
  return exprs.map(known);
}

export function computeAll(expr: Expr, read: (signal: Signal) => number): number {
  return computeEach([expr], read)[0] ?? 0;
}

/** The value of one operator, given the values of its arguments. */
export function compute({ op, width, args, param }: Expr, values: readonly number[]): number {
  const [a = 0, b = 0] = values;
  const size = 2 ** width;
  switch (op) {
    case 'constant':
      return param;
    case 'not':
      return size - 1 - a;
    case 'and':
      return (a & b) >>> 0;
    case 'or':
      return (a | b) >>> 0;
    case 'xor':
      return (a ^ b) >>> 0;
    case 'add':
      return (a + b) % size;
    case 'sub':
      return (a - b + size) % size;
    case 'mul':
      return (Math.imul(a, b) >>> 0) % size;
    case 'div':
      return b === 0 ? size - 1 : Math.floor(a / b);
    case 'rem':
      return b === 0 ? a : a % b;
    case 'shl':
      return b < width ? ((a << b) >>> 0) % size : 0;
    case 'shr':
      return b < width ? a >>> b : 0;
    case 'eq':
      return Number(a === b);
    case 'lt':
      return Number(a < b);
    case 'slice':
      return (a >>> param) % size;
    case 'concat':
      return args.reduce((high, part, at) => high * 2 ** part.width + (values[at] ?? 0), 0);
    case 'select':
      return values[a + 1] ?? 0;
    case 'read':
      if (args[0] instanceof Bank && args[0].isConstant) return args[0].initial[b] ?? 0;
      throw new Error('Only a ROM has words of its own.');
    case 'signal':
      throw new Error('A signal has no value of its own.');
  }
}

import type { Expr } from '../language/expr.js';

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
    case 'signal':
      throw new Error('A signal has no value of its own.');
  }
}

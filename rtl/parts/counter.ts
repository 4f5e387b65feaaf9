import type { ModuleBuilder } from '../language/builder.js';
import { DesignError } from '../language/design-error.js';
import { Expr, type Operand, type Signal } from '../language/expr.js';
import { checkOptions, on, outputOf, type Target } from './target.js';

/** The control inputs are listed in order of priority. Counting wraps round. */
export interface CounterOptions {
  /** By default that of `data`. */
  readonly width?: number;
  readonly clear?: Expr;
  readonly load?: Expr;
  readonly data?: Operand;
  readonly up?: Expr;
  readonly down?: Expr;
  /** The value after reset: 0 by default, or `'none'` to ignore reset. */
  readonly reset?: number | 'none';
}

export function counter(m: ModuleBuilder, target: Target, options: CounterOptions): Signal {
  checkOptions('counter', options, ['width', 'clear', 'load', 'data', 'up', 'down', 'reset']);
  const { clear, load, data, up, down, reset } = options;
  const q = outputOf(m, target, options.width ?? (data instanceof Expr ? data.width : undefined));
  if ((load === undefined) !== (data === undefined)) {
    throw new DesignError(`${q.name} needs both load and data, or neither.`);
  }
  const updates = [
    ...on('clear', clear, 0),
    ...on('load', load, data ?? 0),
    ...on('up', up, q.add(1)),
    ...on('down', down, q.sub(1)),
  ];
  return m.register(q, { reset, updates, part: 'counter' });
}

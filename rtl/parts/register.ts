import type { ModuleBuilder } from '../language/builder.js';
import { DesignError } from '../language/design-error.js';
import { Expr, type Operand, type Signal } from '../language/expr.js';
import { checkOptions, on, outputOf, type Target } from './target.js';

export interface RegisterOptions {
  /** By default that of `data`, or 1. */
  readonly width?: number;
  readonly data?: Operand;
  /** Takes `data`. Without `load`, `data` is taken at every clock. */
  readonly load?: Expr;
  /** Makes every bit 0. It wins over `set`, which wins over `load`. */
  readonly clear?: Expr;
  /** Makes every bit 1. */
  readonly set?: Expr;
  /** The value after reset: 0 by default, or `'none'` to ignore reset. */
  readonly reset?: number | 'none';
}

export function register(m: ModuleBuilder, target: Target, options: RegisterOptions): Signal {
  checkOptions('register', options, ['width', 'data', 'load', 'clear', 'set', 'reset']);
  const { data, load, clear, set, reset } = options;
  const ownWidth = typeof target === 'string' ? 1 : undefined;
  const q = outputOf(m, target, options.width ?? (data instanceof Expr ? data.width : ownWidth));
  if (load && data === undefined) throw new DesignError(`${q.name} has load but no data.`);
  const loading = data === undefined ? [] : load ? on('load', load, data) : [{ value: data }];
  const updates = [...on('clear', clear, 0), ...on('set', set, 2 ** q.width - 1), ...loading];
  return m.register(q, { reset, updates });
}

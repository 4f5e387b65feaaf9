import type { ModuleBuilder } from '../language/builder.js';
import type { Expr, Operand, Signal } from '../language/expr.js';
import { select } from '../language/operators.js';
import { outputOf, type Target } from './target.js';

/** Passes on `inputs[index]`. There is one input for every value of `index`. */
export function mux(
  m: ModuleBuilder,
  target: Target,
  index: Expr,
  inputs: readonly Operand[],
): Signal {
  const declared = typeof target === 'string' ? undefined : outputOf(m, target, undefined);
  const value = select(index, inputs, declared?.width);
  const output = outputOf(m, target, value.width);
  return m.assign(output, value, { kind: 'mux', name: output.name });
}

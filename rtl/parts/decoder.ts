import type { ModuleBuilder } from '../language/builder.js';
import { checkName, DesignError } from '../language/design-error.js';
import { checkExpr, type Expr, type Signal } from '../language/expr.js';
import { outputOf, type Target } from './target.js';

/** Raises `outputs[index]` and keeps the others low. There is one for every value of `index`. */
export function decoder(
  m: ModuleBuilder,
  name: string,
  index: Expr,
  outputs: readonly Target[],
): Signal[] {
  checkName(name, 'decoder');
  checkExpr(index, () => `the input of ${name}`);
  if (outputs.length !== 2 ** index.width) {
    throw new DesignError(`${name} needs ${2 ** index.width} outputs, got ${outputs.length}.`);
  }
  return outputs.map((output, value) =>
    m.assign(outputOf(m, output, 1), index.eq(value), { kind: 'decoder', name }),
  );
}

import type { ModuleBuilder } from '../language/builder.js';
import { DesignError } from '../language/design-error.js';
import { checkExpr, type Expr, type Signal } from '../language/expr.js';

/** A part's output: the name of a new signal, or a declared signal for the part to drive. */
export type Target = string | Signal;

export function outputOf(m: ModuleBuilder, target: Target, width: number | undefined): Signal {
  if (typeof target !== 'string') {
    checkExpr(target, () => "the part's output");
    if ((width ?? target.width) === target.width) return target;
    throw new DesignError(
      `Width mismatch: ${target.name} has ${target.width} bits, but its part has ${width ?? 0}.`,
    );
  }
  if (width === undefined) throw new DesignError(`${target} needs a width.`);
  return m.wire(target, width);
}

/** Refuses unknown options and empty ones: either would silently leave an input unconnected. */
export function checkOptions(part: string, options: object, known: readonly string[]): void {
  for (const [key, value] of Object.entries(options)) {
    if (!known.includes(key)) {
      throw new DesignError(`A ${part} has no option "${key}". It has ${known.join(', ')}.`);
    }
    if (value === undefined) checkExpr(value, () => `the ${part}'s ${key}`);
  }
}

/** The update for one control input of a part, if that input is connected. */
export function on<Value>(
  action: string,
  when: Expr | undefined,
  value: Value,
): { action: string; when: Expr; value: Value }[] {
  return when === undefined ? [] : [{ action, when, value }];
}

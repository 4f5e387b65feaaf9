import type { PowerUp } from '../../../rtl/analysis/power-up.js';
import { Terms, valueOf } from '../../../rtl/analysis/terms.js';
import type { Expr, Signal } from '../../../rtl/index.js';
import type { Model } from './solver.js';
import type { System } from './system.js';

/** RESET_L in each cycle of the bench's power-up. LCD_Init_Done is low, and so is every other input. */
export const IN_RESET = [0, 0];
export const UNTIL_CYCLE_ZERO = [...IN_RESET, 1, 1];

/** A wider register that may hold anything has too many values to be told apart by. */
const WIDEST_STATE = 4;

/** The wide flip-flops that the power-up reset gives no value. */
export function unsettled(system: System): Set<Signal> {
  const state = [...stateAfter(system, new Terms(), IN_RESET)];
  const open = state.filter(
    ([{ width }, term]) => width > WIDEST_STATE && valueOf(term) === undefined,
  );
  return new Set(open.map(([stored]) => stored));
}

/** What the flip-flops store after those cycles, as terms over the unknown ones at power-up. */
export function stateAfter(
  system: System,
  terms: Terms,
  resets: readonly number[],
): Map<Signal, Expr> {
  const { inputs, flipFlops } = system.circuit;
  let state = new Map<Signal, Expr>(
    flipFlops.map(({ stored, initial, isUnknown }) => [
      stored,
      isUnknown ? stored : terms.constant(initial, stored.width),
    ]),
  );
  for (const level of resets) {
    inputs.forEach((input, at) =>
      state.set(input, terms.constant(at === 0 ? level : 0, input.width)),
    );
    state = system.cycle(terms, state).next;
  }
  return state;
}

/** The engine's values at the end of the power-up reset, given those of the unknown flip-flops. */
export function valuesAfterReset({ program, unknown }: System, model: Model): Int32Array {
  const values = program.powerUp();
  for (const { stored } of unknown) values[program.slot(stored)] = model(stored);
  for (const level of IN_RESET) {
    values[0] = level;
    program.settle(values);
    program.clock(values);
  }
  values[0] = 1;
  return values;
}

/** The values in `model` that are not 0, by the design's own names. */
export function powerUpIn({ harness, unknown }: System, model: Model): PowerUp {
  const names = new Map(harness.design.signals.map((one) => [harness.ofDesign(one), one.name]));
  const chosen = unknown.filter(({ stored }) => model(stored) !== 0);
  return Object.fromEntries(
    chosen.map(({ stored, visible }) => {
      const [, memory, index = ''] = /^(.*)(\[\d+\])$/.exec(visible.name) ?? [];
      const owner = [...names].find(([{ name }]) => name === memory)?.[1];
      return [names.get(visible) ?? `${owner ?? ''}${index}`, model(stored)];
    }),
  );
}

import type { Expr, Signal } from '../../../rtl/index.js';

/** Some adjacent bits of a flip-flop, and where the engine keeps it. */
export interface Field {
  readonly stored: Signal;
  readonly slot: number;
  readonly low: number;
  readonly width: number;
}

export function readField(values: Int32Array, { slot, low, width }: Field): number {
  return wrap((values[slot] ?? 0) >>> low, width);
}

export function writeField(values: Int32Array, { slot, low, width }: Field, value: number): void {
  const mask = wrap(-1, width) << low;
  values[slot] = ((values[slot] ?? 0) & ~mask) | ((value << low) & mask);
}

export function fieldExpr({ stored, low, width }: Field): Expr {
  return stored.bits(low + width - 1, low);
}

/** `value` modulo 2^width. */
export function wrap(value: number, width: number): number {
  return (value << (32 - width)) >>> (32 - width);
}

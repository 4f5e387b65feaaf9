import type { Expr } from '../../language/expr.js';
import type { Machine } from './machine.js';

/** The registers and memories that `outputs` depend on, in this cycle or a later one. */
export function liveState({ flops, banks }: Machine, outputs: readonly Expr[]): Set<Expr> {
  const reads = new Map<Expr, Expr[]>();
  for (const { stored, clock, data, forces } of flops) {
    reads.set(stored, [clock, data, ...forces.flatMap(({ when, value }) => [when, value])]);
  }
  for (const { stored, writes } of banks) {
    reads.set(
      stored,
      writes.flatMap(({ clock, when, address, value, mask }) => [
        clock,
        when,
        address,
        value,
        mask,
      ]),
    );
  }
  const reached = new Set(outputs);
  for (const node of reached) for (const part of reads.get(node) ?? node.args) reached.add(part);
  return new Set([...reads.keys()].filter((stored) => reached.has(stored)));
}

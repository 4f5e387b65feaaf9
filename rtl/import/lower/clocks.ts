import type { Expr } from '../../language/expr.js';
import { ImportError } from '../cells.js';
import { fold, nth } from '../words/fold.js';
import type { Machine } from './machine.js';
import type { Clocked } from './registers.js';

/** Refuses what has no meaning cycle by cycle: other clocks, gated ones, and the clock as data. */
export function checkClocks({ flops, banks, outside }: Machine, derivedClocks: boolean): void {
  const registers = new Map<Expr, Clocked>(flops.map((flop) => [flop.stored, flop]));
  const known = new Map<Expr, boolean>([[outside.clock, true]]);
  const readsClock = (expr: Expr): boolean =>
    fold(
      expr,
      known,
      ({ args }) => args,
      (_, parts) => parts.includes(true),
    );
  const check = ({ name, source, clock }: Clocked, reads: readonly Expr[]): void => {
    const fail = (cause: string): never => {
      throw new ImportError(`${name} ${cause}`, 'clock', source);
    };
    let root = clock;
    while (root.op === 'not' || root.op === 'slice') root = nth(root.args, 0);
    const divider = registers.get(root);
    const input = outside.inputs.find((signal) => signal === root);
    const advice = 'Use the one clock, with an enable.';
    if (divider && !derivedClocks) fail(`is clocked by the register ${divider.name}. ${advice}`);
    if (input) fail(`is clocked by the input ${input.name}, a second clock. ${advice}`);
    if (!divider && root !== outside.clock && root.op !== 'constant')
      fail(`has a clock that is gated or made by logic. ${advice}`);
    if (reads.some(readsClock)) fail("depends on the clock's level, which races with its edge.");
  };
  for (const flop of flops)
    check(flop, [flop.data, ...flop.forces.flatMap(({ when, value }) => [when, value])]);
  for (const port of banks.flatMap(({ writes }) => writes))
    check(port, [port.when, port.address, port.value, port.mask]);
}

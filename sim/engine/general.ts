import { Terms } from '../../rtl/analysis/terms.js';
import type { Expr } from '../../rtl/language/expr.js';
import { nodesOf } from '../../rtl/language/netlist.js';
import { addRow, fullLength, LOG_END } from './log.js';
import { compilePath, type PathCode } from './path-code.js';
import type { RunSpec } from './path.js';
import type { Program } from './program.js';

/** A longer loop would not be optimised as one function. */
const MOST_TERMS = 2500;

/**
 * The path that assumes nothing: any cycle without a trap or `until`, repeated. It is quicker than
 * the plain cycle in that it computes no wire for its own sake, and looks for no other path.
 */
export function compileGeneral(program: Program, { watch, until, trap }: RunSpec): PathCode {
  const { circuit } = program;
  const terms = new Terms();
  const expand = terms.expand(circuit, () => undefined);
  const stops = [until, trap].filter((signal) => signal !== undefined);
  const guards = stops.map((signal) => terms.make('not', 1, [expand(signal)]));
  const watched = watch.map(expand);
  const stores = new Map(circuit.flipFlops.map(({ stored, next }) => [stored, expand(next)]));
  const writes = circuit.writes.map(({ bank, when, address, value }) => {
    return { bank, when: expand(when), address: expand(address), value: expand(value) };
  });
  const ports = writes.flatMap(({ when, address, value }): Expr[] => [when, address, value]);
  if (nodesOf([...guards, ...watched, ...stores.values(), ...ports]).length <= MOST_TERMS)
    return compilePath(program, { guards, watched: [watched], stores, writes }, true);

  const settle = program.settleOnly([...watch, ...stops]);
  const slots = watch.map((signal) => program.slot(signal));
  const stopSlots = stops.map((signal) => program.slot(signal));
  const full = fullLength(watch.length);
  return (values, log, first, most) => {
    let done = 0;
    while (done < most && (log[LOG_END] ?? 0) < full) {
      settle(values);
      for (const slot of stopSlots) if (values[slot] === 1) return done;
      addRow(log, first + done++, values, slots);
      program.clock(values);
    }
    return done;
  };
}

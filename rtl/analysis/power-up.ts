import type { Signal } from '../language/expr.js';
import type { Netlist, Statement } from '../language/netlist.js';

/** Values by signal name, and `NAME[3]` for a word of a memory. */
export type PowerUp = Readonly<Record<string, number>>;

/** The registers and memories that may hold anything at power-up. Simulation takes them as 0. */
export function unknownAtPowerUp({ statements }: Netlist): Signal[] {
  return statements.filter(isUnknown).map(({ target }) => target);
}

/** The same design, with values for what is unknown at power-up: those in `chosen`, or else 0. */
export function withPowerUp<Design extends Netlist>(design: Design, chosen: PowerUp): Design {
  const values = new Map(Object.entries(chosen));
  const take = (name: string, { width }: Signal): number => {
    const value = values.get(name) ?? 0;
    values.delete(name);
    if (Number.isInteger(value) && value >= 0 && value < 2 ** width) return value;
    throw new RangeError(`${value} does not fit ${name}, of width ${width}.`);
  };
  const statements = design.statements.map((one): Statement => {
    const { target } = one;
    if (!isUnknown(one)) return one;
    if (one.kind === 'register') return { ...one, initial: take(target.name, target) };
    if (one.kind !== 'memory') return one;
    const word = (_: unknown, at: number): number => take(`${target.name}[${at}]`, target);
    return { ...one, initial: Array.from({ length: one.depth }, word) };
  });
  const [stray] = values.keys();
  if (stray === undefined) return { ...design, statements };
  throw new RangeError(`${design.name} has nothing called ${stray} that is unknown at power-up.`);
}

function isUnknown(statement: Statement): boolean {
  return 'initial' in statement && statement.initial === 'unknown';
}

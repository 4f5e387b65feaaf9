import type { Expr } from '../../language/expr.js';
import { nodesOf } from '../../language/netlist.js';
import { ImportError } from '../cells.js';
import { checkClocks } from './clocks.js';
import type { Machine } from './machine.js';
import { Moment, readAfter } from './moment.js';
import type { Flop } from './registers.js';

export interface Cycle {
  /** While the clock is high, once the inputs have changed. */
  readonly early: Moment;
  /** Just before the rising edge. */
  readonly seen: Moment;
  readonly end: Moment;
  /** The registers that RESET_L alone resets, which the netlist does by itself. */
  readonly plain: ReadonlySet<Flop>;
}

/**
 * Plays one cycle in symbols, as a simulator would: the inputs change, the clock falls, the clock
 * rises, and after each the registers act in waves until none has anything new to act on.
 */
export function playCycle(machine: Machine, derivedClocks: boolean): Cycle {
  const { flops, banks, outside } = machine;
  const { w } = machine.values;
  checkClocks(machine, derivedClocks);
  const ports = banks.flatMap(({ writes }) => writes);
  const clocks = new Set([...flops, ...ports].map(({ clock }) => clock));
  const clockSources = new Set(nodesOf(clocks));
  const inReset = w.op('not', outside.reset);
  const isPlain = ({ forces: [first, second], clock, stored }: Flop): boolean =>
    first?.when === inReset &&
    first.value.op === 'constant' &&
    !second &&
    clock === outside.clock &&
    !clockSources.has(stored);
  const plain = new Set(flops.filter(isPlain));
  const applied = new Map([...plain].map((flop) => [flop, flop.forces]));
  const waves =
    clocks.size + new Set(flops.flatMap(({ forces }) => forces.map(({ when }) => when))).size + 1;

  const wave = (before: Moment, now: Moment): Moment | undefined => {
    const edgeOf = (clock: Expr): Expr =>
      w.op('and', w.op('not', before.valueOf(clock)), now.valueOf(clock));
    const held = new Map(now.held);
    for (const flop of flops) {
      const edge = edgeOf(flop.clock);
      const forces = flop.forces.map(({ when, value }) => ({
        when: now.valueOf(when),
        value: now.valueOf(value),
      }));
      const isOld = forces.every(({ when, value }, at) => {
        const old = applied.get(flop)?.[at];
        return old?.when === when && old.value === value;
      });
      if (edge === w.zero && isOld) continue;
      applied.set(flop, forces);
      const old = now.valueOf(flop.stored);
      const data = edge === w.zero ? old : now.valueOf(flop.data);
      w.place = { source: flop.source };
      held.set(
        flop.stored,
        forces.reduceRight(
          (rest, { when, value }) => w.mux(when, value, rest),
          w.mux(edge, data, old),
        ),
      );
    }
    const written = new Map(now.written);
    for (const { stored, writes } of banks) {
      for (const port of writes.filter(({ clock }) => edgeOf(clock) !== w.zero)) {
        const [when, address, data, mask] = [port.when, port.address, port.value, port.mask].map(
          now.valueOf,
        ) as [Expr, Expr, Expr, Expr];
        const earlier = written.get(stored) ?? [];
        const old = readAfter(w, w.make('read', stored.width, [stored, address]), earlier);
        const value = w.op('or', w.op('and', data, mask), w.op('and', old, w.op('not', mask)));
        written.set(stored, [
          ...earlier,
          { when: w.op('and', edgeOf(port.clock), when), address, value },
        ]);
      }
    }
    const isSame = flops.every(
      ({ stored }) => (held.get(stored) ?? stored) === now.valueOf(stored),
    );
    return isSame && [...written].every(([bank, list]) => list === now.written.get(bank))
      ? undefined
      : new Moment(w, held, written);
  };

  const settle = (from: Moment, level: Expr): Moment => {
    let [before, now] = [
      from,
      new Moment(w, new Map(from.held).set(outside.clock, level), from.written),
    ];
    for (let count = 0; count < waves; count++) {
      const next = wave(before, now);
      if (!next) return now;
      [before, now] = [now, next];
    }
    // Registers that clear themselves change in symbols for ever, but each reset can only act once.
    const restless = flops.find(
      ({ stored, forces, clock }) =>
        before.valueOf(stored) !== now.valueOf(stored) &&
        (forces.length !== 1 ||
          forces[0]?.value.op !== 'constant' ||
          !nodesOf([clock]).includes(outside.clock)),
    );
    const moved = [...flops, ...ports].find(
      ({ clock }) => before.valueOf(clock) !== now.valueOf(clock),
    );
    const culprit = restless ?? moved;
    if (!culprit) return now;
    throw new ImportError(
      `${culprit.name} depends on a loop through clocks or asynchronous inputs.`,
      'loop',
      culprit.source,
    );
  };
  const early = settle(new Moment(w, new Map([[outside.clock, w.one]]), new Map()), w.one);
  const seen = settle(early, w.zero);
  return { early, seen, end: settle(seen, w.one), plain };
}

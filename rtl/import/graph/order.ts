import { ImportError, type Bit, type Cell } from '../cells.js';
import { addTo, nth, times } from '../words/fold.js';
import { isComplete, readCase } from './cases.js';
import { partOf } from './parts.js';
import { FLIP_FLOPS, inputsOf, LATCHES, MUXES, outputsOf, pin, placeOf, withPins } from './pins.js';
import type { Wiring } from './wiring.js';

/** The cells that `roots` depend on, through registers too, and the bits that are read on the way. */
export function coneOf(
  roots: readonly Bit[],
  wiring: Wiring,
): { cells: Set<Cell>; bits: Set<Bit> } {
  const cells = new Set<Cell>();
  const bits = new Set(roots);
  for (const bit of bits) {
    const cell = wiring.drivers.get(bit);
    if (!cell || cells.has(cell)) continue;
    cells.add(cell);
    for (const input of inputsOf(cell)) bits.add(input);
  }
  return { cells, bits };
}

/** The logic among `cells`, each after what it reads. A word that feeds itself is taken bit by bit. */
export function orderLogic(cells: Iterable<Cell>, wiring: Wiring): Cell[] {
  const logic = [...cells].filter(({ type }) => !FLIP_FLOPS.has(type) && type !== '$memory');
  const latch = logic.find(({ type }) => LATCHES.has(type));
  if (latch) throw latchError([latch], wiring);
  // An arm that no value takes closes no loop.
  const withoutIdleArm = (cell: Cell): Cell[] =>
    cell.type === '$pmux' && isComplete(readCase(cell, wiring), wiring)
      ? [withPins(cell, { A: pin(cell, 'A').map(() => 'x') })]
      : [cell];
  const byBit = (cell: Cell): Cell[] => {
    const parts = times(outputsOf(cell).length, (at) => partOf(cell, at, at + 1));
    return parts.every((part) => part !== undefined) ? parts : [cell];
  };
  let sorted = sort(logic);
  for (const loosen of [withoutIdleArm, byBit]) {
    const { before, tangled, after } = sorted;
    if (tangled.length > 0) sorted = sort([...before, ...tangled.flatMap(loosen), ...after]);
  }
  if (sorted.tangled.length > 0) throw loopError(sorted.tangled, wiring);
  return sorted.before;
}

function sourcesAmong(
  cells: readonly Cell[],
  read: (cell: Cell) => Bit[] = inputsOf,
): Map<Cell, Cell[]> {
  const drivers = new Map<Bit, Cell>();
  for (const cell of cells) {
    for (const bit of outputsOf(cell)) if (typeof bit === 'number') drivers.set(bit, cell);
  }
  return new Map(
    cells.map((cell) => [cell, [...new Set(read(cell).flatMap((bit) => drivers.get(bit) ?? []))]]),
  );
}

/** `before` is in order. `tangled` holds the loops, and `after` what only reads them. */
function sort(cells: readonly Cell[]): Record<'before' | 'tangled' | 'after', Cell[]> {
  const peel = (some: readonly Cell[], backward: boolean): [Cell[], Cell[]] => {
    const waiting = new Map(some.map((cell) => [cell, 0]));
    const freed = new Map<Cell, Cell[]>();
    for (const [reader, sources] of sourcesAmong(some)) {
      for (const source of sources) {
        const [first, second] = backward ? [reader, source] : [source, reader];
        addTo(freed, first, second);
        waiting.set(second, (waiting.get(second) ?? 0) + 1);
      }
    }
    const ready = some.filter((cell) => waiting.get(cell) === 0);
    for (const cell of ready) {
      for (const next of freed.get(cell) ?? []) {
        waiting.set(next, (waiting.get(next) ?? 0) - 1);
        if (waiting.get(next) === 0) ready.push(next);
      }
    }
    return [ready, some.filter((cell) => waiting.get(cell) !== 0)];
  };
  const [before, rest] = peel(cells, false);
  const [after, tangled] = peel(rest, true);
  return { before, tangled, after };
}

function loopError(tangled: readonly Cell[], wiring: Wiring): ImportError {
  const sources = sourcesAmong(tangled);
  const walked = new Set<Cell>();
  let cell = nth(tangled, 0);
  for (; !walked.has(cell); cell = nth(sources.get(cell) ?? [], 0)) walked.add(cell);
  const loop = [...walked].slice([...walked].indexOf(cell)).reverse();
  const holds = loop.every((mux, at) => {
    const data = [...pin(mux, 'A'), ...pin(mux, 'B')];
    return MUXES.has(mux.type) && outputsOf(nth(loop, at - 1)).some((bit) => data.includes(bit));
  });
  if (holds) return latchError(loop, wiring);
  const named = loop.filter((step) => wiring.nameOf(outputsOf(step)) !== undefined);
  const start = loop.indexOf(named[0] ?? cell);
  const steps = [...loop.slice(start), ...loop.slice(0, start + 1)].map(
    (step) => `${wiring.nameOf(outputsOf(step)) ?? step.type.slice(1)} (${placeOf(step.source)})`,
  );
  const message = `Combinational loop: ${steps.join(' → ')}. Break it with a register.`;
  return new ImportError(message, 'loop', nth(loop, start).source);
}

function latchError(cells: readonly Cell[], wiring: Wiring): ImportError {
  const cell = cells.find((one) => wiring.nameOf(outputsOf(one)) !== undefined) ?? nth(cells, 0);
  const [net] = outputsOf(cell).flatMap((bit) => wiring.netsOf(bit));
  const name = net?.path.join('.') ?? 'A signal';
  const message = `${name} is a latch: on some path it keeps its value, with no clock. Assign it on every path.`;
  return new ImportError(message, 'latch', cell.source ?? net?.source);
}

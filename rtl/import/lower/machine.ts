import type { Expr } from '../../language/expr.js';
import type { Bit, Cell, Net, Port, Synthesised } from '../cells.js';
import { coneOf, orderLogic } from '../graph/order.js';
import { partOf } from '../graph/parts.js';
import { FLIP_FLOPS, outputsOf, pin } from '../graph/pins.js';
import { wire } from '../graph/wire.js';
import type { ImportOptions } from '../imported.js';
import { nth } from '../words/fold.js';
import type { Vector } from '../words/words.js';
import { lowerLogic } from './logic.js';
import { Outside } from './ports.js';
import { declareRegister, type Flop } from './registers.js';
import { Store, type Bank } from './stores.js';
import { Values } from './values.js';

/** A design as expressions, with its clocks and asynchronous inputs still as the user wrote them. */
export interface Machine {
  readonly values: Values;
  readonly outside: Outside;
  readonly flops: readonly Flop[];
  readonly banks: readonly Bank[];
  readonly outputs: readonly { readonly port: Port; readonly value: Vector }[];
  readonly named: readonly { readonly net: Net; readonly value: Expr }[];
}

/** With `everyName`, also what no output depends on, if it has a name. */
export function toMachine(
  design: Synthesised,
  options: ImportOptions,
  everyName: boolean,
): Machine {
  const { wiring, pads } = wire(design);
  const values = new Values(wiring);
  const { w } = values;
  const outside = new Outside(design.ports, values, options);
  const driven = design.ports.filter((port) => port.direction === 'output' || pads.has(port));
  for (const port of design.ports) if (!driven.includes(port)) outside.connectInput(port);
  const names = wiring.nets.filter(
    ({ path, bits }) => path.length > 0 && bits.length > 0 && bits.length <= 32,
  );
  const roots = wiring.seen([...driven, ...(everyName ? names : [])].flatMap(({ bits }) => bits));
  const cone = coneOf(roots, wiring);
  const stores = new Map<Bit | undefined, Store>();
  const finishers = [...cone.cells].flatMap((cell) => {
    if (cell.type === '$memory') stores.set(pin(cell, 'Y')[0], new Store(cell, values));
    return FLIP_FLOPS.has(cell.type) ? declareRegister(cell, values) : [];
  });

  const levels = new Map<Port, Vector>();
  const atPad = (cell: Cell): Vector => {
    const port = nth(design.ports, Number(cell.parameters.PORT));
    return values.get(pin(cell, 'A'), cell).map((bit, at) => {
      const floats = values.undefined.floats(bit);
      if (floats === w.zero) return bit;
      if (!levels.has(port)) levels.set(port, outside.read(port, `${outside.nameOf(port)}_in`));
      const level = nth(levels.get(port) ?? [], Number(cell.parameters.FROM) + at);
      return values.undefined.select(floats, [bit, level]);
    });
  };
  for (const cell of narrowed(orderLogic(cone.cells, wiring), cone.bits)) {
    w.place = { source: cell.source };
    const read = stores.get(pin(cell, 'MEMORY')[0])?.read(cell);
    values.set(
      outputsOf(cell),
      read ?? (cell.type === '$pad' ? atPad(cell) : lowerLogic(cell, values)),
    );
  }
  for (const store of stores.values()) store.connectWrites();
  const flops = finishers.map((finish) => finish());
  w.place = {};
  const valueOf = ({ path, bits, source }: Net): Vector =>
    values.get(wiring.seen(bits), { name: path.join('.'), source });
  return {
    values,
    outside,
    flops,
    banks: [...stores.values()].flatMap(({ banks, holes }) => (holes ? [...banks, holes] : banks)),
    outputs: driven.map((port) => ({ port, value: valueOf(port) })),
    named: names
      .filter(({ bits }) => bits.every((bit) => values.has(bit)))
      .map((net) => ({ net, value: w.pack(valueOf(net)) })),
  };
}

/** Verilog does its sums in 32 bits, of which few are read. */
function narrowed(logic: readonly Cell[], read: ReadonlySet<Bit>): Cell[] {
  return logic.map((cell) => {
    const width = outputsOf(cell).findLastIndex((bit) => read.has(bit)) + 1;
    const isShort = width > 0 && width < outputsOf(cell).length;
    return (isShort ? partOf(cell, 0, width) : undefined) ?? cell;
  });
}

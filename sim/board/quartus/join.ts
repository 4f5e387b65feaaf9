// Each language is synthesised with stubs for the other's units, and the cells are joined here.
import type { Bit, Cell, Instance, Net, Synthesised } from '../../../rtl/import/index.js';
import { CellWriter } from './cell-writer.js';
import { nameOf } from './instance-ports.js';
import { sameName } from './outline.js';

const isWithin = (path: readonly string[], outer: readonly string[]): boolean =>
  path.length > outer.length && outer.every((label, at) => label === path[at]);

/** Puts `child` where the `stub` is, connecting ports by name from their lowest bits. */
export function join(parent: Synthesised, stub: Instance, child: Synthesised): Synthesised {
  const offset = new CellWriter(parent).next;
  const outer = new Map<Bit, Bit>();
  const place = (bit: Bit): Bit => outer.get(bit) ?? (typeof bit === 'number' ? bit + offset : bit);
  const pairs = child.ports.map((port) => ({
    port,
    pins: stub.ports.find((pin) => sameName(nameOf(pin), nameOf(port)))?.bits ?? [],
  }));
  for (const { port, pins } of pairs.filter(({ port }) => port.direction !== 'output'))
    port.bits.forEach((bit, at) => typeof bit === 'number' && outer.set(bit, pins[at] ?? '0'));
  const outputs = pairs
    .filter(({ port }) => port.direction === 'output')
    .map(({ port, pins }): Cell => {
      const driven = [...pins.entries()].filter(([, bit]) => typeof bit === 'number');
      const A = driven.map(([at]) => place(port.bits[at] ?? '0'));
      return { type: '$pos', parameters: {}, connections: { A, Y: driven.map(([, bit]) => bit) } };
    })
    .filter(({ connections }) => connections.Y?.length);
  const net = <Named extends Net>(named: Named): Named => ({
    ...named,
    path: named.path.length > 0 ? [...stub.path, ...named.path] : [],
    bits: named.bits.map(place),
  });
  const cell = ({ parameters, connections, ...rest }: Cell): Cell => ({
    ...rest,
    parameters:
      'MEMID' in parameters
        ? { ...parameters, MEMID: [...stub.path, parameters.MEMID].join('.') }
        : parameters,
    connections: Object.fromEntries(
      Object.entries(connections).map(([pin, bits]) => [pin, bits.map(place)]),
    ),
  });
  // All that a stub holds is the inverter by which each output drives itself.
  const driven = new Set(outputs.flatMap(({ connections }) => connections.Y ?? []));
  const inner = [{ path: [], unit: child.name, ports: child.ports }, ...child.instances];
  return {
    ...parent,
    cells: [
      ...parent.cells.filter(({ connections }) => !connections.Y?.some((bit) => driven.has(bit))),
      ...child.cells.map(cell),
      ...outputs,
    ],
    nets: [...parent.nets.filter(({ path }) => !isWithin(path, stub.path)), ...child.nets.map(net)],
    instances: [
      ...parent.instances.filter((instance) => instance !== stub),
      ...inner.map(({ path, unit, ports }) => ({
        path: [...stub.path, ...path],
        unit,
        ports: ports.map(net),
      })),
    ],
  };
}

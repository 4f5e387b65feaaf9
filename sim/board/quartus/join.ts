// Each language is synthesised with stubs for the other's units, and the cells are joined here.
import type { Bit, Cell, Instance, Net, Synthesised } from '../../../rtl/import/index.js';
import { decodeText } from '../../script/index.js';
import { sameName } from './outline.js';
import { INNER, OURS, type Parameters, type Value } from './vendor-ip.js';

const nameOf = ({ path }: Net): string => path.at(-1) ?? '';
const isWithin = (path: readonly string[], outer: readonly string[]): boolean =>
  path.length > outer.length && outer.every((label, at) => label === path[at]);

export function pinsOf({ ports }: Instance, name: RegExp): readonly Bit[] {
  return ports.find((port) => name.test(nameOf(port)))?.bits ?? [];
}

/** The parameters that a stub or a model shows on its ports. One that is all X was not set. */
export function parametersAt({ ports }: Instance): Parameters {
  const values = new Map<string, Value>();
  for (const port of ports) {
    const [, kind, name] = /^lcdsim_(text|number)_(.*)/.exec(nameOf(port)) ?? [];
    if (!name || (port.bits[0] !== '0' && port.bits[0] !== '1')) continue;
    const digits = port.bits
      .map((bit) => (bit === '1' ? 1 : 0))
      .reverse()
      .join('');
    const bytes = (digits.match(/.{8}/g) ?? []).map((byte) => parseInt(byte, 2)).filter(Boolean);
    values.set(
      name,
      kind === 'text'
        ? decodeText(Uint8Array.from(bytes), name)
        : parseInt(digits.slice(-32), 2) | 0,
    );
  }
  return values;
}

/** Writes cells on nets that the design does not use. */
export class CellWriter {
  readonly cells: Cell[] = [];
  next = 0;

  constructor({ cells, nets, ports, instances }: Synthesised) {
    const named = [...nets, ...ports, ...instances.flatMap((instance) => instance.ports)];
    for (const bits of [
      ...named.map((net) => net.bits),
      ...cells.flatMap((cell) => Object.values(cell.connections)),
    ])
      for (const bit of bits) if (typeof bit === 'number' && bit >= this.next) this.next = bit + 1;
  }

  choose(condition: Bit, then: readonly Bit[], otherwise: readonly Bit[]): Bit[] {
    return this.add('$mux', { S: [condition], A: otherwise, B: then }, then.length);
  }

  /** A clock at `times / over` of `clock`: its level, and whether it rises or falls at the next edge. */
  divider(clock: Bit, times: number, over: number): [level: Bit, rises: Bit, falls: Bit] {
    const width = (2 * over).toString(2).length;
    const constant = (value: number): Bit[] =>
      Array.from({ length: width }, (_, at) => ((value >> at) & 1 ? '1' : '0'));
    const below = (A: Bit[], value: number): Bit =>
      this.add('$lt', { A, B: constant(value) }, 1)[0] ?? '0';
    const phase = this.fresh(width);
    const sum = this.add('$add', { A: phase, B: constant(times) }, width);
    const goesOn = below(sum, over);
    const D = this.choose(goesOn, sum, this.add('$sub', { A: sum, B: constant(over) }, width));
    this.cells.push({
      type: '$dff',
      parameters: { CLK_POLARITY: 1, WIDTH: width },
      connections: { CLK: [clock], D, Q: phase },
    });
    const half = Math.ceil(over / 2);
    const level = below(phase, half);
    const [rises = '0'] = this.choose(goesOn, ['0'], ['1']);
    const [falls = '0'] = this.choose(
      below(sum, half),
      ['0'],
      this.choose(
        level,
        ['1'],
        [below(sum, over + half)].flatMap((bit) => this.choose(bit, ['0'], ['1'])),
      ),
    );
    return [level, rises, falls];
  }

  private add(type: string, inputs: Cell['connections'], width: number): Bit[] {
    const Y = this.fresh(width);
    this.cells.push({ type, parameters: {}, connections: { ...inputs, Y } });
    return Y;
  }

  private fresh(width: number): Bit[] {
    return Array.from({ length: width }, () => this.next++);
  }
}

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

/** Takes our wrappers out of the hierarchy, so that every name is as the user wrote it. */
export function withoutWrappers(design: Synthesised): Synthesised {
  const wrappers = new Set(
    design.instances
      .filter(({ path }) => path.at(-1) === INNER)
      .map(({ path }) => path.slice(0, -1).join('\n')),
  );
  const lift = <Named extends { readonly path: readonly string[] }>(named: Named): Named => ({
    ...named,
    path: named.path.filter((label) => label !== INNER),
  });
  const isOurs = (net: Net): boolean =>
    nameOf(net).startsWith(OURS) || wrappers.has(net.path.slice(0, -1).join('\n'));
  return {
    ...design,
    cells: design.cells.map((cell) => {
      const name = cell.parameters.MEMID;
      return typeof name === 'string'
        ? { ...cell, parameters: { ...cell.parameters, MEMID: name.replaceAll(`${INNER}.`, '') } }
        : cell;
    }),
    nets: design.nets.filter((net) => !isOurs(net)).map(lift),
    instances: design.instances
      .filter(({ path }) => !wrappers.has(path.join('\n')))
      .map((instance) => ({
        ...lift(instance),
        ports: instance.ports.filter((port) => !isOurs(port)).map(lift),
      })),
  };
}

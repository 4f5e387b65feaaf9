import {
  ImportError,
  toModule,
  type Bit,
  type Cell,
  type Port,
  type Synthesised,
} from '../../rtl/import/index.js';
import type { ImportedDesign } from '../run/index.js';
import { PORT_WIDTHS, type Binding } from './binding.js';

/** Gives a synthesised design LCD_CTRL's ports, wired as the simulator's bench wires them. */
export function importDesign(
  design: Synthesised,
  { unit, ports }: Binding,
  resetsWhenHigh: boolean,
  source: ImportedDesign['source'],
): ImportedDesign {
  const isSame = (a: { name: string }, b: Port): boolean =>
    a.name.toLowerCase() === b.path.join('.').toLowerCase();
  let lastNet = [
    ...design.cells.flatMap(({ connections }) => Object.values(connections)),
    ...[...design.nets, ...design.ports].map(({ bits }) => bits),
  ]
    .flat()
    .reduce<number>((most, bit) => (typeof bit === 'number' ? Math.max(most, bit) : most), 0);
  const cells: Cell[] = [];
  const drive = (bits: readonly Bit[], from: readonly Bit[]): void => {
    const parameters = { A_SIGNED: 0, A_WIDTH: from.length, Y_WIDTH: bits.length };
    cells.push({ type: '$pos', parameters, connections: { A: from, Y: bits } });
  };

  const wired = [...ports].map(([name, own]): Port => {
    const port = design.ports.find((each) => isSame(own, each));
    if (!port) throw new ImportError(`synthesis lost the port ${own.name}`, 'tool', unit);
    const fitted = Array.from({ length: PORT_WIDTHS[name] }, (_, at) => port.bits[at] ?? '0');
    const renamed = { ...port, path: [name], labels: undefined };
    if (own.direction === 'out') return { ...renamed, direction: 'output', bits: fitted };
    if (port.bits.length === fitted.length) return renamed;
    const bits = fitted.map(() => ++lastNet);
    drive(port.bits, bits);
    return { ...renamed, bits };
  });
  for (const own of unit.ports) {
    const port = design.ports.find((each) => isSame(own, each));
    if (!port || own.direction === 'out' || [...ports.values()].includes(own)) continue;
    if (own.hasDefault && port.initial === undefined) {
      throw new ImportError(
        `the default of the extra input ${own.name} is not known`,
        'unsupported',
        port.source ?? unit,
      );
    }
    const held = own.hasDefault ? (port.initial ?? '') : '0';
    drive(port.bits, held.split('').reverse() as Bit[]);
  }

  // The ports' own names would clash with LCD_CTRL's, or double them.
  const nets = design.nets.filter(
    ({ path }) => !design.ports.some((port) => isSame({ name: path.join('.') }, port)),
  );
  const imported = toModule(
    { ...design, ports: wired, nets, cells: [...design.cells, ...cells] },
    { clock: 'CLK', reset: { port: 'RESET_L', active: resetsWhenHigh ? 1 : 0 } },
  );
  return { ...imported.module, places: imported.places, name: unit.name, imported, source };
}

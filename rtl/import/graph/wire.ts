import { ImportError, type Bit, type Cell, type Port, type Synthesised } from '../cells.js';
import { nth, times } from '../words/fold.js';
import { splitMemory } from './memories.js';
import { isKnown, outputPin, outputsOf, REMARKS, withPins } from './pins.js';
import { Wiring } from './wiring.js';

/** `pads` are the `inout` ports that the design drives. Each bit of one goes through a `$pad` cell. */
export function wire(design: Synthesised): { wiring: Wiring; pads: Set<Port> } {
  let last = 0;
  const lists = [...design.ports, ...design.nets].map(({ bits }) => bits);
  for (const bits of [
    ...lists,
    ...design.cells.flatMap((cell) => Object.values(cell.connections)),
  ]) {
    for (const bit of bits) if (typeof bit === 'number') last = Math.max(last, bit);
  }
  const fresh = (): Bit => ++last;
  const parts = design.cells
    .filter(({ type }) => !REMARKS.has(type))
    .map((cell) => {
      if (isKnown(cell))
        return cell.type === '$mem_v2' ? splitMemory(cell, fresh) : { cells: [cell], nets: [] };
      throw new ImportError(
        `A cell of type ${cell.type} cannot be imported.`,
        'unsupported',
        cell.source,
      );
    });
  const cells = parts.flatMap((part) => part.cells);
  const driven = new Set(cells.flatMap(outputsOf));
  const isDriven = (bit: Bit): boolean => typeof bit !== 'number' || driven.has(bit);
  const pads = new Set(
    design.ports.filter(({ direction, bits }) => direction === 'inout' && bits.some(isDriven)),
  );
  const inner = new Map<Bit, Bit>();
  const padCells = [...pads].flatMap((port) =>
    times(port.bits.length, (FROM): Cell[] => {
      const bit = nth(port.bits, FROM);
      if (typeof bit !== 'number' || inner.has(bit)) return [];
      inner.set(bit, driven.has(bit) ? fresh() : 'z');
      const parameters = { PORT: design.ports.indexOf(port), FROM };
      return [
        {
          type: '$pad',
          parameters,
          connections: { A: [inner.get(bit) ?? 'z'], Y: [bit] },
          source: port.source,
        },
      ];
    }).flat(),
  );
  const inside = cells.map((cell) =>
    withPins(cell, { [outputPin(cell)]: outputsOf(cell).map((bit) => inner.get(bit) ?? bit) }),
  );
  const nets = [
    ...design.nets,
    ...design.ports,
    ...design.instances.flatMap(({ ports }) => ports),
    ...parts.flatMap((part) => part.nets),
  ];
  return { wiring: new Wiring([...inside, ...padCells], nets, fresh), pads };
}

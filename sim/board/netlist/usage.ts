import type { Bit, Synthesised } from '../../../rtl/import/index.js';
import type { PortBit } from '../wiring/ports.js';
import type { Usage } from '../wiring/search.js';

const CELL_OUTPUTS = ['Y', 'Q', 'RD_DATA'];

export interface NetUsage extends Usage {
  netOf(bit: PortBit): Bit;
}

export function usageOf({ ports, cells, instances }: Synthesised): NetUsage {
  const byName = new Map(ports.map((port) => [port.path.join('.').toLowerCase(), port]));
  const netOf = ({ port, index }: PortBit): Bit =>
    byName.get(port.toLowerCase())?.bits[index] ?? 'z';
  const bitsOf = (direction: string): Bit[] =>
    ports.flatMap((port) => (port.direction === direction ? port.bits : []));
  const read = new Set(bitsOf('output'));
  const driven = new Set<Bit>(['0', '1', ...bitsOf('input')]);
  const clocked = new Map<Bit, number>();
  for (const [name, bits] of cells.flatMap(({ connections }) => Object.entries(connections))) {
    for (const bit of bits) {
      (CELL_OUTPUTS.includes(name) ? driven : read).add(bit);
      if (name.endsWith('CLK')) clocked.set(bit, (clocked.get(bit) ?? 0) + 1);
    }
  }
  // An `inout` that the design leaves alone is driven by the board, and so is an output wired to it.
  const pads = new Set<Bit>(bitsOf('inout').filter((bit) => typeof bit === 'number'));
  const followsPad = (bit: PortBit): boolean =>
    byName.get(bit.port.toLowerCase())?.direction === 'output' && pads.has(netOf(bit));
  const inner = instances
    .flatMap((instance) => instance.ports)
    .filter(({ bits }) => bits.length === 1);
  const isNet = (bit: PortBit): boolean => typeof netOf(bit) === 'number';
  return {
    netOf,
    reads: (bit) => isNet(bit) && read.has(netOf(bit)),
    drives: (bit) => driven.has(netOf(bit)) || followsPad(bit),
    clocks: (bit) => (isNet(bit) ? (clocked.get(netOf(bit)) ?? 0) : 0),
    innerNames: (bit) =>
      inner.flatMap(({ bits, path }) =>
        isNet(bit) && bits[0] === netOf(bit) ? path.slice(-1) : [],
      ),
  };
}

import type { Bit, Cell } from '../../../rtl/import/index.js';
import { CellWriter } from './cell-writer.js';

type Origin = (bit: Bit) => { bit: Bit; isInverted: boolean };

export function isWiring(type: string): boolean {
  return ['$pos', '$buf', '$not', '$logic_not'].includes(type);
}

/** Follows a bit back through buffers and inverters. */
export function originFinder(cells: readonly Cell[]): Origin {
  const before = new Map<Bit, [Bit, boolean]>();
  for (const { type, connections } of cells.filter(({ type }) => isWiring(type))) {
    const { A = [], Y = [] } = connections;
    if (type === '$logic_not' && A.length > 1) continue;
    Y.forEach((bit, at) => before.set(bit, [A[at] ?? '0', type.endsWith('not')]));
  }
  return (bit) => {
    let isInverted = false;
    for (let steps = 0, step; steps < 1000 && (step = before.get(bit)); steps++)
      [bit, isInverted] = [step[0], isInverted !== step[1]];
    return { bit, isInverted };
  };
}

export function edgesOf(
  { connections, parameters }: Cell,
  origin: Origin,
): { bit: Bit; isRising: boolean }[] {
  return (connections.CLK ?? connections.WR_CLK ?? [])
    .map(origin)
    .map(({ bit, isInverted }, at) => ({
      bit,
      isRising: isSet(parameters.CLK_POLARITY ?? parameters.WR_CLK_POLARITY, at) !== isInverted,
    }));
}

function isSet(bits: number | string | undefined, at: number): boolean {
  return (typeof bits === 'number' ? bits.toString(2) : (bits ?? '1')).at(-1 - at) === '1';
}

/** Moves each clock of a register or a memory that has an enable in `edges` to `pin`. */
export function withEnables(
  cell: Cell,
  edges: readonly (Bit | undefined)[],
  pin: Bit,
  writer: CellWriter,
): Cell {
  if (edges.every((enable) => enable === undefined)) return cell;
  const { D = [], Q = [], WR_CLK, WR_EN = [] } = cell.connections;
  if (!WR_CLK) {
    const connections = {
      ...cell.connections,
      CLK: [pin],
      D: writer.choose(edges[0] ?? '1', D, Q),
    };
    return { ...cell, parameters: { ...cell.parameters, CLK_POLARITY: 1 }, connections };
  }
  const width = WR_EN.length / WR_CLK.length;
  const polarities = edges.map((enable, at) =>
    enable !== undefined || isSet(cell.parameters.WR_CLK_POLARITY, at) ? 1 : 0,
  );
  const connections = {
    ...cell.connections,
    WR_CLK: WR_CLK.map((bit, at) => (edges[at] === undefined ? bit : pin)),
    WR_EN: edges.flatMap((enable, at) =>
      writer.choose(
        enable ?? '1',
        WR_EN.slice(at * width, (at + 1) * width),
        Array<Bit>(width).fill('0'),
      ),
    ),
  };
  return {
    ...cell,
    parameters: { ...cell.parameters, WR_CLK_POLARITY: polarities.reverse().join('') },
    connections,
  };
}

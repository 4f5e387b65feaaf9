import { MAX_DEPTH } from '../../language/netlist.js';
import { ImportError, type Bit, type Cell, type Net } from '../cells.js';
import { times } from '../words/fold.js';
import { bitsOf, numberOf, pin } from './pins.js';

/** The bits of one port among the `RD_` or `WR_` pins of a memory. */
export function portOf(cell: Cell, name: string, port: number): Bit[] {
  const bits = pin(cell, name);
  const width = bits.length / numberOf(cell, `${name.slice(0, 2)}_PORTS`);
  return bits.slice(port * width, (port + 1) * width);
}

/** Takes a `$mem_v2` apart: a `$memory` that is written, and a `$read` and a register for each port. */
export function splitMemory(memory: Cell, fresh: () => Bit): { cells: Cell[]; nets: Net[] } {
  const { source } = memory;
  const [width, reads, writes] = ['WIDTH', 'RD_PORTS', 'WR_PORTS'].map((name) =>
    numberOf(memory, name),
  ) as [number, number, number];
  const flag = (name: string, at: number): number =>
    Number(bitsOf(memory, name, at + 1)[at] === '1');
  if (numberOf(memory, 'SIZE') > MAX_DEPTH) {
    throw new ImportError(`A memory can have ${MAX_DEPTH} words at most.`, 'unsupported', source);
  }
  if (times(writes, (port) => flag('WR_CLK_ENABLE', port)).includes(0)) {
    const message = `${String(memory.parameters.MEMID)} is written with no clock, and so is made of latches.`;
    throw new ImportError(message, 'latch', source);
  }
  const MEMORY = [fresh()];
  const written = Object.entries(memory.connections).filter(([name]) => name.startsWith('WR_'));
  const cells: Cell[] = [
    { ...memory, type: '$memory', connections: { ...Object.fromEntries(written), Y: MEMORY } },
  ];
  const nets: Net[] = [];
  const add = (type: string, pins: Cell['connections'], Y: Bit[] = times(width, fresh)): Bit[] => {
    cells.push({ type, parameters: {}, connections: { ...pins, Y }, source });
    return Y;
  };
  for (let port = 0; port < reads; port++) {
    const own = (name: string): Bit[] => portOf(memory, `RD_${name}`, port);
    const text = (name: string): string =>
      bitsOf(memory, name, (port + 1) * width, 'x')
        .slice(port * width)
        .reverse()
        .join('');
    const isClocked = flag('RD_CLK_ENABLE', port) === 1;
    let D = add('$read', { MEMORY, A: own('ADDR') }, isClocked ? undefined : own('DATA'));
    if (!isClocked) continue;
    for (let other = 0; other < writes; other++) {
      const collides = flag('RD_COLLISION_X_MASK', port * writes + other);
      if (!collides && !flag('RD_TRANSPARENCY_MASK', port * writes + other)) continue;
      const same = add('$eq', { A: own('ADDR'), B: portOf(memory, 'WR_ADDR', other) }, [fresh()]);
      const B = collides ? times<Bit>(width, () => 'x') : portOf(memory, 'WR_DATA', other);
      D = add('$mux', {
        A: D,
        B: add('$bwmux', { A: D, B, S: portOf(memory, 'WR_EN', other) }),
        S: same,
      });
    }
    const Q = own('DATA');
    cells.push({
      type: flag('RD_CE_OVER_SRST', port) ? '$sdffce' : '$sdffe',
      parameters: {
        CLK_POLARITY: flag('RD_CLK_POLARITY', port),
        ARST_VALUE: text('RD_ARST_VALUE'),
        SRST_VALUE: text('RD_SRST_VALUE'),
      },
      connections: { CLK: own('CLK'), EN: own('EN'), ARST: own('ARST'), SRST: own('SRST'), D, Q },
      source,
    });
    nets.push({ path: [], bits: Q, initial: text('RD_INIT_VALUE') });
  }
  return { cells, nets };
}

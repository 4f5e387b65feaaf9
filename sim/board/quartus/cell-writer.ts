import type { Bit, Cell, Synthesised } from '../../../rtl/import/index.js';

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

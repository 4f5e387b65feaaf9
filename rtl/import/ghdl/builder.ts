import { ImportError, type Bit, type Cell, type Net } from '../cells.js';
import { lineOf, type Gate } from './design.js';
import type { Bits } from './wiring.js';

/** Makes the cells that stand for one gate. */
export class Builder {
  constructor(
    readonly gate: Gate,
    readonly bits: Bits,
    readonly drivers: ReadonlyMap<Bit, Gate>,
    private readonly made: { readonly cells: Cell[]; readonly nets: Net[] },
  ) {}

  add(
    type: string,
    parameters: Cell['parameters'],
    connections: Cell['connections'],
    more: Partial<Cell> = {},
  ): void {
    this.made.cells.push({ type, parameters, connections, source: lineOf(this.gate.at), ...more });
  }

  /** `result` is the bits to drive, or the width of new ones. */
  operate(type: string, result: Bit[] | number, A: Bit[], B?: Bit[], signed = false): Bit[] {
    const Y = typeof result === 'number' ? this.bits.fresh(result) : result;
    const first = { A_SIGNED: Number(signed), A_WIDTH: A.length, Y_WIDTH: Y.length };
    const B_SIGNED = Number(signed && type !== '$sshr');
    if (B) this.add(type, { ...first, B_SIGNED, B_WIDTH: B.length }, { A, B, Y });
    else this.add(type, first, { A, Y });
    return Y;
  }

  /** `B` when `S` is high. */
  mux(S: Bit[], A: Bit[], B: Bit[], Y = this.bits.fresh(A.length)): Bit[] {
    this.add('$mux', { WIDTH: Y.length }, { A, B, S, Y });
    return Y;
  }

  startAt(bits: Bit[], initial: string | undefined): void {
    this.made.nets.push({ path: [], bits, initial: initial?.replaceAll('z', 'x') });
  }

  clock(edge: readonly Bit[]): { CLK: Bit[]; CLK_POLARITY: number } {
    const { type = '', inputs = [] } = this.drivers.get(edge[0] ?? 'x') ?? {};
    if (!isEdge(type)) this.refuse('A register whose clock is not one edge of one signal');
    return { CLK: inputs[0] ?? [], CLK_POLARITY: Number(type === 'posedge') };
  }

  refuse(what: string): never {
    throw new ImportError(`${what} cannot be imported.`, 'unsupported', lineOf(this.gate.at));
  }
}

export function isEdge(type: string | undefined): boolean {
  return type === 'posedge' || type === 'negedge';
}

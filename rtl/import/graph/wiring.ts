import { ImportError, type Bit, type Cell, type Net, type SourceLine } from '../cells.js';
import { addTo, nth, times } from '../words/fold.js';
import { extended, outputPin, outputsOf, pin, placeOf, withPins } from './pins.js';

/** Who drives each bit, and what the user calls it. Plain copies are seen through. */
export class Wiring {
  readonly cells: Cell[];
  readonly drivers = new Map<Bit, Cell>();
  /** With the bits that they are copies of. */
  readonly nets: Net[];
  private readonly netsAt = new Map<Bit, Net[]>();
  private readonly originals = new Map<Bit, Bit>();
  private readonly copiedAt = new Map<Bit, SourceLine | undefined>();

  constructor(cells: readonly Cell[], nets: readonly Net[], fresh: () => Bit) {
    this.nameBy(nets);
    const single = this.separateDrivers(cells, fresh);
    const logic = single.filter((cell) => !this.takeAsCopy(cell));
    this.cells = logic.map((cell) => {
      const pins = Object.entries(cell.connections).map(([name, bits]) => [name, this.seen(bits)]);
      return withPins(cell, Object.fromEntries(pins) as Cell['connections']);
    });
    for (const cell of this.cells) this.drive(cell);
    this.nets = nets.map((net) => ({
      ...net,
      bits: this.seen(net.bits),
      source: this.lineOf(net.bits) ?? net.source,
    }));
    this.nameBy(this.nets);
  }

  drive(cell: Cell): void {
    for (const bit of outputsOf(cell)) if (typeof bit === 'number') this.drivers.set(bit, cell);
  }

  seen(bits: readonly Bit[]): Bit[] {
    return bits.map((bit) => this.original(bit));
  }

  netsOf(bit: Bit): readonly Net[] {
    return this.netsAt.get(bit) ?? [];
  }

  /** The user's name for some of these bits, with an index if they are one bit of a word. */
  nameOf(bits: readonly Bit[]): string | undefined {
    const own = bits.filter((bit) => typeof bit === 'number');
    for (const bit of own) {
      const net = this.netsOf(bit).find(({ path }) => path.length > 0);
      const index =
        net && own.length === 1 && net.bits.length > 1 ? `[${net.bits.indexOf(bit)}]` : '';
      if (net) return net.path.join('.') + index;
    }
    return undefined;
  }

  private lineOf(bits: readonly Bit[]): SourceLine | undefined {
    const first = bits[0] ?? 'x';
    return this.copiedAt.get(first) ?? this.drivers.get(this.original(first))?.source;
  }

  private nameBy(nets: readonly Net[]): void {
    this.netsAt.clear();
    for (const net of nets) {
      for (const bit of net.bits) if (typeof bit === 'number') addTo(this.netsAt, bit, net);
    }
  }

  private original(bit: Bit): Bit {
    const path: Bit[] = [];
    let end = bit;
    for (let next; (next = this.originals.get(end)) !== undefined; end = next) path.push(end);
    for (const step of path) this.originals.set(step, end);
    return end;
  }

  private takeAsCopy(cell: Cell): boolean {
    if (cell.type !== '$pos' && cell.type !== '$buf') return false;
    const copies = pin(cell, 'Y');
    extended(cell, 'A', copies.length).forEach((from, at) => {
      const to = nth(copies, at);
      // A ring of copies has no driver, and is left so.
      if (typeof to === 'number' && this.original(from) !== to) this.originals.set(to, from);
      this.copiedAt.set(to, cell.source);
    });
    return true;
  }

  /** Where two cells drive a bit, each gets a bit of its own, and a `$resolve` cell joins them. */
  private separateDrivers(given: readonly Cell[], fresh: () => Bit): Cell[] {
    const cells: Cell[] = [];
    const last = new Map<Bit, { cell: Cell; outputs: Bit[]; at: number }>();
    const copyOf = (cell: Cell, outputs: Bit[]): Cell =>
      withPins(cell, { [outputPin(cell)]: outputs });
    for (const cell of given) {
      const outputs = [...outputsOf(cell)];
      const joints = new Map<Cell, { joint: Cell; A: Bit[]; B: Bit[]; Y: Bit[] }>();
      cells.push(copyOf(cell, outputs));
      for (const at of times(outputs.length, Number)) {
        const bit = nth(outputs, at);
        if (bit === '0' || bit === '1') {
          const message = `The signal that ${placeOf(cell.source)} drives is also tied to ${bit}. Keep one driver.`;
          throw new ImportError(message, 'drivers', cell.source);
        }
        const earlier = typeof bit === 'number' ? last.get(bit) : undefined;
        if (!earlier) {
          last.set(bit, { cell, outputs, at });
          continue;
        }
        let pair = joints.get(earlier.cell);
        if (!pair) {
          const connections: Record<'A' | 'B' | 'Y', Bit[]> = { A: [], B: [], Y: [] };
          const parameters = { OTHER: placeOf(earlier.cell.source) };
          const joint = { type: '$resolve', parameters, connections, source: cell.source };
          joints.set(earlier.cell, (pair = { joint, ...connections }));
          cells.push(joint);
        }
        pair.A.push((earlier.outputs[earlier.at] = fresh()));
        pair.B.push((outputs[at] = fresh()));
        last.set(bit, { cell: pair.joint, outputs: pair.Y, at: pair.Y.push(bit) - 1 });
      }
    }
    return cells;
  }
}

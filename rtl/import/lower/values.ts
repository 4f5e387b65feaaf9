import type { Expr } from '../../language/expr.js';
import type { Bit, Cell } from '../cells.js';
import { outputsOf } from '../graph/pins.js';
import type { Wiring } from '../graph/wiring.js';
import { nth } from '../words/fold.js';
import { Undefined } from '../words/undefined.js';
import { Words, type Vector } from '../words/words.js';

/** The value of each bit of the design, in terms of its inputs and of what its registers hold. */
export class Values {
  readonly w = new Words();
  readonly undefined = new Undefined(this.w);
  private readonly known = new Map<Bit, Expr>([
    ['0', this.w.zero],
    ['1', this.w.one],
  ]);

  constructor(readonly wiring: Wiring) {}

  set(bits: readonly Bit[], value: Vector): void {
    bits.forEach((bit, at) => {
      if (typeof bit === 'number') this.known.set(bit, nth(value, at));
    });
  }

  has(bit: Bit): boolean {
    return this.known.has(bit) || !this.wiring.drivers.has(bit);
  }

  /** An X or Z among the bits is put down to their reader. */
  get(bits: readonly Bit[], reader: Cell | { name: string; source?: Cell['source'] }): Vector {
    const blanks: Partial<Record<'x' | 'z', Vector>> = {};
    return bits.map((bit, at) => {
      if (bit === 'x' || bit === 'z')
        return nth((blanks[bit] ??= this.blank(bit, bits.length, reader)), at);
      return this.known.get(bit) ?? this.undriven(bit);
    });
  }

  blank(kind: 'x' | 'z', width: number, reader: Parameters<Values['get']>[1]): Vector {
    const name = 'name' in reader ? reader.name : this.wiring.nameOf(outputsOf(reader));
    return this.undefined.bits(width, { kind, name: name ?? '', source: reader.source });
  }

  private undriven(bit: Bit): Expr {
    if (this.wiring.drivers.has(bit)) throw new Error(`Net ${bit} is read before it is made.`);
    const [net] = this.wiring.netsOf(bit);
    const value = this.undefined.bits(1, {
      kind: 'undriven',
      name: net?.path.join('.') ?? '',
      source: net?.source,
    });
    // A signal that is never assigned keeps the value that it was declared with.
    const initial = this.initialOf(bit);
    this.set([bit], initial === undefined ? value : [this.w.constant(initial, 1)]);
    return this.known.get(bit) ?? this.w.zero;
  }

  initialOf(bit: Bit): number | undefined {
    const digits = this.wiring
      .netsOf(bit)
      .map(({ initial, bits }) => initial?.at(-1 - bits.indexOf(bit)));
    const digit = digits.find((one) => one === '0' || one === '1');
    return digit === undefined ? undefined : Number(digit);
  }
}

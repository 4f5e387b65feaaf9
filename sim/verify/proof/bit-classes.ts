import { concat, constant, type Expr, type Signal } from '../../../rtl/index.js';
import { fieldExpr, readField, writeField, type Field } from './field.js';

/** The leaders of the two classes of constant bits. Any other is led by its first bit. */
const [ZERO, ONE] = [-1, -2];

/** Adjacent bits that are constant, or equal to adjacent bits, which may be themselves. */
interface Run {
  readonly field: Field;
  readonly source: Field | number;
}

/**
 * Which data bits have been constant, or equal to each other, in every state seen. Working on
 * single bits, it follows a value through any slicing, shifting and sharing of registers.
 */
export class BitClasses {
  private leaders: number[];
  private runs: Run[] = [];
  private bound: Run[] = [];

  constructor(
    private readonly bits: readonly Field[],
    values: Int32Array,
  ) {
    this.leaders = bits.map((bit) => (readField(values, bit) ? ONE : ZERO));
    this.gather();
  }

  holdIn(values: Int32Array): boolean {
    return this.bound.every((run) => readField(values, run.field) === sourceIn(values, run));
  }

  /** The bits that disagree with their leader leave its class, together. */
  split(values: Int32Array): void {
    const levels = this.bits.map((bit) => readField(values, bit));
    const rebels = new Map<number, number>();
    this.leaders = this.leaders.map((leader, at) => {
      if (levels[at] === (leader < 0 ? Number(leader === ONE) : levels[leader])) return leader;
      if (!rebels.has(leader)) rebels.set(leader, at);
      return rebels.get(leader) ?? at;
    });
    this.gather();
  }

  /** Gives each bit the value of its leader. */
  impose(values: Int32Array): void {
    for (const run of this.bound) writeField(values, run.field, sourceIn(values, run));
  }

  /** Each register in terms of leaders alone. */
  substitutes(): Map<Signal, Expr> {
    const parts = new Map<Signal, Expr[]>();
    for (const run of this.runs)
      parts.set(run.field.stored, [sourceExpr(run), ...(parts.get(run.field.stored) ?? [])]);
    return new Map([...parts].map(([stored, highFirst]) => [stored, joined(highFirst)]));
  }

  describe(): Expr[] {
    return this.bound.map((run) => fieldExpr(run.field).eq(sourceExpr(run)));
  }

  private gather(): void {
    const runs: Run[] = [];
    this.bits.forEach((field, at) => {
      const leader = this.leaders[at] ?? at;
      const run = { field, source: this.bits[leader] ?? Number(leader === ONE) };
      const last = runs.at(-1);
      const longer = last && extended(last, run);
      if (longer) runs.pop();
      runs.push(longer ?? run);
    });
    this.runs = runs;
    this.bound = runs.filter(
      ({ field, source }) =>
        typeof source === 'number' || source.slot !== field.slot || source.low !== field.low,
    );
  }
}

export function joined(highFirst: readonly Expr[]): Expr {
  return highFirst.reduce((high, low) => concat(high, low));
}

function extended({ field, source }: Run, bit: Run): Run | undefined {
  const grown = (run: Field, next: Field): Field | undefined =>
    run.slot === next.slot && run.low + run.width === next.low
      ? { stored: run.stored, slot: run.slot, low: run.low, width: run.width + 1 }
      : undefined;
  const longer = grown(field, bit.field);
  if (!longer) return undefined;
  if (typeof source === 'number' && typeof bit.source === 'number')
    return { field: longer, source: source + bit.source * 2 ** field.width };
  if (typeof source === 'number' || typeof bit.source === 'number') return undefined;
  const longerSource = grown(source, bit.source);
  return longerSource && { field: longer, source: longerSource };
}

function sourceIn(values: Int32Array, { source }: Run): number {
  return typeof source === 'number' ? source : readField(values, source);
}

function sourceExpr({ field, source }: Run): Expr {
  return typeof source === 'number' ? constant(source, field.width) : fieldExpr(source);
}

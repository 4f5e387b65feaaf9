import type { Cell } from './cell.js';
import { wrap, writeField } from './field.js';
import { COUNT_WIDTH } from './quantities.js';
import { evaluate } from './relations.js';
import type { System } from './system.js';
import type { Vocabulary } from './vocabulary.js';

const SAMPLES = 8;
/** RESET_L and LCD_Init_Done come first among the inputs. */
const ENABLES = 2;

/** Random changes to a state and its inputs. They save the solver work, and decide nothing. */
export class Sampler {
  private seed = 1;

  constructor(
    private readonly system: System,
    private readonly vocabulary: Vocabulary,
  ) {}

  /** New inputs: mostly out of reset and initialised, and often with the operands unchanged. */
  varyInputs(values: Int32Array): void {
    const { circuit, program } = this.system;
    const restless = this.below(2) === 0;
    circuit.inputs.forEach((input, index) => {
      const slot = program.slot(input);
      if (index < ENABLES) values[slot] = this.below(10) === 0 ? 0 : 1;
      else if (input.width === 1) values[slot] = this.below(2);
      else if (restless && this.below(3)) values[slot] = this.value(input.width);
    });
  }

  /** The inputs of a patient client, whose draws are short. */
  request(values: Int32Array): void {
    const { circuit, program } = this.system;
    circuit.inputs.forEach((input, index) => {
      const level = input.width === COUNT_WIDTH ? 1 + this.below(4) : this.below(2 ** input.width);
      values[program.slot(input)] = index < ENABLES ? 1 : level;
    });
  }

  /** A state of the cell that is like `seen`, with whichever random changes keep the facts. */
  varied(cell: Cell, seen: Int32Array): Int32Array {
    const moved = seen.slice();
    this.moveQuantity(cell, moved, seen);
    const base = cell.contains(moved) ? moved : seen;
    const values = base.slice();
    for (const field of this.vocabulary.payload)
      if (this.below(4)) writeField(values, field, this.below(2 ** field.width));
    cell.classes.impose(values);
    return cell.contains(values) ? values : base.slice();
  }

  pick(samples: readonly Int32Array[]): Int32Array {
    return samples[this.below(samples.length)] ?? this.system.program.powerUp();
  }

  /** Adds a sample, or puts it in place of an older one. */
  keep(samples: Int32Array[], values: Int32Array): void {
    samples[samples.length < SAMPLES ? samples.length : this.below(SAMPLES)] = values;
  }

  /** Often its neighbours in value move with it. */
  private moveQuantity(cell: Cell, values: Int32Array, before: Int32Array): void {
    const { quantities } = this.vocabulary;
    const chosen = this.below(quantities.length);
    const [quantity, range] = [quantities[chosen], cell.ranges[chosen]];
    if (!quantity || !range) return;
    const old = quantity.read(before);
    const value = [range.low, range.high][this.below(5)] ?? this.value(quantity.expr.width);
    for (const twin of quantities) {
      const offset = twin.read(before) - old;
      if (twin === quantity || (Math.abs(offset) <= 1 && this.below(4)))
        twin.write(values, value + offset);
    }
    cell.classes.impose(values);
    this.balance(cell, values, before);
    cell.classes.impose(values);
  }

  /** Mends each broken equation by moving a quantity that has not moved yet. */
  private balance(cell: Cell, values: Int32Array, before: Int32Array): void {
    const { quantities } = this.vocabulary;
    const old = this.vocabulary.measure(before);
    for (const { form, value } of cell.equations) {
      const amounts = this.vocabulary.measure(values);
      const excess = evaluate(form, amounts) - value;
      if (excess === 0) continue;
      const unmoved = [...form.plus, ...form.minus].filter((at) => amounts[at] === old[at]);
      const at = unmoved[this.below(unmoved.length)] ?? -1;
      quantities[at]?.write(
        values,
        (amounts[at] ?? 0) + (form.plus.includes(at) ? -excess : excess),
      );
    }
  }

  /** Small, at a carry, at the top, or anything. */
  private value(width: number): number {
    const size = 2 ** (width > COUNT_WIDTH && this.below(4) ? COUNT_WIDTH : width);
    const near = [2, 2 ** this.below(width), size][this.below(5)];
    return wrap(near === undefined ? this.below(size) : near + 1 - this.below(4), width);
  }

  /** Xorshift: the proof must take the same path on every run. */
  private below(count: number): number {
    this.seed ^= this.seed << 13;
    this.seed ^= this.seed >>> 17;
    this.seed ^= this.seed << 5;
    return Math.floor(((this.seed >>> 0) / 2 ** 32) * count);
  }
}

import type { Signal } from '../../rtl/index.js';
import type { System } from './system.js';

const SAMPLES = 8;

/** Random changes to a state and its inputs. They save the solver work, and decide nothing. */
export class Sampler {
  private seed = 1;

  constructor(
    private readonly system: System,
    private readonly data: readonly Signal[],
  ) {}

  /** New inputs: mostly out of reset and initialised, and mostly with the operands unchanged. */
  varyInputs(values: Int32Array): void {
    const { circuit, program } = this.system;
    const restless = this.below(3) === 0;
    circuit.inputs.forEach((input, index) => {
      const slot = program.slot(input);
      if (index < 2) values[slot] = this.below(10) === 0 ? 0 : 1;
      else if (input.width === 1) values[slot] = this.below(2);
      else if (restless && this.below(2)) values[slot] = this.value(input.width);
    });
  }

  /** Moves one data register, and often its neighbours in value with it, so that relations survive. */
  varyState(values: Int32Array): void {
    const { circuit, program } = this.system;
    const chosen = this.data[this.below(this.data.length)];
    if (!chosen) return;
    const before = this.system.read(values, chosen);
    const shift = this.value(chosen.width) - before;
    const share = this.below(4);
    for (const signal of [...this.data, ...circuit.inputs]) {
      const value = this.system.read(values, signal);
      const follows = signal.width > 1 && Math.abs(value - before) <= 1 && this.below(3) < share;
      if (signal === chosen || follows)
        values[program.slot(signal)] = (value + shift) & (2 ** signal.width - 1);
    }
  }

  pick(samples: readonly Int32Array[]): Int32Array {
    return samples[this.below(samples.length)] ?? this.system.program.powerUp();
  }

  /** Adds a sample, or puts it in place of an older one. */
  keep(samples: Int32Array[], values: Int32Array): void {
    samples[samples.length < SAMPLES ? samples.length : this.below(SAMPLES)] = values;
  }

  private value(width: number): number {
    const size = 2 ** width;
    return [this.below(4), size - 1 - this.below(2), this.below(size)][this.below(3)] ?? 0;
  }

  /** Xorshift: the proof must take the same path on every run. */
  private below(count: number): number {
    this.seed ^= this.seed << 13;
    this.seed ^= this.seed >>> 17;
    this.seed ^= this.seed << 5;
    return Math.floor(((this.seed >>> 0) / 2 ** 32) * count);
  }
}

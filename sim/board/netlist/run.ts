import { Runner, type PathMap, type Program } from '../../engine/index.js';
import type { Driven, Trial } from '../backend.js';
import type { Level, PortBit } from '../wiring/ports.js';
import type { Tapped } from './tapped.js';

/** So that a trial of a large design stays quick. */
const MOST_SAMPLED = 96;

/** The engine, run over long stretches with the inputs held. */
export abstract class NetlistRun implements Driven {
  protected cycle = 0;
  protected readonly program: Program;
  private readonly runner: Runner;

  constructor(
    protected readonly tapped: Tapped,
    paths: PathMap,
    protected readonly values: Int32Array = paths.program.powerUp(),
  ) {
    this.program = paths.program;
    this.runner = new Runner(paths, values);
  }

  /** Reads a log that begins at `cycle` and spans `cycles`. */
  protected abstract drain(log: Int32Array, cycles: number): void;

  set(input: PortBit, level: Level): void {
    const signal = this.tapped.inputs.get(input);
    if (signal) this.values[this.program.slot(signal)] = level;
  }

  run(cycles: number): void {
    const { runner } = this;
    for (const end = this.cycle + cycles; this.cycle < end;) {
      const done = runner.run(end - this.cycle);
      this.drain(runner.log, done);
      runner.clearLog();
      this.cycle += done;
    }
  }
}

export class NetlistTrial extends NetlistRun implements Trial {
  registers(): number[] {
    const { program, values } = this;
    return program.circuit.flipFlops.map(({ stored }) => program.read(values, stored));
  }

  /** Upsets one register at a time, and sees whether that is forgotten a cycle later. */
  overwritten(): number {
    const { program, values } = this;
    const { flipFlops } = program.circuit;
    const step = Math.ceil(flipFlops.length / MOST_SAMPLED);
    const slots = flipFlops
      .filter((_, at) => at % step === 0)
      .map(({ stored }) => program.slot(stored));
    const next = (upset?: number): Int32Array => {
      const copy = values.slice();
      if (upset !== undefined) copy[upset] = (copy[upset] ?? 0) ^ 1;
      program.settle(copy);
      program.clock(copy);
      return copy;
    };
    const usual = next();
    return (
      slots.filter((slot) => next(slot)[slot] === usual[slot]).length / Math.max(1, slots.length)
    );
  }

  protected drain(): void {
    // Nothing is watched.
  }
}

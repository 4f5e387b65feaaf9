import type { Driven } from './backend.js';
import type { Level, PortBit } from './wiring/ports.js';

/** A start bit, eight of data and a stop bit. */
export const FRAME_BITS = 10;

interface Burst {
  readonly line: PortBit;
  readonly bytes: Uint8Array;
  readonly cyclesPerBit: number;
}

/** Counts the cycles, plays bytes on a serial line as they pass, and can do it all again. */
export class Driver {
  cycle = 0;
  private readonly levels = new Map<PortBit, Level>();
  private readonly journal: { cycle: number; act: (driver: Driver) => void }[] = [];
  private readonly bursts: Burst[] = [];
  /** When the first of `bursts` began, and how many of its bits have. */
  private burstStart = 0;
  private bitsSent = 0;

  constructor(private readonly target: Driven) {}

  /** The cycles until the last byte that is waiting has gone. */
  get sendingFor(): number {
    const lengths = this.bursts.map((one) =>
      Math.round(one.bytes.length * FRAME_BITS * one.cyclesPerBit),
    );
    return lengths.length > 0 ? lengths.reduce((a, b) => a + b) + this.burstStart - this.cycle : 0;
  }

  level(input: PortBit): Level {
    return this.levels.get(input) ?? 0;
  }

  set(input: PortBit, level: Level): void {
    this.journal.push({ cycle: this.cycle, act: (driver) => driver.set(input, level) });
    this.levels.set(input, level);
    this.target.set(input, level);
  }

  /** The bytes go back to back, after any that are waiting. */
  queue(burst: Burst): void {
    this.journal.push({ cycle: this.cycle, act: (driver) => driver.queue(burst) });
    if (this.bursts.push(burst) === 1) [this.burstStart, this.bitsSent] = [this.cycle, 0];
  }

  advance(cycles: number): void {
    for (const end = this.cycle + cycles; ;) {
      const stretch = Math.min(end, this.driveLine()) - this.cycle;
      if (stretch <= 0) return;
      this.target.run(stretch);
      this.cycle += stretch;
    }
  }

  replayOn(target: Driven, onProgress?: (share: number) => void): void {
    const twin = new Driver(target);
    const runTo = (cycle: number): void => {
      while (twin.cycle < cycle) {
        twin.advance(Math.min(cycle - twin.cycle, 2 ** 20));
        onProgress?.(twin.cycle / this.cycle);
      }
    };
    for (const { cycle, act } of this.journal) {
      runTo(cycle);
      act(twin);
    }
    runTo(this.cycle);
  }

  /** Puts the bit that is due on the line, and gives the cycle of the next. */
  private driveLine(): number {
    for (let burst; (burst = this.bursts[0]);) {
      const due = this.burstStart + Math.round(this.bitsSent * burst.cyclesPerBit);
      if (due > this.cycle) return due;
      const byte = burst.bytes[Math.floor(this.bitsSent / FRAME_BITS)];
      if (byte === undefined) {
        this.bursts.shift();
        [this.burstStart, this.bitsSent] = [this.cycle, 0];
      } else {
        const frame = 0x200 | (byte << 1);
        this.target.set(burst.line, ((frame >> (this.bitsSent++ % FRAME_BITS)) & 1) as Level);
      }
    }
    return Infinity;
  }
}

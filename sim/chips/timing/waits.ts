import { formatTime } from '../../../waves/time.js';
import { hex, type Reporter } from '../reporter.js';

/** A time that must pass between an event and a command. */
export interface Wait {
  /** The rule id after the chip's name. */
  readonly id: string;
  /** The event, to follow the word "after". */
  readonly after: string;
  /** The one opcode that must wait; without it, every one. */
  readonly opcode?: number;
  readonly ps: number;
}

/** Warns of commands that come too soon. Real hosts cut these waits short, so none is an error. */
export class Waits {
  private readonly running = new Map<string, readonly [wait: Wait, sincePs: number]>();
  /** Whether `check` has anything to do. */
  pending = false;

  constructor(private readonly reporter: Reporter) {}

  start(...waits: readonly Wait[]): void {
    for (const wait of waits) this.running.set(wait.id, [wait, this.reporter.nowPs]);
    this.pending = true;
  }

  cancelAll(): void {
    this.running.clear();
  }

  check(opcode: number): void {
    for (const [wait, sincePs] of this.running.values()) {
      if (this.reporter.nowPs - sincePs >= wait.ps) this.running.delete(wait.id);
      else if ((wait.opcode ?? opcode) === opcode) this.warn(wait, opcode, sincePs);
    }
    this.pending = this.running.size > 0;
  }

  private warn({ id, after, ps }: Wait, opcode: number, sincePs: number): void {
    this.reporter.describe(id, 'warning', () => ({
      text:
        `got command ${hex(opcode)} ${formatTime(this.reporter.nowPs - sincePs)} after ${after}, ` +
        `expected at least ${formatTime(ps)}. Wait longer before sending it.`,
      sincePs,
    }));
  }
}

const PS_PER_MS = 1e9;
/** The wall time of one turn, after which requests are answered and a frame is sent. */
export const TURN_MS = 30;
/** Time that was lost beyond this is not made up for, so that nothing runs in a rush. */
const MOST_OWED_PS = 2 * TURN_MS * PS_PER_MS;
const LONGEST_STEP_PS = PS_PER_MS;
/** A simulator takes its time to answer, however little it is asked for. */
const SHORTEST_STEP_PS = LONGEST_STEP_PS / 64;
const MEASURED_MS = 1000;

/** Lets simulated time follow the wall clock as closely as it can, and never pass it. */
export class Pace {
  /** Simulated time over wall time, in the last second. */
  speed: number | undefined;
  private lastMs: number | undefined;
  private owedPs = 0;
  private stepPs = SHORTEST_STEP_PS;
  private measured = { ms: 0, ps: 0 };

  constructor(private readonly now: () => number = () => performance.now()) {}

  /** The time until the next turn does not count. */
  rest(): void {
    this.lastMs = undefined;
  }

  /** For a new board, whose reset has already taken this long. */
  restart(timePs: number): void {
    this.rest();
    [this.owedPs, this.speed, this.measured] = [-timePs, undefined, { ms: 0, ps: 0 }];
  }

  /** `advance` runs for about the time that it is given, and returns what it did run. */
  turn(advance: (timePs: number) => number): void {
    const startMs = this.now();
    const passedMs = startMs - (this.lastMs ?? startMs);
    this.lastMs = startMs;
    this.owedPs = Math.min(this.owedPs + passedMs * PS_PER_MS, MOST_OWED_PS);
    this.measured.ms += passedMs;
    for (let atMs = startMs; this.owedPs > 0 && atMs - startMs < TURN_MS;) {
      const ranPs = advance(Math.min(this.stepPs, this.owedPs));
      this.owedPs -= ranPs;
      this.measured.ps += ranPs;
      // A slow design takes short steps, so that a turn still ends on time.
      const tookMs = this.now() - atMs;
      const stepPs = this.stepPs * (tookMs > TURN_MS / 4 ? 0.5 : 2);
      this.stepPs = Math.max(SHORTEST_STEP_PS, Math.min(stepPs, LONGEST_STEP_PS));
      atMs += tookMs;
    }
    if (this.measured.ms < MEASURED_MS) return;
    this.speed = Math.min(1, this.measured.ps / PS_PER_MS / this.measured.ms);
    this.measured = { ms: 0, ps: 0 };
  }
}

import { createLog, fullLength, LOG_END, LOG_ROWS } from './log.js';
import type { PathMap, Place } from './path-map.js';
import type { Program } from './program.js';

/** Keeps cycle numbers in the log within an int32, and lets the caller look up now and then. */
const MOST_LOGGED_CYCLES = 2 ** 24;

/**
 * Runs a design. A cycle is either taken plainly, by settling every wire and clocking, or as part
 * of a compiled path. The two give the same values, and a path is taken only if its guards hold.
 */
export class Runner {
  readonly log: Int32Array;
  /** The cycles that the log spans. */
  logged = 0;
  /** The last `run` ended because `until` was high, or because `onTrap` said so. */
  stopped = false;
  private readonly program: Program;
  private readonly watched: readonly number[];
  private readonly full: number;
  private readonly until: number;
  private readonly trap: number;
  private place: Place | undefined;

  /**
   * Only the inputs in `values` may be changed from outside. `onTrap` finds every wire settled and
   * is told the cycle's number in the log.
   */
  constructor(
    private readonly paths: PathMap,
    private readonly values: Int32Array,
    private readonly onTrap: (cycle: number) => boolean = () => false,
  ) {
    const { program, spec } = paths;
    this.program = program;
    this.watched = spec.watch.map((signal) => program.slot(signal));
    this.until = spec.until ? program.slot(spec.until) : -1;
    this.trap = spec.trap ? program.slot(spec.trap) : -1;
    this.full = fullLength(spec.watch.length);
    this.log = createLog(spec.watch.length);
    this.place = paths.placeAt(values);
  }

  get isFull(): boolean {
    return (this.log[LOG_END] ?? 0) >= this.full || this.logged >= MOST_LOGGED_CYCLES;
  }

  clearLog(): void {
    this.log[LOG_END] = LOG_ROWS;
    this.logged = 0;
  }

  /** Runs up to `cycles` cycles with the inputs held, until stopped or full. Gives the number done. */
  run(cycles: number): number {
    const { values, log } = this;
    const first = this.logged;
    const end = cycles < MOST_LOGGED_CYCLES ? first + cycles : first + MOST_LOGGED_CYCLES;
    const switches = this.program.switchLevels(values);
    let stretch = 0;
    this.stopped = false;
    while (this.logged < end && !this.stopped && (log[LOG_END] ?? 0) < this.full) {
      const most = end - this.logged;
      const fork = this.place?.forkFor(switches);
      const routes = fork && (most >= fork.longest ? fork.long : fork.short);
      let done = 0;
      for (let at = 0, route; done === 0 && (route = routes?.[at]); at++) {
        done = route.code(values, log, this.logged, most);
        if (done === 0) continue;
        this.logged += done;
        this.place = route.end;
        this.stopped = route.meetsUntil;
        stretch = 0;
      }
      if (done > 0) continue;

      this.program.settle(values);
      if (this.trap >= 0 && values[this.trap] === 1) {
        this.stopped = this.onTrap(this.logged);
        stretch = 0;
      } else {
        this.paths.miss(fork, routes, values, stretch === 0 || fork?.stretch === stretch);
        stretch ||= ++this.paths.stretches;
        if (fork) fork.stretch = stretch;
      }
      this.finishPlainly();
    }
    return this.logged - first;
  }

  private finishPlainly(): void {
    const { values, log, program, watched } = this;
    let end = log[LOG_END] ?? 0;
    if (watched.length > 0) log[end++] = this.logged;
    for (const slot of watched) log[end++] = values[slot] ?? 0;
    log[LOG_END] = end;
    this.stopped ||= this.until >= 0 && values[this.until] === 1;
    program.clock(values);
    this.place = this.paths.placeAt(values);
    this.logged++;
  }
}

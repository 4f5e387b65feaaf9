import { EFFORT, Pace } from './effort.js';
import { addRow, createLog, fullLength, isQuietAfter, LOG_END, LOG_ROWS } from './log.js';
import type { PathMap, Place } from './path-map.js';
import type { Program } from './program.js';
import { Skipper } from './skipper.js';

/** Keeps cycle numbers in the log within an int32, and lets the caller look up now and then. */
const MOST_LOGGED_CYCLES = 2 ** 24;
/** A loop is left after this many cycles, to see whether there is a quicker way. */
const STRIDE = 8192;
/** None is looked for with fewer cycles to go, and no wait so soon after a change. */
const SHORT_RUN = 128;

/**
 * Runs a design. A cycle is taken plainly, by settling every wire and clocking, or as part of a
 * compiled path whose guards hold, or it is skipped in a proved wait. All give the same values.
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
  private readonly pace: Pace;
  private skipper: Skipper | undefined;
  private place: Place | undefined;
  /** The cycles before the log. */
  private earlier = 0;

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
    this.pace = new Pace(paths.eager);
    this.place = paths.placeAt(values);
  }

  get isFull(): boolean {
    return (this.log[LOG_END] ?? 0) >= this.full || this.logged >= MOST_LOGGED_CYCLES;
  }

  clearLog(): void {
    this.log[LOG_END] = LOG_ROWS;
    this.earlier += this.logged;
    this.logged = 0;
  }

  /** Runs up to `cycles` cycles with the inputs held, until stopped or full. Gives the number done. */
  run(cycles: number): number {
    const { values, log, pace } = this;
    const first = this.logged;
    const end = cycles < MOST_LOGGED_CYCLES ? first + cycles : first + MOST_LOGGED_CYCLES;
    const switches = this.program.switchLevels(values);
    const short = this.paths.eager ? 2 : SHORT_RUN;
    let stretch = 0;
    this.stopped = false;
    while (this.logged < end && !this.stopped && (log[LOG_END] ?? 0) < this.full) {
      const most = end - this.logged;
      if (this.skipper?.wait && this.skip(this.skipper, most)) continue;
      const stride = most < STRIDE ? most : STRIDE;
      let done = pace.generalFor > 0 && most >= short ? this.runGeneral(stride) : 0;
      const fork = this.place?.forkFor(switches);
      const routes = fork && (most >= fork.longest ? fork.long : fork.short);
      for (let at = 0, route; done === 0 && (route = routes?.[at]); at++) {
        done = route.code(values, log, this.logged, stride);
        if (done === 0) continue;
        this.logged += done;
        pace.spend(done, EFFORT.route + done * EFFORT.pathCycle);
        this.place = route.end;
        this.stopped = route.meetsUntil;
      }
      if (done > 0 || this.settlesToTrap()) {
        stretch = 0;
      } else {
        this.paths.miss(fork, routes, values, stretch === 0 || fork?.stretch === stretch);
        stretch ||= ++this.paths.stretches;
        if (fork) fork.stretch = stretch;
      }
      if (done === 0) {
        this.finishPlainly();
        pace.spend(1, EFFORT.plainCycle);
        this.place = this.paths.placeAt(values);
      }
      if (end - this.logged >= short && pace.review()) this.search(end - this.logged, short);
    }
    return this.logged - first;
  }

  private settlesToTrap(): boolean {
    this.program.settle(this.values);
    if (this.trap < 0 || this.values[this.trap] === 0) return false;
    this.stopped = this.onTrap(this.logged);
    return true;
  }

  /** True if a watched signal changed. */
  private finishPlainly(): boolean {
    const { values } = this;
    const changed = addRow(this.log, this.logged++, values, this.watched);
    this.stopped ||= this.until >= 0 && values[this.until] === 1;
    this.program.clock(values);
    return changed;
  }

  private runGeneral(most: number): number {
    const done = this.paths.general(this.values, this.log, this.logged, most);
    this.logged += done;
    this.pace.spendOnGeneral(done);
    this.place = this.paths.placeAt(this.values);
    return done;
  }

  private search(most: number, quiet: number): void {
    if (this.stopped || this.isFull || this.skipper?.wait) return;
    if (!isQuietAfter(this.log, this.watched.length, this.logged - quiet)) {
      this.pace.postponeSearch();
      return;
    }
    const step = (): boolean => {
      const trapped = this.settlesToTrap();
      return !this.finishPlainly() && !trapped && !this.stopped;
    };
    this.skipper ??= new Skipper(this.paths, this.values, step, () => this.earlier + this.logged);
    this.skipper.search(most, this.pace);
    this.place = this.paths.placeAt(this.values);
  }

  private skip(skipper: Skipper, most: number): boolean {
    const done = skipper.jump(most);
    if (done === 0) return false;
    addRow(this.log, this.logged, this.values, this.watched);
    this.logged += done;
    this.place = this.paths.placeAt(this.values);
    return true;
  }
}

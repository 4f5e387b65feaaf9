import { Control } from './control.js';
import { compileGeneral } from './general.js';
import { compilePath, type PathCode } from './path-code.js';
import { followPath, type RunSpec } from './path.js';
import type { Program } from './program.js';
import { WaitProver } from './wait.js';

/** A design whose control is as varied as its data would never stop asking for more. */
const MOST_PLACES = 4096;
const MOST_FORKS = 64;
const MOST_ROUTES = 6;
/** Even one cycle of a larger design may be too long for one function. */
const LARGEST_PROGRAM = 20_000;
/** Compiling costs as much as some thousand plain cycles, so each path must be earned by more. */
const CYCLES_TO_EARN = 400;
const MISSES_TO_EARN = 12;

export interface Route {
  readonly code: PathCode;
  readonly length: number;
  readonly end: Place | undefined;
  readonly meetsUntil: boolean;
}

/** The ways on from one control state, for one setting of the one-bit inputs. */
export class Fork {
  /** The routes of any length, and those of one cycle for when the caller has no more to give. */
  readonly long: Route[] = [];
  readonly short: Route[] = [];
  longest = 0;
  misses = 0;
  /** The last stretch of plain cycles that came by, by which a loop is recognised. */
  stretch = -1;

  constructor(readonly switches: number) {}
}

/** One combination of the control registers. */
export class Place {
  private readonly forks: Fork[] = [];

  constructor(readonly key: string) {}

  forkFor(switches: number): Fork | undefined {
    for (const fork of this.forks) if (fork.switches === switches) return fork;
    return this.forks.length < MOST_FORKS
      ? this.forks[this.forks.push(new Fork(switches)) - 1]
      : undefined;
  }
}

/** The paths that a design is seen to take often, compiled. All its runs share them. */
export class PathMap {
  stretches = 0;
  private readonly places = new Map<string, Place>();
  private control: Control;
  private compiled = 0;
  private plainCycles = 0;
  private waitProver: WaitProver | undefined;
  private generalCode: PathCode | undefined;

  /** `eager` compiles every path and tries every shortcut at first sight, which is for testing. */
  constructor(
    readonly program: Program,
    readonly spec: RunSpec,
    readonly eager: boolean = false,
  ) {
    this.control = new Control(program.candidates, (signal) => program.slot(signal));
  }

  get prover(): WaitProver {
    return (this.waitProver ??= new WaitProver(this.program, this.spec));
  }

  /** One loop for every cycle that stops nothing, for where control is too varied for paths. */
  get general(): PathCode {
    return (this.generalCode ??= compileGeneral(this.program, this.spec));
  }

  placeAt(values: Int32Array): Place | undefined {
    const key = this.control.keyOf(values);
    const known = this.places.get(key);
    if (known) return known;
    const control = this.control.after(values);
    if (control === this.control) return this.placeOf(key);
    // The old places stay true for a run that is at one, but no plain cycle leads to them again.
    this.control = control;
    this.places.clear();
    this.compiled = 0;
    return this.placeOf(control.keyOf(values));
  }

  private placeOf(key: string): Place | undefined {
    if (!this.places.has(key) && this.places.size < MOST_PLACES)
      this.places.set(key, new Place(key));
    return this.places.get(key);
  }

  /** Notes a cycle for which no route fitted. `isHead`: a route from here would be used whole. */
  miss(
    fork: Fork | undefined,
    routes: Route[] | undefined,
    values: Int32Array,
    isHead: boolean,
  ): void {
    this.plainCycles++;
    if (!fork || !routes || routes.length >= MOST_ROUTES) return;
    const isEarned =
      isHead &&
      ++fork.misses >= MISSES_TO_EARN &&
      this.plainCycles >= CYCLES_TO_EARN * (this.compiled + 1);
    if ((!isEarned && !this.eager) || this.program.size > LARGEST_PROGRAM) return;
    const path = followPath(
      this.program,
      this.control,
      this.spec,
      values,
      routes === fork.long ? Infinity : 1,
    );
    if (!path) return;
    const {
      endKey,
      meetsUntil,
      watched: { length },
    } = path;
    const repeats = !meetsUntil && endKey === this.control.keyOf(values);
    routes.push({
      code: compilePath(this.program, path, repeats),
      length,
      end: this.placeOf(endKey),
      meetsUntil,
    });
    fork.longest = Math.max(fork.longest, length);
    [fork.misses, this.plainCycles] = [0, 0];
    this.compiled++;
  }
}

import { withPowerUp, type PowerUp } from '../../../rtl/analysis/power-up.js';
import { Harness, simulate } from '../../run/index.js';
import { periodOf } from '../../clock.js';
import type { Step } from '../../script/index.js';
import { minimise, type Counterexample } from '../tests/counterexample.js';
import { guessScripts } from './guesses.js';
import type { Invariant } from './invariant.js';
import type { ProofOptions } from './prove.js';
import { search, type Bound, type Hit } from './search.js';
import { OutOfTime } from './solver.js';
import { System, type Goal } from './system.js';

/** A hang is too deep to unroll. So the solver looks for a short silence, and simulation waits. */
const SHORT_PATIENCE = 12;
const FURTHER_TRIES = 2;
const MOST_GUESSED_CYCLES = 60_000_000;

/** Looks for cases that break the open rules. Only what the simulator shows counts as refuted. */
export class Refuter {
  readonly counterexamples: Counterexample[] = [];
  /** Rules that the monitor's circuit calls broken in cases that the simulator excuses. */
  readonly doubtful = new Set<string>();
  private readonly refuted: Set<string>;
  private readonly guessed = new Set<string>();
  private guessedCycles = 0;

  constructor(
    private readonly system: System,
    private readonly proved: ReadonlySet<string>,
    private readonly options: ProofOptions,
  ) {
    this.refuted = new Set(options.refuted);
  }

  open({ violations }: System = this.system): Goal[] {
    return violations.filter(({ name }) => !this.proved.has(name) && !this.refuted.has(name));
  }

  /** After one error the verdict stands, and the open rules mostly hang on that same fault. */
  hasFoundError(): boolean {
    return this.counterexamples.some(({ finding }) => finding.severity === 'error');
  }

  /** Simulates the operands that stand in suspicious states. */
  guess({ explorer, rarities }: Invariant): void {
    const witnesses = (): Int32Array[] =>
      this.open().flatMap((goal) => explorer.suspects.get(goal) ?? []);
    for (const steps of guessScripts(this.system, [...witnesses(), ...rarities])) {
      if (witnesses().length === 0 || this.guessedCycles > MOST_GUESSED_CYCLES) return;
      if (this.guessed.size < this.guessed.add(JSON.stringify(steps)).size)
        this.guessedCycles += this.replay(steps);
    }
  }

  /** Unrolls the design, until each open rule is refuted, doubtful or safe within the bound. */
  async searchWithin(bound: Bound): Promise<void> {
    const { solver } = this.options;
    // Steady operands leave the monitor in no doubt.
    const wanted = (system: System): Goal[] =>
      this.open(system).filter(({ name }) => bound.calm || !this.doubtful.has(name));
    if (wanted(this.system).some(({ name }) => name === 'contract/progress')) {
      const options = { periodPs: periodOf(), patience: SHORT_PATIENCE };
      const hasty = new System(
        Harness.of(this.system.harness.design, options),
        this.system.assumption,
      );
      const hangs = wanted(hasty).filter(({ name }) => name === 'contract/progress');
      const hit = await search(hasty, solver, hangs, bound);
      if (hit) this.replayHit(hit);
    }
    for (let goals = wanted(this.system); goals.length > 0 && !this.hasFoundError();) {
      const hit = await search(this.system, solver, goals, bound);
      if (!hit) return;
      await this.confirm(hit, bound);
      goals = wanted(this.system).filter((goal) => goal !== hit.goal && goals.includes(goal));
    }
  }

  /** A wrong word may happen to be one that an operand once held, so other operands are tried. */
  private async confirm(first: Hit, bound: Bound): Promise<void> {
    const { goal } = first;
    const tried: Hit[] = [];
    for (let hit: Hit | undefined = first; hit;) {
      this.replayHit(hit);
      if (this.refuted.has(goal.name) || this.hasFoundError()) return;
      this.doubtful.add(goal.name);
      if (tried.push(hit) > FURTHER_TRIES) return;
      hit = await search(this.system, this.options.solver, [goal], bound, tried);
    }
  }

  /** The values at power-up are blamed only if the fault does not show without them. */
  private replayHit({ steps, powerUp }: Hit): void {
    this.replay(steps);
    if (Object.keys(powerUp).length > 0 && !this.hasFoundError()) this.replay(steps, powerUp);
  }

  /** Gives the cycles that it took. */
  private replay(steps: readonly Step[], powerUp?: PowerUp): number {
    if (Date.now() > (this.options.deadlineMs ?? Infinity)) throw new OutOfTime();
    const { harness } = this.system;
    const design = powerUp ? withPowerUp(harness.design, powerUp) : harness.design;
    const open = this.open().map(({ name }) => name);
    const { findings, cycles } = simulate(steps, { design });
    for (const { rule } of findings) {
      const least = open.includes(rule) && minimise(design, steps, rule);
      if (!least) continue;
      const found = powerUp ? blaming(powerUp, least) : least;
      this.refuted.add(rule);
      this.counterexamples.push(found);
      this.options.onCounterexample?.(found);
    }
    return cycles;
  }
}

function blaming(powerUp: PowerUp, found: Counterexample): Counterexample {
  const values = Object.entries(powerUp).map(([name, value]) => `${name} = ${value}`);
  const message = `${found.finding.message} This happens after a power-up with ${values.join(', ')}: nothing resets or initialises ${values.length > 1 ? 'them' : 'it'}.`;
  return { ...found, powerUp, finding: { ...found.finding, message } };
}

/**
 * Roughly what each way of taking cycles costs. The engine chooses between them by these counts and
 * never by the clock, so a run goes the same way every time. Any choice gives the same results.
 */
export const EFFORT = {
  pathCycle: 1,
  generalCycle: 6,
  /** Finding a path and calling it. */
  route: 8,
  plainCycle: 32,
  provedCycle: 2048,
} as const;

/** The effort between two searches for a wait: after one that paid, and after many that did not. */
const LEAST_PATIENCE = 64 * EFFORT.plainCycle;
const MOST_PATIENCE = 2 ** 17 * EFFORT.plainCycle;
/** Paths get this much effort to show their worth. The general loop's turns grow while they fail. */
const TRIAL = 4096 * EFFORT.plainCycle;
const FREE_TRIALS = 4;
const FIRST_TURN = 2 ** 14;
const LONGEST_TURN = 2 ** 21;

/** Keeps the accounts of one run, and says when to search for a wait and when to give up on paths. */
export class Pace {
  /** The cycles that are left of the general loop's turn. */
  generalFor = 0;
  private patience = 16 * LEAST_PATIENCE;
  private failedTrials = 0;
  private sinceSearch = { cycles: 0, effort: 0 };
  private trial = { cycles: 0, effort: 0 };

  constructor(private readonly eager: boolean) {}

  /** The plain cycles that a search may take to look for a period. */
  get window(): number {
    return this.patience / EFFORT.plainCycle / 16;
  }

  spend(cycles: number, effort: number): void {
    const { sinceSearch, trial } = this;
    sinceSearch.cycles += cycles;
    sinceSearch.effort += effort;
    trial.cycles += cycles;
    trial.effort += effort;
  }

  spendOnGeneral(cycles: number): void {
    this.sinceSearch.cycles += cycles;
    this.sinceSearch.effort += cycles * EFFORT.generalCycle;
    this.generalFor -= cycles;
  }

  /** May give the general loop a turn. True if it is time to search for a wait. */
  review(): boolean {
    const { cycles, effort } = this.trial;
    if (effort >= (this.eager ? 4 * EFFORT.plainCycle : TRIAL)) {
      this.failedTrials = effort > cycles * EFFORT.generalCycle ? this.failedTrials + 1 : 0;
      const turns = this.failedTrials - FREE_TRIALS;
      if (turns >= 0) this.generalFor = Math.min(FIRST_TURN * 2 ** turns, LONGEST_TURN);
      if (this.eager) this.generalFor = 1;
      this.trial = { cycles: 0, effort: 0 };
    }
    return this.sinceSearch.effort >= (this.eager ? EFFORT.plainCycle : this.patience);
  }

  postponeSearch(): void {
    this.sinceSearch = { cycles: 0, effort: 0 };
  }

  /** Notes a search that cost `effort` and found `cycles` to skip. True if that paid. */
  searched(effort: number, cycles: number): boolean {
    const pays = (cycles * this.sinceSearch.effort) / this.sinceSearch.cycles > effort;
    // A proof is lost when an input changes, so even one that pays is not repeated at once.
    this.patience = pays
      ? Math.max(LEAST_PATIENCE, effort)
      : Math.max(Math.min(2 * this.patience, MOST_PATIENCE), 8 * effort);
    this.postponeSearch();
    return pays;
  }
}

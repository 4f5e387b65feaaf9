import type { Recording } from '../../waves/read/recording.js';
import { scopeOf } from './names.js';
import type { Levels, Listener } from './scan.js';

/** Analysers' rates, in MS/s, whose steps are not whole units of a file's time. Slowest first. */
const ODD_RATES = [1.5, 3, 6, 12, 15, 16, 24, 30, 32, 48, 60, 64, 75, 80, 96, 120, 150, 300];
/** Files round their times to a nanosecond or less. */
const ROUNDING_PS = 1000;
/** Over more steps than this, the analyser's own rounding of its step may add up. */
const MOST_STEPS = 1000;

/** A simulator's times are exact, however round. An analyser's are those of its samples. */
export function isSampled({ format, signals }: Recording): boolean {
  return (
    format === 'csv' ||
    signals.some(
      (signal) =>
        /sigrok|saleae|dsview|kingst/i.test(scopeOf(signal)) || /^channel.?\d+$/i.test(signal.name),
    )
  );
}

/** Works out the sampling step from the times at which some signals change. */
export class SamplingStep implements Listener {
  private lastPs = NaN;
  private divisorPs = 0;
  /** The odd steps that still fit, each with the furthest that a gap has been from its grid. */
  private oddSteps = ODD_RATES.map((rate) => ({ stepPs: 1e6 / rate, offPs: 0 }));
  private gaps = 0;

  constructor(
    readonly levels: Levels,
    private readonly enoughGaps: number = Infinity,
  ) {}

  get done(): boolean {
    return this.gaps >= this.enoughGaps;
  }

  /** The coarsest step that fits, with the rounding of the times added. */
  get stepPs(): number {
    const { divisorPs } = this;
    const odd = this.oddSteps.find(
      ({ stepPs, offPs }) => offPs < divisorPs && stepPs > 3 * divisorPs,
    );
    return odd && divisorPs <= ROUNDING_PS
      ? Math.ceil(odd.stepPs / divisorPs) * divisorPs
      : divisorPs;
  }

  changed(timePs: number): void {
    const gapPs = timePs - this.lastPs;
    this.lastPs = timePs;
    if (!(gapPs > 0)) return;
    this.gaps++;
    let [larger, smaller] = [gapPs, this.divisorPs];
    while (smaller > 0) [larger, smaller] = [smaller, larger % smaller];
    this.divisorPs = larger;
    if (this.oddSteps.length > 0) this.keepSteps(gapPs);
  }

  private keepSteps(gapPs: number): void {
    for (const odd of this.oddSteps) {
      const steps = Math.max(1, Math.round(gapPs / odd.stepPs));
      if (steps <= MOST_STEPS)
        odd.offPs = Math.max(odd.offPs, Math.abs(gapPs - steps * odd.stepPs));
    }
    if (this.gaps % 64 === 0)
      this.oddSteps = this.oddSteps.filter(({ offPs }) => offPs < ROUNDING_PS);
  }
}

import type { PinDefinition } from '../chips/index.js';

/** A contact may bounce for this long. */
const BOUNCE_PS = 10e9;
/** A line with more pulses than this is no switch, and they are judged. */
const MOST_BOUNCES = 10_000;

/** Finds the short reset pulses that lie beside a good one, with no word between. */
export class ResetBounces {
  /** When each began. */
  readonly startsPs = new Set<number>();
  readonly mask: number;
  /** The pin's bit while there is no reset. */
  readonly idle: number;
  private readonly pulsePs: number;
  /** Short pulses that a good one may yet follow. */
  private waiting: number[] = [];
  private goodEndPs = -Infinity;
  private sincePs: number | undefined;
  private started = false;

  constructor(pins: readonly PinDefinition[]) {
    const pin = pins.find(({ role }) => role === 'reset');
    this.mask = Number(pin?.drives ?? 0);
    this.idle = pin?.idle === 1 ? this.mask : 0;
    this.pulsePs = pin?.pulsePs ?? 0;
  }

  /** Whether there has been a good pulse since the last word. */
  get hasGoodPulse(): boolean {
    return this.goodEndPs > -Infinity;
  }

  word(): void {
    if (this.waiting.length > 0) this.waiting = [];
    this.goodEndPs = -Infinity;
  }

  follow(timePs: number, control: number, unknown: number): void {
    const isActive = (control & this.mask) !== this.idle;
    if ((unknown & this.mask) === 0) {
      if (isActive) this.sincePs ??= this.started ? timePs : -Infinity;
      else if (this.sincePs !== undefined) this.end(this.sincePs, timePs);
    }
    this.started = true;
  }

  private end(startPs: number, endPs: number): void {
    this.sincePs = undefined;
    if (endPs - startPs >= this.pulsePs) {
      for (const shortPs of this.waiting) if (startPs - shortPs <= BOUNCE_PS) this.add(shortPs);
      this.waiting = [];
      this.goodEndPs = endPs;
    } else if (startPs - this.goodEndPs <= BOUNCE_PS) this.add(startPs);
    else if (this.waiting.length < MOST_BOUNCES) this.waiting.push(startPs);
  }

  private add(startPs: number): void {
    if (this.startsPs.size < MOST_BOUNCES) this.startsPs.add(startPs);
  }
}

import { hex, type Reporter } from './reporter.js';
import { DATA_CHANGED, DATA_RELEASED } from './timing/edges.js';

/** Keeps track of the pins that are X or Z, and reports those that a chip samples. */
export class UndefinedPins {
  /** Masks for the levels now on the pins. */
  control = 0;
  data = 0;
  /** Masks for the levels about to arrive. */
  nextControl = 0;
  nextData = 0;
  /** Control pins that have had a level. Until then, being undefined is only power-up. */
  private everDefined = 0;

  constructor(
    private readonly reporter: Reporter,
    private readonly controlNames: ReadonlyMap<number, string>,
    private readonly dataName: string,
  ) {}

  get any(): boolean {
    return (this.control | this.data | this.nextControl | this.nextData) !== 0;
  }

  /** An undefined control pin keeps its last level, so it makes no edge. */
  levels(before: number, after: number): number {
    return (after & ~this.nextControl) | (before & this.nextControl);
  }

  /** What the coming masks mean to the timing checker. */
  get buses(): number {
    if (this.nextData === this.data) return 0;
    return this.nextData & ~this.data ? DATA_CHANGED | DATA_RELEASED : DATA_CHANGED;
  }

  /** Makes the coming masks the present ones. */
  advance(): void {
    this.control = this.nextControl;
    this.data = this.nextData;
    this.everDefined |= ~this.control;
  }

  /** Reports any of these control pins that has been undefined up to now. */
  sampleControl(pins: number): void {
    this.reportControl(pins & this.control);
  }

  /** Reports any of these control pins that is about to be undefined, having had a level. */
  watchControl(pins: number): void {
    this.reportControl(pins & this.nextControl & this.everDefined);
  }

  /** Returns whether these data bits have been defined up to now, and reports them if not. */
  sampleData(bits: number): boolean {
    const missing = bits & this.data;
    if (missing !== 0) this.report(this.dataName, `bits ${hex(missing, 4)} of ${this.dataName}`);
    return missing === 0;
  }

  private reportControl(pins: number): void {
    for (const [pin, name] of this.controlNames) if (pins & pin) this.report(name, name);
  }

  private report(signal: string, what: string): void {
    this.reporter.describe('undefined', 'error', () => ({
      text: `got ${what} undefined (X or Z), expected 0 or 1. Look for a register with no reset, or a line with no driver or with two.`,
      signal,
    }));
  }
}

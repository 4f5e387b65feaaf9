import type { PinDefinition } from '../chips/index.js';
import { LT24_PINS } from '../diagrams/index.js';
import { CONTROL, DATA } from './chip-driver.js';
import type { Levels, Listener } from './scan.js';

/** Samples this close catch LCD_CTRL's strobe, the shortest in common use. */
const FINE_STEP_PS = 20_000;

export const isStrobe = ({ name, strobesAt }: PinDefinition): boolean =>
  strobesAt !== undefined || name === LT24_PINS.strobe;

/**
 * Looks for the marks of an analyser that is too slow: no strobe lasts more than a sample, and
 * values come and go on the bus with no strobe. Call `changed` after the chip has had the levels.
 */
export class MissedStrobes implements Listener {
  private readonly strobes: number;
  private strobeLevels = 0;
  private strobePs = 0;
  private longestPs = 0;
  private data = 0;
  private dataPs = 0;
  private wordPs = NaN;
  /** When the first value that no strobe took appeared. It counts once a word follows. */
  private orphanPs = NaN;
  private isAmongWords = false;

  constructor(
    readonly levels: Levels,
    pins: readonly PinDefinition[],
  ) {
    this.strobes = pins.filter(isStrobe).reduce((mask, { drives }) => mask | Number(drives), 0);
  }

  word(timePs: number): void {
    this.longestPs = Math.max(this.longestPs, timePs - this.strobePs);
    this.wordPs = timePs;
    this.isAmongWords = !Number.isNaN(this.orphanPs);
  }

  changed(timePs: number): void {
    const strobeLevels = (this.levels.values[CONTROL] ?? 0) & this.strobes;
    if (strobeLevels !== this.strobeLevels) this.strobePs = timePs;
    this.strobeLevels = strobeLevels;
    const data = this.levels.values[DATA] ?? 0;
    if (data === this.data) return;
    // A bus may rest at all zeros or all ones between words.
    const rests = this.data === 0 || this.data === 0xff || this.data === 0xffff;
    if (this.wordPs <= this.dataPs && !rests && Number.isNaN(this.orphanPs))
      this.orphanPs = this.dataPs;
    this.data = data;
    this.dataPs = timePs;
  }

  /** When the first strobe seems to have been missed. */
  firstPs(stepPs: number): number | undefined {
    const isTooCoarse = stepPs > FINE_STEP_PS && this.longestPs <= stepPs;
    return isTooCoarse && this.isAmongWords ? this.orphanPs : undefined;
  }
}

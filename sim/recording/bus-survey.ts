import type { Caveats, ReadSummary } from '../../waves/read/recording.js';
import type { BusWord, ChipDefinition, ChipOptions } from '../chips/index.js';
import { Findings } from '../findings.js';
import { ChipDriver, CONTROL } from './chip-driver.js';
import { isMemoryMapped } from './data-lines.js';
import type { Wiring } from './find-pins.js';
import type { Levels, Listener, Selection } from './scan.js';

/** Longer than any initialisation. */
const SURVEYED_WORDS = 512;
/** More strobes than this before the first command are not noise. */
const MOST_NOISE_WORDS = 64;
/** Strobes whose lengths are within this factor come from one host. */
const ALIKE = 1.5;

/** How a recording of the bus begins. */
export interface BusStart {
  /** The first transfers, without the noise. */
  readonly words: readonly BusWord[];
  /** The median time from one of them to the next. */
  readonly wordPs: number | undefined;
  /** Whether it has the chip's reset or initialisation. */
  readonly fromPowerUp: boolean;
  /** It has neither, though it runs from power-on and the chip's reset pin is recorded. */
  readonly neverInitialised: boolean;
  /** The last glitch or stray strobe before the first real access. */
  readonly noiseUntilPs: number;
  readonly noiseWords: number;
  /** It begins inside a run of data words, whose command is lost. */
  readonly inBurst: boolean;
}

/** Only notes when something was reported. */
class Alarms extends Findings {
  raised = false;

  override report(): void {
    this.raised = true;
  }
}

/** Plays the start of a recording into a spare chip, to learn how it begins. */
export class BusSurvey implements Listener {
  readonly levels: Levels;
  done = false;
  private readonly driver: ChipDriver;
  private readonly alarms = new Alarms();
  private readonly words: BusWord[] = [];
  /** For each of the first words: the length of its strobe, and the last alarm or word before it. */
  private readonly strobes: { lengthPs: number; noisePs: number }[] = [];
  private startsUndefined = false;
  private startPs = NaN;
  private control = NaN;
  private controlPs = NaN;
  private noisePs = -Infinity;
  /** The latest values of `noisePs`. What is said inside a serial word does not make it noise. */
  private recentPs: number[] = [];
  private resetSincePs = NaN;
  private resetEndPs = -Infinity;
  private resetPs = 0;
  private hasPixels = false;

  constructor(
    private readonly definition: ChipDefinition,
    options: ChipOptions,
    readonly wiring: Wiring,
    selection: Selection,
  ) {
    const chip = definition.create(this.alarms, options);
    this.driver = new ChipDriver(chip, definition.pins, wiring, selection);
    this.driver.onWord = (word) => this.take(word);
    this.levels = this.driver.levels;
  }

  changed(timePs: number): void {
    const control = this.levels.values[CONTROL] ?? 0;
    this.driver.changed(timePs);
    const endsReset = this.followReset(control, timePs);
    // What is said of the last reset pulse stands, but one pulse after another is a bouncing line.
    // A good pulse is never noise, since the waits count from it.
    if (this.alarms.raised && !endsReset) this.hearNoise(timePs);
    else if (this.alarms.raised && !this.driver.resets.hasGoodPulse) this.resetEndPs = timePs;
    this.alarms.raised = false;
    if (Number.isNaN(this.startPs)) {
      const { unknown, floating } = this.levels;
      // A floating line may be a running board's, but only a simulation begins with X or U.
      this.startsUndefined = unknown[CONTROL] !== floating[CONTROL];
      this.startPs = timePs;
    }
    if (control !== this.control) [this.control, this.controlPs] = [control, timePs];
  }

  result({ startsBlank }: Caveats, { startsUnknown, hasGap }: ReadSummary): BusStart {
    const real = this.firstRealWord();
    const meant = this.words.slice(real);
    const pixel = meant.findIndex(({ kind }) => kind === 'pixel');
    const opening = { words: pixel < 0 ? meant : meant.slice(0, pixel), resetPs: this.resetPs };
    const fromPowerUp = this.definition.setUp.isIn(opening);
    // Unknown levels at the start may also mean that nothing was being recorded yet.
    const fromPowerOn = (startsUnknown ?? this.startsUndefined) && !startsBlank && !hasGap;
    // A running board has no power-up noise: its first strobes reach the chip like any others.
    // One that is under way from the start may still be a register waiting for its reset.
    const underWay = Number(
      this.strobes[0]?.lengthPs === (this.words[0]?.timePs ?? 0) - this.startPs,
    );
    const isRunning = !fromPowerUp && !fromPowerOn;
    const first = isRunning ? Math.min(real, underWay) : real;
    const words = this.words.slice(first);
    const reset = this.definition.pins.find(({ role }) => role === 'reset');
    const hasReset = (this.wiring.get(reset?.name ?? '')?.parts.length ?? 0) > 0;
    const [one, two] = words;
    const pausesFirst = one && two && one.timePs - this.startPs > 1.25 * (two.timePs - one.timePs);
    const gaps = words.slice(1).map(({ timePs }, at) => timePs - (words[at]?.timePs ?? 0));
    const lacksCommand =
      one !== undefined && one.kind !== 'command' && !isMemoryMapped(this.definition.pins);
    // Where a pixel takes several transfers, there is no telling which of them comes first.
    const isWordWide = (this.definition.bus ?? '8080-16') === '8080-16';
    return {
      words,
      wordPs: gaps.sort((a, b) => a - b)[(gaps.length - 1) >> 1],
      fromPowerUp,
      neverInitialised: fromPowerOn && hasReset && !fromPowerUp && words.length > 0,
      noiseUntilPs: this.strobes[first]?.noisePs ?? -Infinity,
      noiseWords: first,
      inBurst: lacksCommand && !(pausesFirst && isWordWide) && !fromPowerUp,
    };
  }

  private hearNoise(timePs: number): void {
    this.noisePs = timePs;
    if (this.recentPs.push(timePs) > MOST_NOISE_WORDS) this.recentPs.shift();
  }

  private take(word: BusWord): void {
    if (this.words.length <= MOST_NOISE_WORDS) {
      const { startPs } = word;
      const noisePs =
        startPs === undefined
          ? this.noisePs
          : (this.recentPs.findLast((atPs) => atPs < startPs) ?? -Infinity);
      this.strobes.push({ lengthPs: word.timePs - this.controlPs, noisePs });
    }
    this.hearNoise(word.timePs);
    this.hasPixels ||= word.kind === 'pixel';
    this.done = this.words.push(word) >= SURVEYED_WORDS;
  }

  private followReset(control: number, timePs: number): boolean {
    const { mask, idle } = this.driver.resets;
    if ((this.levels.unknown[CONTROL] ?? 0) & mask) return false;
    const wasActive = !Number.isNaN(this.resetSincePs);
    const isActive = (control & mask) !== idle;
    if (isActive === wasActive) return false;
    if (isActive) this.hearNoise(Math.max(this.noisePs, this.resetEndPs));
    else if (!this.hasPixels) this.resetPs = Math.max(this.resetPs, timePs - this.resetSincePs);
    const sincePs = Number.isNaN(this.startPs) ? -Infinity : timePs;
    this.resetSincePs = isActive ? sincePs : NaN;
    return wasActive;
  }

  /** The first command that a host would send, or an earlier word with a strobe like its. */
  private firstRealWord(): number {
    const { strobes, words, definition } = this;
    let first = words.slice(0, strobes.length).findIndex((word) => definition.isMeant(word));
    const lengthOf = (index: number): number => strobes[index]?.lengthPs ?? NaN;
    const usualPs = lengthOf(first);
    const isAlike = (index: number): boolean =>
      Math.max(lengthOf(index), usualPs) <= ALIKE * Math.min(lengthOf(index), usualPs);
    while (first > 0 && isAlike(first - 1)) first--;
    return Math.max(first, 0);
  }
}

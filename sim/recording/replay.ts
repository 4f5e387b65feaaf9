import type { ReadSummary } from '../../waves/read/recording.js';
import type { Trace } from '../../waves/trace.js';
import { isSerial, type BusWord, type Chip } from '../chips/index.js';
import { Findings } from '../findings.js';
import { Backlight } from './backlight.js';
import { ChipDriver, placePins } from './chip-driver.js';
import { CommandLog } from './command-log.js';
import { ContractReplay } from './contract-replay.js';
import { PORT_PLACES } from './cycles.js';
import { ambiguous, type Wiring } from './find-pins.js';
import { ambiguousPorts } from './find-ports.js';
import { MissedStrobes } from './missed-strobes.js';
import type { Plan } from './plan.js';
import { SamplingStep } from './sampling.js';
import { Levels, scan, Selection, type Listener, type Placement } from './scan.js';

export interface ReplayOptions extends Partial<Pick<Chip, 'onWord' | 'onPixel'>> {
  /** Changes after this time are left out. */
  readonly untilPs?: number;
}

/** What one whole pass over a recording gives. */
export interface Pass extends ReadSummary {
  readonly findings: Findings;
  readonly chip: Chip;
  readonly log: CommandLog;
  readonly unansweredReads: number;
  readonly firstPixelPs: number | undefined;
  readonly contract: ContractReplay | undefined;
  /** The sampling step that fits the whole recording, and not only its start. */
  readonly stepPs: number;
  readonly missedStrobePs: number | undefined;
  readonly bouncesPs: ReadonlySet<number>;
  /** A mask of the control pins that had not yet had a level at some word, or by the end. */
  readonly undriven: number;
  readonly backlight: ReturnType<Backlight['stateAt']> | undefined;
}

/** Long before any recording, so that every wait of the set-up is over. */
export const SET_UP_PS = -1e15;

/** Plays the recording into a new chip and the contract, with every check on. */
export function checkPass(plan: Plan, onProgress?: (fraction: number) => void): Pass {
  const { recording, definition, copies } = plan;
  const [findings, selection] = [new Findings(), new Selection()];
  const log = new CommandLog(definition.pins);
  const { chip, driver } = connect(plan, findings, selection);
  // The contract judges LCD_CTRL's words exactly, so nothing need be guessed from them.
  if (!plan.contract) chip.inferCauses?.();
  const isStepped = plan.stepPs > 0 && plan.stepPs < Infinity;
  const missed =
    isStepped && !isSerial(definition.bus)
      ? new MissedStrobes(driver.levels, definition.pins)
      : undefined;
  let firstPixelPs: number | undefined;
  driver.onWord = (word: BusWord): void => {
    if (word.kind === 'pixel') firstPixelPs ??= word.timePs;
    missed?.word(word.timePs);
    log.take(word);
  };
  const contract = plan.contract && new ContractReplay(plan.contract, selection, findings);
  const places = placePins(definition.pins);
  const step = isStepped ? new SamplingStep(driver.levels) : undefined;
  const bus: Listener = !step
    ? driver
    : {
        levels: driver.levels,
        changed(timePs): void {
          step.changed(timePs);
          driver.changed(timePs);
          missed?.changed(timePs);
        },
      };
  const prints = (wirings: readonly Wiring[], where: readonly Placement[]): Fingerprint[] =>
    (wirings.length > 1 ? wirings : []).map(
      (wiring) => new Fingerprint(wiring, new Levels(selection, wiring, where), plan),
    );
  const pinPrints = prints([plan.pins, ...copies.pins], places);
  const portPrints = prints(contract ? [contract.wiring, ...copies.ports] : [], PORT_PLACES);

  const backlight = plan.backlight && new Backlight(plan.backlight, selection);

  const listeners = [bus, contract ?? [], backlight ?? [], pinPrints, portPrints].flat();
  const scanned = scan(recording, selection, listeners, onProgress);
  if (differ(pinPrints)) throw ambiguous([plan.pins, ...copies.pins], recording.file);
  if (differ(portPrints))
    throw ambiguousPorts(
      portPrints.map(({ wiring }) => wiring),
      recording.file,
    );
  log.close();
  chip.finish(scanned.endPs);
  const stepPs = step?.stepPs ?? plan.stepPs;
  return {
    ...scanned,
    findings,
    chip,
    log,
    unansweredReads: driver.unanswered,
    firstPixelPs,
    contract,
    stepPs,
    missedStrobePs: missed?.firstPs(stepPs),
    bouncesPs: driver.resets.startsPs,
    undriven: driver.undriven | ~driver.driven,
    backlight: backlight?.stateAt(scanned.endPs),
  };
}

/** Plays the pins into a new chip, and gives it. */
export function replayChip(
  plan: Plan,
  { onWord, onPixel, untilPs = Infinity }: ReplayOptions,
): Chip {
  const selection = new Selection();
  const { chip, driver } = connect(plan, new Findings(), selection);
  driver.onWord = onWord;
  chip.onPixel = onPixel;
  const listener = {
    levels: driver.levels,
    done: false,
    changed(timePs: number): void {
      if (timePs > untilPs) this.done = true;
      else driver.changed(timePs);
    },
  };
  scan(plan.recording, selection, [listener]);
  return chip;
}

/** A trace alone cannot tell where a serial word begins, nor which part of a pixel a byte is. */
export function wordsIn(plan: Plan, { startPs, endPs }: Trace): BusWord[] {
  const words: BusWord[] = [];
  replayChip(plan, { untilPs: endPs, onWord: (word) => word.timePs > startPs && words.push(word) });
  return words;
}

function connect(
  { definition, options, pins, start, stepPs, bouncesPs }: Plan,
  findings: Findings,
  selection: Selection,
): { chip: Chip; driver: ChipDriver } {
  const chip = definition.create(findings, options);
  if (!start.fromPowerUp && !start.neverInitialised) definition.setUp.run(chip, SET_UP_PS, options);
  if (start.inBurst) chip.awaitCommand();
  chip.clearTiming();
  chip.setResolution(stepPs);
  const driver = new ChipDriver(
    chip,
    definition.pins,
    pins,
    selection,
    start.noiseUntilPs,
    bouncesPs,
  );
  return { chip, driver };
}

/** A digest of what some signals do from the first word on, to tell copies from lookalikes. */
class Fingerprint implements Listener {
  digest = 0;
  private readonly fromPs: number;

  constructor(
    readonly wiring: Wiring,
    readonly levels: Levels,
    { start }: Plan,
  ) {
    this.fromPs = start.words[0]?.timePs ?? Infinity;
  }

  changed(timePs: number): void {
    if (timePs < this.fromPs) return;
    let digest = Math.imul(this.digest, 31) + (timePs | 0);
    for (const value of this.levels.values) digest = Math.imul(digest, 16_777_619) ^ value;
    this.digest = digest;
  }
}

function differ(prints: readonly Fingerprint[]): boolean {
  return prints.some(({ digest }) => digest !== prints[0]?.digest);
}

import type { Recording } from '../../waves/read/recording.js';
import type { ChipDefinition, ChipOptions } from '../chips/index.js';
import { WORD_CLOCKS, WORD_PS } from '../contract/index.js';
import { BACKLIGHT, findBacklight } from './backlight.js';
import { BusSurvey, type BusStart } from './bus-survey.js';
import { placePins } from './chip-driver.js';
import type { ContractPlan } from './contract-replay.js';
import { joinLanes } from './data-lines.js';
import { ambiguous, findWirings, type Wiring } from './find-pins.js';
import { BUS_KEYS, findPorts, PORT_KEYS } from './find-ports.js';
import { identityOf, type Wire } from './names.js';
import { readMap } from './pin-map.js';
import { PortSurvey, type PortStart } from './port-survey.js';
import { isSampled, SamplingStep } from './sampling.js';
import { Levels, scan, Selection } from './scan.js';

/** All that decides a check. Replaying it gives the same words, so no check has to keep a trace. */
export interface Plan {
  readonly recording: Recording;
  readonly definition: ChipDefinition;
  readonly options: ChipOptions;
  readonly pins: Wiring;
  /** Which bus was taken and why, unless it is plainly the usual one. */
  readonly busNote?: string;
  readonly backlight: Wire | undefined;
  readonly start: BusStart;
  /** When the reset line began to bounce, each time. Only a whole pass can tell. */
  readonly bouncesPs: ReadonlySet<number>;
  /** The sampling step: 0 for exact times, and Infinity for times that are only sample numbers. */
  readonly stepPs: number;
  readonly contract: ContractPlan | undefined;
  /** What was learnt of LCD_CTRL's ports, if they are all there. */
  readonly ports: PortStart | undefined;
  readonly missingPorts: readonly string[];
  /** Other signals that seem to be copies of the chosen ones. The replay makes sure. */
  readonly copies: { readonly pins: readonly Wiring[]; readonly ports: readonly Wiring[] };
}

interface Surveyed {
  readonly wiring: Wiring;
  readonly start: BusStart;
}

/** The same words no later than this are the same bus, behind a few registers. */
const MOST_DELAY_PS = 200_000;
/** No bus is this fast: Vivado's ILA, for one, counts samples and calls them picoseconds. */
const IMPOSSIBLE_WORD_PS = 1000;
const SURVEYED_GAPS = 512;

/**
 * Finds the pins and ports, and reads the start of the recording to choose among them. Of several
 * buses, the panel's is the one that carries the initialisation; failing that, the one with the
 * reset pin, with the read pin, or with any words. Of two with the same first words it is the
 * later. Aliases and copies count as one, and any other tie is refused.
 */
export function makePlan(
  recording: Recording,
  definition: ChipDefinition,
  options: ChipOptions,
  given: Readonly<Record<string, string>>,
  onProgress?: (fraction: number) => void,
  isLenient: boolean = false,
): Plan {
  const keys = [...definition.pins, ...(definition.hasContract ? PORT_KEYS : []), BACKLIGHT];
  const map = readMap(given, keys, recording.signals);
  const wirings = findWirings(recording, definition.pins, map, isLenient).map((wiring) =>
    joinLanes(definition.pins, wiring),
  );
  const found = definition.hasContract ? findPorts(recording, map) : { wirings: [], missing: [] };

  const selection = new Selection();
  const buses = wirings.map((wiring) => new BusSurvey(definition, options, wiring, selection));
  const portSurveys = found.wirings.map((wiring) => new PortSurvey(wiring, selection));
  const steps = (isSampled(recording) ? wirings : []).map((wiring) => {
    const levels = new Levels(selection, wiring, placePins(definition.pins));
    return new SamplingStep(levels, SURVEYED_GAPS);
  });
  const scanned = scan(recording, selection, [...buses, ...portSurveys, ...steps], onProgress);

  const surveyed = buses.map((bus) => ({
    wiring: bus.wiring,
    start: bus.result(recording, scanned),
  }));
  const [{ wiring: pins, start }, ...copies] = chooseBus(surveyed, definition, recording.file);
  const hasRealTimes = (start.wordPs ?? Infinity) >= IMPOSSIBLE_WORD_PS;
  const stepPs = hasRealTimes ? (steps[wirings.indexOf(pins)]?.stepPs ?? 0) : Infinity;

  const panel = [pins, ...copies.map(({ wiring }) => wiring)];
  const sharesStrobe = ({ wiring }: PortSurvey): boolean =>
    panel.some((other) => isSame(wiring, other, 'LCD_WR_N'));
  const onPins = portSurveys.filter(sharesStrobe);
  // Pins that carry the initialisation are the set-up block's, whatever ports stand beside them.
  const isPanelOnly = start.fromPowerUp && !BUS_KEYS.some((key) => map.has(key));
  const others = portSurveys.filter((survey) => !sharesStrobe(survey));
  const [chosen, ...portCopies] = onPins.length > 0 && !isPanelOnly ? onPins : others;
  const ports = chosen?.result();
  const { periodPs, fromPs, resetLevel = 0 } = ports ?? {};
  const contract =
    chosen && periodPs !== undefined && fromPs !== undefined
      ? {
          wiring: chosen.wiring,
          periodPs: hasRealTimes ? judgedPeriod(periodPs, stepPs) : periodPs,
          isNominal: !hasRealTimes,
          fromPs,
          resetLevel,
          inputsLead: false,
        }
      : undefined;
  return {
    ...{ recording, definition, options, pins, start, stepPs, contract, ports },
    backlight: findBacklight(recording, pins, map),
    bouncesPs: new Set(),
    missingPorts: chosen || found.missing.length > 0 ? found.missing : BUS_KEYS,
    copies: {
      pins: copies.map(({ wiring }) => wiring),
      ports: portCopies.map(({ wiring }) => wiring),
    },
  };
}

export function isSame(one: Wiring, other: Wiring, name: string): boolean {
  const [a, b] = [one.get(name), other.get(name)];
  return a !== undefined && b !== undefined && identityOf(a) === identityOf(b);
}

/** The panel's own pins, and then any others that have done just the same so far. */
function chooseBus(
  surveyed: readonly Surveyed[],
  { pins }: ChipDefinition,
  file: string,
): [Surveyed, ...Surveyed[]] {
  const has = (wiring: Wiring, role: string): boolean =>
    pins.some((pin) => pin.role === role && wiring.has(pin.name));
  const rank = ({ wiring, start }: Surveyed): number =>
    [start.fromPowerUp, has(wiring, 'reset'), has(wiring, 'read'), start.words.length > 0].reduce(
      (sum, holds) => 2 * sum + Number(holds),
      0,
    );
  const firstPs = ({ start }: Surveyed): number => start.words[0]?.timePs ?? 0;
  const [best, ...others] = surveyed.toSorted(
    (a, b) => rank(b) - rank(a) || firstPs(b) - firstPs(a),
  );
  if (!best) throw new RangeError('There is no bus to choose from.');
  const rivals = others.filter((other) => rank(other) === rank(best));
  const isCopy = (rival: Surveyed): boolean =>
    rival.start.words.length - best.start.words.length <= 2 &&
    best.start.words.every(({ timePs, kind, value }, at) => {
      const word = rival.start.words[at];
      return word?.kind === kind && word.value === value && timePs - word.timePs <= MOST_DELAY_PS;
    });
  const different = rivals.filter((rival) => !isCopy(rival));
  if (different.length > 0)
    throw ambiguous(
      [best, ...different].map(({ wiring }) => wiring),
      file,
    );
  return [best, ...rivals.filter((rival) => firstPs(rival) === firstPs(best))];
}

/** A word that misses 80 ns by less than a sample is not held against the clock. */
function judgedPeriod(periodPs: number, stepPs: number): number {
  const missedPs = WORD_PS - WORD_CLOCKS * periodPs;
  return missedPs > 0 && missedPs < Math.min(stepPs, WORD_PS / 100)
    ? WORD_PS / WORD_CLOCKS
    : periodPs;
}

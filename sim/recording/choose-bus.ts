import type { Recording } from '../../waves/read/recording.js';
import {
  BUSES,
  isSerial,
  onBus,
  type BusName,
  type ChipDefinition,
  type ChipOptions,
} from '../chips/index.js';
import { InputError } from '../input-error.js';
import { findWidth } from './bus-width.js';
import { guessSerialMaps } from './guess-serial.js';
import { mapFlag, MissingPins } from './missing-pins.js';
import { namesPin } from './pin-map.js';
import { makePlan, type Plan } from './plan.js';

export interface PlanRequest {
  readonly recording: Recording;
  readonly chip: ChipDefinition;
  readonly options: ChipOptions;
  readonly given: Readonly<Record<string, string>>;
  readonly bus?: BusName;
  /** Pins may be named unlike each other. */
  readonly isLenient?: boolean;
  readonly onProgress?: (fraction: number) => void;
}

type Attempt = Plan | InputError;

/** Nine-bit words can be cut from any stream of bits, so they must make this much sense. */
const LEAST_SENSE = 2;

const isPlan = (attempt: Attempt | undefined): attempt is Plan =>
  attempt !== undefined && !(attempt instanceof InputError);

/** Finds the bus as well as its pins. Where names leave a doubt, words that make sense settle it. */
export function planOnAnyBus(request: PlanRequest): Plan {
  const named = attempt(() => planByNames(request));
  if (isPlan(named)) return named;
  if (!(named instanceof MissingPins) || !request.chip.buses) throw named;
  const lenient = attempt(() => planByNames({ ...request, isLenient: true }));
  if (isPlan(lenient) && senseOf(lenient) > LEAST_SENSE) return lenient;
  const guess = Object.keys(request.given).length === 0 && planByActivity(request);
  if (guess) return guess;
  throw named;
}

/**
 * Where the names allow several buses, the one whose
 * words make most sense as commands wins. SPI wins a tie: the other is then what feeds its shifter.
 */
function planByNames(request: PlanRequest): Plan {
  const { recording, chip, given, bus } = request;
  if (!chip.buses || (bus && !isSerial(bus))) {
    const plan = planFor(request, onBus(chip, bus));
    return { ...plan, busNote: bus && `The bus is ${BUSES[bus]}, as given.` };
  }
  const keys = Object.keys(given);
  const mapsOnly = (one: BusName, other: BusName): boolean =>
    keys.some(
      (key) => namesPin(key, onBus(chip, one).pins) && !namesPin(key, onBus(chip, other).pins),
    );
  const mapsSerial = mapsOnly('spi4', '8080-18');
  const parallel = bus || mapsSerial ? undefined : attempt(() => planParallel(request));
  const isSettled = mapsOnly('8080-18', 'spi4') || (isPlan(parallel) && parallel.contract);
  const serial = parallel && isSettled ? [] : planSerial(request, !isPlan(parallel));

  const [best] = serial
    .filter(isPlan)
    .filter((plan) => bus ?? (plan.definition.bus === 'spi4' || senseOf(plan) >= LEAST_SENSE))
    .sort((a, b) => senseOf(b) - senseOf(a));
  if (isPlan(parallel) && (!best || senseOf(best) < Math.max(1, senseOf(parallel))))
    return parallel;
  // A design's clock and a line named data are not yet a serial bus.
  if (best && (!parallel || senseOf(best) > 0 || serial.slice(0, 4).includes(best))) {
    const how = bus ? ', as given.' : '. If it is another, name it with --bus.';
    return { ...best, busNote: `The bus is ${BUSES[best.definition.bus ?? 'spi4']}${how}` };
  }
  const error = likeliest([parallel, ...serial].filter((one) => one instanceof InputError));
  throw (
    error ??
    new InputError('its bits make no commands. Name the bus with --bus.', { file: recording.file })
  );
}

function planByActivity({ recording, chip, options, bus }: PlanRequest): Plan | undefined {
  const plans = guessSerialMaps(recording).flatMap((map) => {
    const name = 'DC' in map ? 'spi4' : 'spi3';
    const plan = attempt(() => makePlan(recording, onBus(chip, name), options, map));
    if (!isPlan(plan) || senseOf(plan) <= LEAST_SENSE || name !== (bus ?? name)) return [];
    const busNote = `The bus was taken as ${BUSES[name]}, and its pins by what they do. If that is wrong, correct ${mapFlag(Object.entries(map))}`;
    return { ...plan, busNote };
  });
  return plans.sort((a, b) => senseOf(b) - senseOf(a))[0];
}

function planFor(
  { recording, options, given, onProgress, isLenient }: PlanRequest,
  definition: ChipDefinition,
): Plan {
  return makePlan(recording, definition, options, given, onProgress, isLenient);
}

function planParallel(request: PlanRequest): Plan {
  const { recording, chip } = request;
  const planOn = (bus: BusName): Plan => planFor(request, onBus(chip, bus));
  const usual = attempt(() => planOn('8080-16'));
  if (isPlan(usual) && usual.contract) return usual;
  if (usual instanceof MissingPins) throw usual;
  const widest = attempt(() => planOn('8080-18'));
  const { bus, reason } = isPlan(widest)
    ? findWidth(recording, widest.definition.pins, widest.pins)
    : { bus: '8080-16' as const, reason: undefined };
  const plan = bus === '8080-16' ? usual : planOn(bus);
  if (!isPlan(plan)) throw plan;
  if (bus === '8080-16' && !reason) return plan;
  const taken = reason ? `was taken as ${BUSES[bus]}: ${reason}` : `is ${BUSES[bus]}`;
  return { ...plan, busNote: `The bus ${taken}. If it is another, name it with --bus.` };
}

/** With a select and without; by the sure names first, and then by the loose ones. */
function planSerial(request: PlanRequest, triesLoose: boolean): Attempt[] {
  const { chip, bus } = request;
  return (triesLoose ? [false, true] : [false]).flatMap((isLoose) =>
    (bus ? [bus] : (['spi4', 'spi3'] as const)).flatMap((name) =>
      [true, false].map((hasSelect) => {
        const definition = onBus(chip, name);
        const pins = definition.pins.map((pin) => ({
          ...pin,
          spelling: (isLoose && pin.looseSpelling) || pin.spelling,
          idle: hasSelect && pin.name === 'LCD_CS_N' ? undefined : pin.idle,
        }));
        const plan = attempt(() => planFor(request, { ...definition, pins }));
        if (plan instanceof MissingPins) plan.isLoose = isLoose;
        return isPlan(plan) ? { ...plan, definition } : plan;
      }),
    ),
  );
}

/** Distinct commands that a host would send, less those that none would. */
function senseOf({ definition, start }: Pick<Plan, 'definition' | 'start'>): number {
  const commands = new Map(
    start.words.filter(({ kind }) => kind === 'command').map((word) => [word.value & 0xff, word]),
  );
  commands.delete(0);
  return [...commands.values()].reduce((sum, word) => sum + (definition.isMeant(word) ? 1 : -1), 0);
}

/** A fault in `--map` or a choice to make comes first, and then the bus of which most was found. */
function likeliest(errors: readonly InputError[]): InputError | undefined {
  const rank = (error: InputError): number =>
    error instanceof MissingPins ? error.likelihood : Infinity;
  const usual = errors.filter((error, at) => at === 0 || !/^--map names/.test(error.message));
  return usual.reduce<InputError | undefined>(
    (best, error) => (best && rank(best) >= rank(error) ? best : error),
    undefined,
  );
}

function attempt(plan: () => Plan): Attempt {
  try {
    return plan();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

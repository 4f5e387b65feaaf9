import { chipDiagram } from '../../diagrams/index.js';
import { MAX_COLUMNS, type Diagram } from '../../../waves/diagram.js';
import type { Recording } from '../../../waves/read/recording.js';
import { formatInstant, parseTime } from '../../../waves/time.js';
import type { TraceClock } from '../../../waves/trace.js';
import { printable, withCommas } from '../../../waves/wording.js';
import type { Moment } from '../../run/index.js';
import { planOnAnyBus } from '../choose-bus.js';
import type { Plan } from '../plan.js';
import { wordsIn } from '../replay.js';
import type { Wiring } from '../find-pins.js';
import {
  ILI9341,
  isSerial,
  optionsOf,
  type ChipDefinition,
  type ChipOptions,
} from '../../chips/index.js';
import type { Finding } from '../../findings.js';
import { InputError } from '../../input-error.js';
import { distinctNames, guessWiring, LaneCatalogue } from './lanes.js';
import { findClock, survey, tellingRecordedLanes, usualStepPs } from './survey.js';
import type { FoundClock, Survey } from './survey.js';
import { MAX_WINDOW_CHANGES, readWindow } from './window.js';

export interface RecordingDiagramOptions {
  /** By name or by the end of a dotted path. By default the bus, and then those that change. */
  readonly signals?: readonly string[];
  /** By default just before the first finding, or else the first activity. */
  readonly from?: Moment;
  /** A cycle given here is the last one drawn. By default, as far as `columns` allows. */
  readonly to?: Moment;
  readonly columns?: number;
  readonly title?: string;
  readonly findings?: readonly Finding[];
  /** Whose words are named; an ILI9341's by default. */
  readonly chip?: ChipDefinition;
  /** @internal */
  readonly chipOptions?: ChipOptions;
  /** The signals on the chip's pins and the ports. By default they are found by name. */
  readonly wiring?: Wiring;
  readonly onProgress?: (fraction: number) => void;
}

export interface RecordingDiagram extends Diagram {
  /** What was assumed or left out, as sentences. */
  readonly notes: readonly string[];
}

const COLUMNS = 64;
const LANES = 16;
/** In steps: what is shown before the first activity or a finding, and the shortest dead start. */
const LEAD = { activity: 4, finding: 16, skipped: 16 };

/** Draws a part of a recording of any length. It is read twice, each time only up to that part. */
export function recordingDiagram(
  recording: Recording,
  options: RecordingDiagramOptions = {},
): RecordingDiagram {
  const plan = options.wiring ? undefined : planOnOtherBus(recording, options);
  const chip = plan?.definition ?? options.chip ?? ILI9341;
  const { findings = [], columns = COLUMNS, from, to } = options;
  const { file } = recording;
  const reader = { recording, onProgress: options.onProgress };
  const catalogue = new LaneCatalogue(
    recording,
    options.wiring ?? plan?.pins ?? guessWiring(recording, chip),
    chip,
  );
  const chosen = options.signals?.length ? catalogue.named(options.signals) : undefined;
  const pins = catalogue.wired.filter(
    ({ isPin }) => isPin && (chosen?.some((l) => l.isPin) ?? true),
  );
  const candidates = chosen
    ? [...new Set([...chosen, ...pins, ...catalogue.clocks()])]
    : catalogue.candidates();

  const clockOfStart = (): TraceClock | undefined =>
    findClock(survey(reader, catalogue.clocks(), 0))?.clock ??
    findClock(survey(reader, candidates, 0))?.clock;
  const askedPs = from === undefined ? undefined : timeOf(from, 'from', clockOfStart);
  const toPs = to === undefined ? undefined : timeOf(to, 'to', clockOfStart);
  if ((askedPs ?? 0) >= (toPs ?? Infinity)) throw new InputError('--from must come before --to.');

  const findingPs = findings[0]?.timePs;
  // A reset and its waits would use up the columns before the first byte is whole.
  const firstBitPs = plan?.start.words[0]?.startPs;
  const seen = survey(
    reader,
    candidates,
    askedPs ?? findingPs ?? (to === undefined ? firstBitPs : 0),
  );
  const shown = chosen ?? tellingRecordedLanes(seen, LANES);
  const found = isSerial(chip.bus) ? undefined : findClock(seen, shown);
  const stepPs = found?.clock.periodPs ?? usualStepPs(seen, shown);
  const fromPs = Math.max(seen.startPs, askedPs ?? startOfInterest(seen, stepPs, findings[0]));

  const draw = (clock: FoundClock | undefined): RecordingDiagram => {
    const visible = shown.filter((lane) => !clock?.copies.includes(lane));
    const lanes = [...new Set([...visible, ...pins])];
    const { originPs = 0, periodPs = 1 } = clock?.clock ?? {};
    const startPs = fromPs - ((fromPs - originPs) % periodPs);
    const request = { lanes, clock, fromPs: Math.max(seen.startPs, startPs), toPs };
    const window = readWindow(reader, { ...request, tailPs: clock ? 1 : stepPs });
    const { trace, wordsBefore, endedBy } = window;
    if (endedBy === 'clock' && (toPs !== undefined || trace.endPs <= fromPs + periodPs)) {
      return draw(undefined);
    }
    if (endedBy === 'size' && toPs !== undefined) {
      throw new InputError(
        `there are over ${withCommas(MAX_WINDOW_CHANGES)} changes between --from and --to. ` +
          'Choose a shorter part, or fewer signals.',
        { file },
      );
    }
    if (trace.endPs <= trace.startPs) {
      const span = `from ${formatInstant(seen.startPs)} to ${formatInstant(trace.endPs)}`;
      const cause =
        toPs !== undefined && toPs <= fromPs
          ? `starts at ${formatInstant(fromPs)}`
          : `runs ${span}`;
      throw new InputError(`there is nothing to draw there: the recording ${cause}.`, { file });
    }
    const diagram = chipDiagram(chip, trace, {
      chipOptions: options.chipOptions,
      signals: visible.map(({ id }) => id),
      title: options.title ?? file.split(/[\\/]/).at(-1),
      fitColumns: toPs === undefined ? Math.min(columns, MAX_COLUMNS) : undefined,
      findings,
      wordsBefore,
      words: plan && wordsIn(plan, trace),
    });
    if (endedBy === 'clock' && diagram.columns.at(-1)?.endPs === trace.endPs)
      return draw(undefined);
    const names = distinctNames([...visible, ...(clock ? [clock.lane] : [])]);
    const drawn = new Set(
      [...shown, ...pins].flatMap(({ wire }) => wire.parts.map((p) => p.signal.source)),
    );
    const hidden = new Set(recording.signals.map(({ source }) => source)).size - drawn.size;
    const rest = `${withCommas(hidden)} more can be drawn with --signals.`;
    return {
      ...diagram,
      lanes: diagram.lanes.map((lane) => ({ ...lane, name: names.get(lane.name) ?? lane.name })),
      notes: [
        ...window.notes,
        ...(chosen || hidden === 0 ? [] : [`Not every signal is shown: ${rest}`]),
      ],
    };
  };
  return draw(found);
}

function startOfInterest(
  { startPs, anchorPs = 0 }: Survey,
  stepPs: number,
  finding?: Finding,
): number {
  const fromPs = anchorPs - stepPs * (finding ? LEAD.finding : LEAD.activity);
  return fromPs - startPs < LEAD.skipped * stepPs && !finding ? startPs : fromPs;
}

/** For `to`, the first time that is left out. */
function timeOf(
  moment: Moment,
  flag: 'from' | 'to',
  clockOf: () => TraceClock | undefined,
): number {
  const text = String(moment)
    .trim()
    .replace(/^\d{1,3}(?:,\d{3})+$/, (cycle) => cycle.replaceAll(',', ''));
  const timePs = text === '0' && flag === 'from' ? 0 : parseTime(text);
  if (timePs !== undefined) return timePs;
  const given = `--${flag} is "${printable(text)}"`;
  if (!/^\d{1,15}$/.test(text)) {
    throw new InputError(`${given}. Give a cycle number, or a time such as 200ns.`);
  }
  const clock = clockOf();
  if (clock) return clock.originPs + (Number(text) + (flag === 'to' ? 1 : 0)) * clock.periodPs;
  throw new InputError(
    `${given}, but there is no steady clock to count. Give a time, such as ${text}ns.`,
  );
}

/** The 16-bit bus's words are named from its pins alone. The others need the chip. */
function planOnOtherBus(
  recording: Recording,
  { chip = ILI9341, chipOptions = {} }: RecordingDiagramOptions,
): Plan | undefined {
  const lines = guessWiring(recording, chip)
    .get('LCD_DATA')
    ?.parts.reduce((sum, { signal }) => sum + signal.width, 0);
  if (!chip.buses || lines === 16) return undefined;
  try {
    const plan = planOnAnyBus({
      recording,
      chip,
      options: optionsOf(chip, chipOptions),
      given: {},
    });
    return plan.definition.bus === '8080-16' ? undefined : plan;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

import { chipDiagram } from '../../diagrams/index.js';
import { MAX_COLUMNS, type Diagram } from '../../../waves/diagram.js';
import { TraceRecorder } from '../../../waves/recorder.js';
import { formatTime, parseTime } from '../../../waves/time.js';
import type { SignalInfo, TraceSink } from '../../../waves/trace.js';
import { printable, withCommas } from '../../../waves/wording.js';
import type { RunDiagramOptions } from '../run-diagram.js';
import type { BusWord, PinDefinition } from '../../chips/index.js';
import type { Finding } from '../../findings.js';
import { InputError } from '../../input-error.js';
import { playHost, type HostScenario } from './play.js';

/** A word takes four columns or more, and a read-modify-write of one byte takes ten words. */
const FIGURE_COLUMNS = 48;
const SETTINGS_PER_COLUMN = 1000;
const MOST_SETTINGS = 2_000_000;
const CONTEXT_PS = 2_000_000;

export function pinSignals(pins: readonly PinDefinition[]): SignalInfo[] {
  return pins.map(({ name, width }) => ({ name, width }));
}

/** Gives a function that passes settings of all the pins on to `sink` as single changes. */
export function splitPins(
  pins: readonly PinDefinition[],
  sink: TraceSink,
): (timePs: number, control: number, data: number, address: number) => void {
  const last = pins.map(() => -1);
  return (timePs, control, data, address) => {
    pins.forEach(({ drives }, index) => {
      const level =
        drives === 'data'
          ? data
          : drives === 'address'
            ? address
            : Number((control & drives) !== 0);
      if (level !== last[index]) sink.change(timePs, index, (last[index] = level));
    });
  };
}

/** By default the diagram begins at the first finding, or else where drawing does. */
export function drawHosted(
  scenario: HostScenario,
  outline: { findings: readonly Finding[]; drawingPs: number; timePs: number },
  options: RunDiagramOptions,
): Diagram {
  const { definition, file } = scenario;
  const { columns = FIGURE_COLUMNS } = options;
  const findings = outline.findings.filter(({ rule }) => rule === (options.rule ?? rule));
  const onBus = findings.find(({ rule }) => rule.startsWith(definition.name));
  const toPs = timeOf(options.to, 'to');
  const usualPs = onBus
    ? Math.max(0, (onBus.sincePs ?? onBus.timePs) - CONTEXT_PS)
    : outline.drawingPs;
  const fromPs = timeOf(options.from, 'from') ?? (toPs === undefined ? usualPs : 0);
  if (fromPs >= outline.timePs)
    throw new InputError(
      `--from is past the end of the run, which is at ${formatTime(outline.timePs)}.`,
    );
  if (fromPs >= (toPs ?? Infinity))
    throw new InputError('There is nothing to draw: --from must come before --to.');

  const recorder = new TraceRecorder(pinSignals(definition.pins));
  const record = splitPins(definition.pins, recorder);
  const words: BusWord[] = [];
  const most =
    toPs === undefined ? Math.min(columns * SETTINGS_PER_COLUMN, MOST_SETTINGS) : MOST_SETTINGS;
  let [settings, endPs] = [0, outline.timePs];
  playHost(scenario, {
    onWord: (word) => word.timePs > fromPs && words.push(word),
    onPins(timePs, control, data, address) {
      if (timePs >= (toPs ?? Infinity) || (timePs > fromPs && ++settings > most)) endPs = timePs;
      else record(Math.max(timePs, fromPs), control, data, address);
      return timePs < endPs;
    },
  });
  if (toPs !== undefined && settings > most) {
    throw new InputError(
      `A diagram takes at most ${withCommas(MOST_SETTINGS)} changes of the pins. Choose a shorter part with --from and --to.`,
    );
  }
  const trace = { ...recorder.finish(fromPs, endPs), goesOn: endPs < outline.timePs };
  return chipDiagram(definition, trace, {
    ...{ findings, words, toPs, signals: options.signals },
    fitColumns: toPs === undefined ? Math.min(columns, MAX_COLUMNS) : undefined,
    title: printable(
      options.title ??
        `${file?.split(/[\\/]/).at(-1) ?? 'The demo'} on the ${definition.name.toUpperCase()}`,
      120,
    ),
  });
}

function timeOf(moment: number | string | undefined, flag: string): number | undefined {
  if (moment === undefined) return undefined;
  const timePs = String(moment) === '0' ? 0 : parseTime(String(moment));
  if (timePs !== undefined && timePs >= 0) return timePs;
  throw new InputError(
    `--${flag} is "${moment}". This bus has no clock, so give a time, such as 2.5ms.`,
  );
}

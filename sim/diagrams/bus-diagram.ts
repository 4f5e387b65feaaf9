import type { Arrow, SpanLane, Tone } from '../../waves/annotations.js';
import { buildDiagram, type Diagram } from '../../waves/diagram.js';
import { countBefore, levelAt } from '../../waves/levels.js';
import type { Trace } from '../../waves/trace.js';
import {
  hex,
  isSerial,
  optionsOf,
  type BusWord,
  type ChipDefinition,
  type PinDefinition,
} from '../chips/index.js';
import { Findings } from '../findings.js';
import { marksOf, type LcdDiagramOptions } from './lcd-diagram.js';

const TONES: Readonly<Record<BusWord['kind'], Tone>> = {
  command: 'command',
  parameter: 'parameter',
  pixel: 'payload',
  read: 'state',
};
/** Long before any trace, so that every wait of the set-up is over. */
const SET_UP_PS = -1e15;

interface Strobed extends BusWord {
  readonly strobe: string;
  readonly startPs: number;
}

/** A diagram of any chip's bus: the chip's own model names the words, and findings are marked. */
export function busDiagram(
  definition: ChipDefinition,
  trace: Trace,
  options: LcdDiagramOptions,
): Diagram {
  const serial = isSerial(definition.bus);
  const words = (options.words ?? decode(definition, trace, options)).flatMap(
    (word) => strobeOf(definition.pins, trace, word) ?? [],
  );
  const spans: SpanLane = {
    name: 'Word',
    plural: 'words',
    isAbove: serial,
    sources: trace.signals.map(({ name }) => name),
    starts: words.map(({ startPs }) => startPs),
    describe(index) {
      const { kind, name, value, startPs, timePs } = words[index] as Strobed;
      // A word is drawn up to the next, or to the end, unless a pause comes between.
      const endPs = words[index + 1]?.startPs ?? trace.endPs;
      const isSoon = endPs - startPs <= (serial ? 2 : 8) * (timePs - startPs);
      return {
        label: serial && kind !== 'command' ? `${hex(value)} ${name}` : name,
        tone: TONES[kind],
        plural: kind === 'read' ? 'reads' : 'words',
        endPs: isSoon ? endPs : timePs,
      };
    },
  };
  const first = words.find(({ startPs }) => startPs >= (options.fromPs ?? -Infinity));
  const arrows: Arrow[] = first
    ? [{ signal: first.strobe, fromPs: first.startPs, toPs: first.timePs }]
    : [];
  const breaks = words.filter(({ kind }) => kind === 'command').map(({ startPs }) => startPs);
  // The command set's findings lie on the data, whatever its pin is called.
  const findings = options.findings?.map((finding) =>
    serial && finding.signal === 'LCD_DATA' ? { ...finding, signal: 'LCD_SDA' } : finding,
  );
  return buildDiagram(trace, {
    ...options,
    annotations: { spans, arrows, breaks, marks: marksOf(findings) },
  });
}

/** Plays the trace into a spare chip. */
function decode(
  definition: ChipDefinition,
  { signals }: Trace,
  { chipOptions = {} }: LcdDiagramOptions,
): BusWord[] {
  const options = optionsOf(definition, chipOptions);
  const chip = definition.create(new Findings(), options);
  definition.setUp.run(chip, SET_UP_PS, options);
  const words: BusWord[] = [];
  chip.onWord = (word) => words.push(word);
  const pins = definition.pins.map((pin) => ({
    pin,
    signal: signals.find(({ name }) => name === pin.name),
  }));
  const times = Float64Array.from(
    new Set(pins.flatMap(({ signal }) => Array.from(signal?.times ?? []))),
  ).sort();
  times.forEach((timePs, index) => {
    const levels = { control: 0, data: 0, address: 0 };
    for (const { pin, signal } of pins) {
      const level = signal && levelAt(signal, timePs);
      const known =
        typeof level === 'number'
          ? level
          : pin.width > 1
            ? parseInt(level?.replace(/\D/g, '0') ?? '0', 2)
            : (pin.idle ?? 1 - (pin.strobesAt ?? 0));
      if (typeof pin.drives === 'number') levels.control |= known * pin.drives;
      else levels[pin.drives] = known;
    }
    chip[index === 0 ? 'assume' : 'drive'](timePs, levels.control, levels.data, levels.address);
  });
  return words;
}

/** The strobe that was active just before the word ended, and since when. */
function strobeOf(
  pins: readonly PinDefinition[],
  { signals }: Trace,
  word: BusWord,
): Strobed | undefined {
  for (const { name, strobesAt } of pins) {
    if (strobesAt !== undefined && word.startPs !== undefined)
      return { ...word, strobe: name, startPs: word.startPs };
    const signal =
      strobesAt === undefined ? undefined : signals.find((traced) => traced.name === name);
    const at = signal ? countBefore(signal.times, word.timePs) - 1 : -1;
    if (signal && signal.levels[at] === strobesAt)
      return { ...word, strobe: name, startPs: signal.times[at] ?? 0 };
  }
  return undefined;
}

import type { Mark } from '../../waves/annotations.js';
import { buildDiagram, type Diagram, type DiagramOptions } from '../../waves/diagram.js';
import { formatLevel } from '../../waves/levels.js';
import type { Trace } from '../../waves/trace.js';
import {
  commandName,
  type BusWord,
  type ChipOptions,
  type ChipDefinition,
} from '../chips/index.js';
import type { Finding } from '../findings.js';
import { busDiagram } from './bus-diagram.js';
import { BusWords, type BusPins, type WordNamer, type WordsBefore } from './bus-words.js';

export interface LcdDiagramOptions extends Omit<DiagramOptions, 'annotations'> {
  /** Each is marked where it first happens. */
  readonly findings?: readonly Finding[];
  /** Names the words; as an ILI9341 reads them by default. */
  readonly nameWord?: WordNamer;
  /** For the other chips: the words in the trace if they are known, or else the chip's options. */
  readonly words?: readonly BusWord[];
  readonly chipOptions?: ChipOptions;
  /** For a trace that begins in the middle of a command's data. */
  readonly wordsBefore?: WordsBefore;
}

export const LT24_PINS: BusPins = {
  select: 'LCD_CS_N',
  strobe: 'LCD_WR_N',
  isData: 'LCD_RS',
  data: 'LCD_DATA',
};
const DONE_PORTS = ['DONE_CURSOR', 'DONE_COLOUR'];
const CLOCKS_PER_WORD = 4;
const UNCLOCKED_WORD_PS = 80_000;

/** A diagram of the LT24 bus: words named, strobe and word measured, findings marked. */
export function lcdDiagram(trace: Trace, options: LcdDiagramOptions = {}): Diagram {
  const { nameWord = nameIli9341Word, fromPs, toPs } = options;
  const wordPs = trace.clock ? CLOCKS_PER_WORD * trace.clock.periodPs : UNCLOCKED_WORD_PS;
  const words = new BusWords(trace, LT24_PINS, nameWord, wordPs, options.wordsBefore);
  const ends = operationEnds(trace);
  return buildDiagram(trace, {
    ...options,
    annotations: {
      spans: words,
      arrows: words.arrows(Math.max(fromPs ?? -Infinity, trace.startPs), toPs ?? trace.endPs),
      marks: marksOf(options.findings),
      breaks: ends.length > 0 ? ends : words.commandStarts(),
    },
  });
}

export function marksOf(findings: readonly Finding[] = []): Mark[] {
  return findings.map(({ rule, timePs, sincePs, signal }) => ({
    label: rule,
    timePs,
    sincePs,
    signal,
  }));
}

/** When each DONE pulse ends. */
function operationEnds({ signals }: Trace): Float64Array {
  const ends = signals
    .filter(({ name }) => DONE_PORTS.includes(name))
    .flatMap(({ times, levels }) =>
      Array.from(times).filter((_, index) => levels[index - 1] === 1),
    );
  return Float64Array.from(new Set(ends)).sort();
}

interface Command {
  readonly name: string;
  readonly parameters: readonly string[] | 'pixels';
}

const COMMANDS = new Map<number, Command>([
  [0x2a, { name: 'column', parameters: ['x high', 'x low', 'x end high', 'x end low'] }],
  [0x2b, { name: 'row', parameters: ['y high', 'y low', 'y end high', 'y end low'] }],
  [0x2c, { name: 'write', parameters: 'pixels' }],
  [0x3c, { name: 'continue', parameters: 'pixels' }],
]);

/** Names words as an ILI9341 reads them: a command is the low byte of its word. */
export const nameIli9341Word: WordNamer = (word, position) => {
  if (word === undefined) {
    return position === 0
      ? { label: 'command', plural: 'commands', tone: 'command' }
      : { label: `word ${position}`, plural: 'words', tone: 'parameter' };
  }
  const code = word & 0xff;
  const { name, parameters } = COMMANDS.get(code) ?? { name: 'command', parameters: [] };
  if (position === 0) {
    const label = `${formatLevel({ name, width: 8 }, code)} ${name}`;
    return { label, plural: 'commands', tone: 'command' };
  }
  if (parameters === 'pixels')
    return { label: `pixel ${position}`, plural: 'pixels', tone: 'payload' };
  const label = parameters[position - 1] ?? `parameter ${position}`;
  return { label, plural: 'parameters', tone: 'parameter' };
};

/** Draws a trace whose signals have the names of the chip's pins. */
export function chipDiagram(
  chip: ChipDefinition,
  trace: Trace,
  options: LcdDiagramOptions,
): Diagram {
  if (chip.hasContract) return lcdDiagram(trace, { ...options, nameWord });
  return busDiagram(chip, chip.tidy?.(trace) ?? trace, options);
}

function nameWord(...[word, position]: Parameters<WordNamer>): ReturnType<WordNamer> {
  const named = nameIli9341Word(word, position);
  return word === undefined || position > 0 ? named : { ...named, label: commandName(word & 0xff) };
}

import { chipDiagram, tellingLanes, usualLanes } from '../diagrams/index.js';
import { MAX_COLUMNS, type Diagram } from '../../waves/diagram.js';
import { formatInstant } from '../../waves/time.js';
import type { TraceClock } from '../../waves/trace.js';
import { printable } from '../../waves/wording.js';
import { isSerial } from '../chips/index.js';
import type { Finding } from '../findings.js';
import type { DecodedCommand } from './command-log.js';
import { PORTS } from './find-ports.js';
import { linesOf, type Wire } from './names.js';
import { tracePins } from './pin-trace.js';
import { isSame, type Plan } from './plan.js';
import { wordsIn } from './replay.js';

export interface CheckDiagramOptions {
  /** By default the first words, or those round the first finding. */
  readonly fromPs?: number;
  /** By default, as far as `columns` allows. */
  readonly toPs?: number;
  readonly columns?: number;
  readonly title?: string;
  /** Show this rule's finding, and mark no other. */
  readonly rule?: string;
}

/** What a diagram needs to know of a finished check. */
export interface Outline {
  readonly plan: Plan;
  readonly findings: readonly Finding[];
  readonly commands: readonly DecodedCommand[];
  readonly clock: TraceClock | undefined;
  readonly endPs: number;
}

const FIGURE_COLUMNS = 72;
/** An analyser's edges, and a processor's, lie on no even grid, so each column is wider. */
const SAMPLED_COLUMNS = 32;
/** Enough for a full screen to be folded. */
const MOST_CHANGES = 500_000;
const WORDS_BEFORE_FINDING = 6;
/** Words are named from their command, so the trace goes back to it if it is this near. */
const WORDS_BACK_TO_COMMAND = 80_000;
const USUAL_WORD_PS = 80_000;

export function drawCheck(outline: Outline, options: CheckDiagramOptions): Diagram {
  const { plan, commands, endPs } = outline;
  const { definition, pins, contract, recording } = plan;
  const findings = outline.findings.filter(({ rule }) => rule === (options.rule ?? rule));
  // The panel's pins may be a clock behind LCD_CTRL's ports, so each shows only its own findings.
  const isChips = ({ rule }: Finding): boolean => !/^(?:contract|trap)\/|unfinished$/.test(rule);
  const isOneBus = contract !== undefined && isSame(contract.wiring, pins, 'LCD_WR_N');
  const [first] = findings;
  const onPorts = PORTS.some(({ name }) => name === (first?.signal ?? name));
  const ports = (isOneBus ? onPorts : first && !isChips(first)) ? contract?.wiring : undefined;
  const marked = findings.filter((finding) => isOneBus || isChips(finding) === !ports);

  const wordPs = plan.start.wordPs ?? USUAL_WORD_PS;
  // A request comes before its first word.
  const firstWordPs = (plan.start.words[0]?.timePs ?? -Infinity) - (ports ? 2 : 1) * wordPs;
  const usualPs = startOfInterest(first, firstWordPs, wordPs / (isSerial(definition.bus) ? 3 : 1));
  const fromPs = options.fromPs ?? (options.toPs === undefined ? usualPs : -Infinity);
  const commandPs = commands.findLast(({ timePs }) => timePs <= fromPs + wordPs)?.timePs ?? fromPs;
  const isNear = fromPs - commandPs < WORDS_BACK_TO_COMMAND * wordPs;
  const window = {
    fromPs: isNear ? Math.min(commandPs - wordPs, fromPs) : fromPs,
    // The last changes of a recording need some room to show.
    toPs: Math.min(options.toPs ?? Infinity, endPs + (ports ? 0 : wordPs / 4)),
    mostChanges: MOST_CHANGES,
  };

  const wiring = ports ?? pins;
  const wanted = (ports ? PORTS : definition.pins).filter(({ name }) => wiring.has(name));
  const named = wanted.map(({ name, width }) => ({
    name,
    width: recordedWidth(wiring.get(name), width),
  }));
  const lanes = ports ? usualLanes(named) : named;
  const trace = tracePins(recording, wiring, lanes, window, ports && outline.clock);
  const serial = isSerial(definition.bus);
  const isEven = serial || (plan.stepPs === 0 && definition.hasContract === true);
  const { columns = isEven ? FIGURE_COLUMNS : SAMPLED_COLUMNS } = options;
  const diagram = chipDiagram(definition, trace, {
    signals:
      ports &&
      tellingLanes(
        trace,
        marked.flatMap(({ signal }) => signal ?? []),
      ),
    findings: marked,
    words: definition.bus && !definition.hasContract ? wordsIn(plan, trace) : undefined,
    chipOptions: plan.options,
    fromPs,
    fitColumns: options.toPs === undefined ? Math.min(columns, MAX_COLUMNS) : undefined,
  });
  const shown = [
    diagram.columns[0]?.startPs ?? 0,
    Math.min(diagram.columns.at(-1)?.endPs ?? 0, endPs),
  ];
  const name = recording.file.split(/[\\/]/).at(-1) ?? '';
  const title = `${name}, ${shown.map(formatInstant).join(' to ')} of ${formatInstant(endPs)}`;
  // The foot knows only the length of the trace, which may be less than the recording's.
  const foot = diagram.foot.replace(/( Cut .*) of .*$/, '$1.');
  return { ...diagram, foot, title: printable(options.title ?? title, 120) };
}

function recordedWidth(wire: Wire | undefined, width: number): number {
  return Math.min(width, 32 - Math.clz32(wire ? linesOf(wire) : 0));
}

function startOfInterest(first: Finding | undefined, firstWordPs: number, wordPs: number): number {
  if (!first || /^check\/(?:nothing-|backlight)/.test(first.rule)) return firstWordPs;
  // A wait that began before the first word is only idle time, which folds away.
  if (first.sincePs !== undefined && first.sincePs < firstWordPs) return first.sincePs - wordPs;
  const soonestPs = first.timePs - WORDS_BEFORE_FINDING * wordPs;
  return first.timePs < firstWordPs ? soonestPs : Math.max(soonestPs, firstWordPs);
}

import { ownSignals } from '../../rtl/analysis/source-lines.js';
import { CLOCK_NAME } from '../../rtl/language/netlist.js';
import { MAX_COLUMNS, type Diagram } from '../../waves/diagram.js';
import { formatTime, parseTime } from '../../waves/time.js';
import type { SignalInfo } from '../../waves/trace.js';
import { printable, withCommas } from '../../waves/wording.js';
import { formatFrequency } from '../clock.js';
import { describeSignal, signalNamed } from '../engine/index.js';
import { asLane, BUS_PORTS, lcdDiagram, tellingLanes } from '../diagrams/index.js';
import { InputError } from '../input-error.js';
import { lanesOf } from './lanes.js';
import { record, locate } from './replay.js';
import { FIRST_CYCLE } from './rig.js';
import type { RunSummary } from './run.js';
import type { Scenario } from './scenario.js';

/** A cycle number, or a time with its unit, such as `1.2us`. */
export type Moment = number | string;

export interface RunDiagramOptions {
  /** Any signals of the design. By default its ports and its state. */
  readonly signals?: readonly string[];
  /** By default the start, or the operation in which the first finding occurs. */
  readonly from?: Moment;
  /** A cycle given here is the last one drawn. By default, as far as `columns` allows. */
  readonly to?: Moment;
  readonly columns?: number;
  readonly title?: string;
  /** Show this rule's finding, and mark no other. */
  readonly rule?: string;
}

const FIGURE_COLUMNS = 72;
/** A finding this close to the start of a step is shown with the step before it. */
const CONTEXT_CYCLES = 8;
const CHANGES_PER_COLUMN = 12_000;

export function drawRun(
  scenario: Scenario,
  whole: RunSummary,
  options: RunDiagramOptions,
): Diagram {
  const findings = whole.findings.filter(({ rule }) => rule === (options.rule ?? rule));
  const summary = { ...whole, findings };
  const { periodPs } = scenario;
  const { columns = FIGURE_COLUMNS } = options;
  const from = options.from === undefined ? undefined : cycleAt(options.from, periodPs, 'from');
  const to = options.to === undefined ? undefined : cycleAt(options.to, periodPs, 'to');
  if (from !== undefined && from > summary.cycles) {
    const end = `cycle ${withCommas(summary.cycles)} (${formatTime(summary.timePs)})`;
    throw new InputError(`--from is past the end of the run, which is at ${end}.`);
  }
  const fromCycle = from ?? (to === undefined ? startOfInterest(scenario, summary, columns) : 0);
  const chosen = options.signals?.length ? chooseSignals(scenario, options.signals) : undefined;
  const usual = lanesOf(scenario.design);
  const needed = usual.filter(
    ({ name }) => BUS_PORTS.includes(name) && !chosen?.some((s) => s.name === name),
  );

  // One idle cycle at the end shows DONE falling; a finding may lie later still.
  const last = Math.max(summary.cycles, ...summary.findings.map(({ cycle = 0 }) => cycle + 1));
  const window = {
    fromCycle: locate(scenario, fromCycle).current,
    toCycle: to === undefined ? last + 1 : Math.max(to, fromCycle + 1),
  };
  const budget = { steps: columns, changes: Math.min(columns * CHANGES_PER_COLUMN, 3_000_000) };
  const recorded = record(
    scenario,
    chosen ? [...chosen, ...needed] : usual,
    window,
    to === undefined ? budget : undefined,
  );
  const trace = { ...recorded, goesOn: to === undefined && recorded.endPs < summary.timePs };

  const marked = summary.findings.flatMap(({ signal }) => signal ?? []);
  const diagram = lcdDiagram(trace, {
    signals: chosen?.map(({ name }) => name) ?? tellingLanes(trace, marked),
    findings: summary.findings,
    fromPs: fromCycle * periodPs,
    toPs: to === undefined ? undefined : to * periodPs,
    fitColumns: to === undefined ? Math.min(columns, MAX_COLUMNS) : undefined,
  });
  return {
    ...diagram,
    title: printable(options.title ?? titleOf(scenario, summary, diagram), 120),
  };
}

function chooseSignals({ design }: Scenario, names: readonly string[]): SignalInfo[] {
  const own = { name: design.name, signals: ownSignals(design) };
  const signals = names
    .filter((name) => name.trim().toUpperCase() !== CLOCK_NAME)
    .map((name) => signalNamed(own, name.trim()));
  return [...new Set(signals)].map((signal) => asLane(describeSignal(signal)));
}

/** For `to`, the first cycle that is left out. */
function cycleAt(moment: Moment, periodPs: number, flag: 'from' | 'to'): number {
  if (/^-?\d+$/.test(String(moment).trim())) {
    return Math.max(FIRST_CYCLE, Number(moment) + (flag === 'to' ? 1 : 0));
  }
  const timePs = parseTime(String(moment));
  if (timePs === undefined) {
    throw new InputError(`--${flag} is "${moment}". Give a cycle number, or a time such as 200ns.`);
  }
  return Math.max(FIRST_CYCLE, (flag === 'to' ? Math.ceil : Math.floor)(timePs / periodPs));
}

function startOfInterest(scenario: Scenario, { findings }: RunSummary, columns: number): number {
  const cycle = findings[0]?.cycle ?? 0;
  if (cycle >= 0 && cycle < columns - CONTEXT_CYCLES) return 0;
  const { current, previous } = locate(scenario, cycle);
  return cycle - current < CONTEXT_CYCLES ? previous : current;
}

function titleOf(
  { file, periodPs }: Scenario,
  { cycles }: RunSummary,
  { columns }: Diagram,
): string {
  const first = Math.round((columns[0]?.startPs ?? 0) / periodPs);
  const end = Math.round((columns.at(-1)?.endPs ?? 0) / periodPs);
  const name = file?.split(/[\\/]/).at(-1) ?? 'LCD_CTRL';
  const part = `, cycles ${withCommas(first)} to ${withCommas(end - 1)} of ${withCommas(cycles)}`;
  return `${name} at ${formatFrequency(1e12 / periodPs)}${first > 0 || end < cycles ? part : ''}`;
}

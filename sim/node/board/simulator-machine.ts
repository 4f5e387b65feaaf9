import { formatTime } from '../../../waves/time.js';
import { planBoard, WAITS_PS } from '../../board/index.js';
import type { Board, BoardOptions, BoardPlan, MachineMaker, Project } from '../../board/index.js';
import type { Severity } from '../../findings.js';
import { formatPlace, InputError, type Place } from '../../input-error.js';
import { ENGINES, type Engine } from '../../run/index.js';
import { SimulatorBackend } from './simulator-backend.js';
import { withPortWidths } from './simulator-run.js';
import { SimulatorTrace } from './simulator-trace.js';

/**
 * A millisecond takes a simulator about a quarter of a second. At this share of the usual waits, a
 * quiet screen still outlasts a debouncer's 21 ms, and a silent bus the datasheet's 120 ms twice over.
 */
const PATIENCE = 0.25;

/** Reasons for having no netlist that are faults in themselves, even if the picture is right. */
const FAULTS: Readonly<Record<string, readonly [string, Severity]>> = {
  latch: ['hdl/latch', 'warning'],
  drivers: ['hdl/drivers', 'error'],
};

export interface EngineOptions {
  /** By default the netlist is run, and GHDL or Icarus only if there is none. */
  readonly engine?: Engine;
  /** Told before a project is run under a simulator, which can take minutes. */
  readonly onSimulator?: (notice: string) => void;
}

type Refusal = Error & { readonly kind?: string; readonly source?: Place };

/** `planBoard`, with a simulator for what the engine cannot or is not to run. */
export function planOnEngine(
  given: Project,
  { engine = 'auto', onSimulator, ...options }: BoardOptions & EngineOptions,
): BoardPlan {
  if (!ENGINES.includes(engine))
    throw new InputError(`There is no engine "${engine}". Use ${ENGINES.join(', ')}.`);
  if (engine === 'netlist') return planBoard(given, options);
  const { netlist, unsimulable } = given;
  const check = (refusal?: Refusal): void => {
    if (refusal?.kind === 'missing') throw new InputError(refusal.message, refusal.source);
    if (unsimulable === undefined) return;
    const why = `No simulator can run the project: ${unsimulable}.`;
    throw new InputError(refusal ? `${refusal.message} ${why}` : why, refusal?.source);
  };
  if (netlist instanceof Error) check(netlist);
  const project = withPortWidths(given);
  const state = { isSimulated: false };
  const simulator = (refusal?: Refusal): MachineMaker => {
    check(refusal);
    state.isSimulated = true;
    return simulatorMachine(project, refusal);
  };
  let plan = planBoard(project, options, simulator);
  // The netlist, where there is one, has still told the ports and the resets.
  if (engine === 'simulator' && !state.isSimulated)
    plan = { ...plan, machine: simulator()(plan.wiring, plan.periodPs) };
  if (state.isSimulated) onSimulator?.(plan.machine.decisions[0] ?? '');
  return plan;
}

function simulatorMachine(project: Project, refusal?: Refusal): MachineMaker {
  const tool = project.top.language === 'vhdl' ? 'GHDL' : 'Icarus';
  const place = refusal?.source ? `${formatPlace(refusal.source)}: ` : '';
  const reason = refusal && `${place}${refusal.message.trim().replace(/\.?$/, '.')}`;
  const [quiet, limit] = [WAITS_PS.quiet, WAITS_PS.limit].map((ps) => formatTime(ps * PATIENCE));
  const decisions = [
    `It runs under ${tool}, which can take minutes, ${reason ? `because it cannot be imported: ${reason}` : 'as asked.'}`,
    `Under ${tool}, the screen counts as settled after ${quiet ?? ''}, and is left after ${limit ?? ''} if it never does. LCD_CTRL's contract is not checked, and no FSM's state is shown.`,
  ];
  return (wiring, periodPs) => ({
    decisions,
    patience: PATIENCE,
    open: (peripherals: Board['peripherals']) => {
      const backend = new SimulatorBackend(project, wiring, periodPs, peripherals);
      if (!backend.compiled.startsAtZero)
        decisions[2] = `Under ${tool}, some registers with no initial value start undefined, though a board starts them at 0.`;
      const [rule, severity] = FAULTS[refusal?.kind ?? ''] ?? [];
      if (rule && severity && reason)
        peripherals.findings.report(rule, severity, 0, () => ({ text: reason }));
      return backend;
    },
    trace: (write) => new SimulatorTrace(project, wiring, periodPs, write),
  });
}

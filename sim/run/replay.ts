import { CLOCK_NAME } from '../../rtl/language/netlist.js';
import { TraceRecorder } from '../../waves/recorder.js';
import type { SignalInfo, Trace, TraceClock, TraceSink } from '../../waves/trace.js';
import { withCommas } from '../../waves/wording.js';
import { Findings } from '../findings.js';
import { InputError } from '../input-error.js';
import { FIRST_CYCLE } from './rig.js';
import { openRig, play, type Scenario } from './scenario.js';

/** About eight full screens with the usual signals, and some 100 MB. */
export const MAX_TRACE_CHANGES = 5_000_000;

export interface Window {
  readonly fromCycle: number;
  /** The first cycle that is left out. */
  readonly toCycle: number;
}

/** Limits past which a trace takes in no further step, when it may end wherever it likes. */
export interface Budget {
  readonly steps: number;
  readonly changes: number;
}

export function clockOf({ periodPs }: Scenario): TraceClock {
  return { name: CLOCK_NAME, periodPs, originPs: 0 };
}

/** Plays the scenario again, sending the signals' changes to `sink`. Gives the cycle it ended at. */
export function replay(
  scenario: Scenario,
  signals: readonly SignalInfo[],
  sink: TraceSink,
  { fromCycle, toCycle }: Window,
  goOn: (cycle: number) => boolean = () => true,
): number {
  const probe = { signals, sink, fromCycle };
  const rig = openRig(scenario, { findings: new Findings(), probe, lastCycle: toCycle });
  play(rig, scenario.steps, () => goOn(rig.cycle));
  return rig.cycle;
}

export function record(
  scenario: Scenario,
  signals: readonly SignalInfo[],
  window: Window,
  budget: Budget = { steps: Infinity, changes: Infinity },
): Trace {
  const recorder = new TraceRecorder(signals, clockOf(scenario));
  let [changes, steps] = [0, 0];
  const sink: TraceSink = {
    change(timePs, signal, level): void {
      if (++changes > MAX_TRACE_CHANGES) throw tooLong();
      recorder.change(timePs, signal, level);
    },
  };
  const goOn = (cycle: number): boolean =>
    cycle < window.fromCycle || (steps++ < budget.steps && changes < budget.changes);
  const end = replay(scenario, signals, sink, window, goOn);
  return recorder.finish(window.fromCycle * scenario.periodPs, end * scenario.periodPs);
}

function tooLong(): InputError {
  return new InputError(
    `A trace holds at most ${withCommas(MAX_TRACE_CHANGES)} changes. Choose a shorter part with --from and --to, or stream all of it with --vcd.`,
  );
}

/** Where a cycle is in a run. */
export interface Location {
  /** The first cycles of the step or driven operation under way, and of the one before it. */
  readonly current: number;
  readonly previous: number;
  /** The steps begun so far, and the first cycle of the last of them. */
  readonly steps: number;
  readonly stepStart: number;
  /** The operations that a `drive` began, and that have ended. */
  readonly driven: number;
}

export function locate(scenario: Scenario, cycle: number): Location {
  const start = cycle < 0 ? FIRST_CYCLE : 0;
  const found = { current: start, previous: start, steps: 0, stepStart: start, driven: 0 };
  if (cycle <= 0) return { ...found, steps: 1 };
  const rig = openRig(scenario, { findings: new Findings(), lastCycle: cycle + 1 });
  const begins = (): boolean => {
    if (rig.cycle > cycle || rig.halted) return false;
    if (rig.cycle > found.current) [found.previous, found.current] = [found.current, rig.cycle];
    return true;
  };
  const beforeStep = (): boolean => {
    if (begins()) [found.steps, found.stepStart] = [found.steps + 1, rig.cycle];
    return true;
  };
  play(rig, scenario.steps, beforeStep, () => (found.driven += Number(begins())));
  return found;
}

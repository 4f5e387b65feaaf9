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

/** The first cycles of the step under way in `cycle`, and of the step before it. */
export function stepStarts(
  scenario: Scenario,
  cycle: number,
): { current: number; previous: number } {
  if (cycle <= 0) {
    const start = cycle < 0 ? FIRST_CYCLE : 0;
    return { current: start, previous: start };
  }
  let [current, previous] = [0, 0];
  const rig = openRig(scenario, { findings: new Findings(), lastCycle: cycle + 1 });
  play(rig, scenario.steps, () => {
    if (rig.cycle <= cycle) [previous, current] = [current, rig.cycle];
    return true;
  });
  return { current, previous };
}

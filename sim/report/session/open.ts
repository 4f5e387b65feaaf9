import { CLOCK_NAME } from '../../../rtl/language/netlist.js';
import { formatTime } from '../../../waves/time.js';
import { FIRST_CYCLE, KEPT } from '../../run/index.js';
import { chipNamed, onBus } from '../../chips/index.js';
import type { LogData, SessionData, SimulationData } from './data.js';
import { LogPlayer } from './log-player.js';
import { loadNetlist } from './netlist-data.js';
import { NetlistPlayer } from './netlist-player.js';
import type { Session } from './session.js';
import { StepList } from './step-list.js';
import { TapeSession } from './tape-session.js';
import { Tape } from './tape.js';
import { changeTicks, cycleTicks } from './ticks.js';

export type { SessionData } from './data.js';

export function openSession(data: SessionData): Session {
  return data.kind === 'simulation' ? openSimulation(data) : openLog(data);
}

function openSimulation(data: SimulationData): Session {
  const { findings, periodPs } = data;
  const design = loadNetlist(data.netlist);
  const player = new NetlistPlayer(design, new StepList(data.steps), periodPs);
  let last = Math.min(data.lastCycle, KEPT.cycles - 1);
  const tape = new Tape(player, last * periodPs);
  if (data.steps.cut) {
    // Only simulating the steps tells where they end.
    tape.indexAt(Infinity);
    last = Math.min(last, (player.stepsEnd ?? Infinity) - 1);
  }
  const clock = { name: CLOCK_NAME, periodPs, originPs: 0 };
  const startPs = firstShownPs(data, FIRST_CYCLE * periodPs);
  const ticks = cycleTicks(clock, startPs, last * periodPs);
  const kept =
    last < data.lastCycle ? describeKept(last * periodPs, data.lastCycle * periodPs) : undefined;
  const definition = chipNamed();
  return new TapeSession({ player, tape, ticks, definition, findings, clock, design, kept });
}

function openLog(data: LogData): Session {
  const { findings, clock, endPs, wholePs } = data;
  const chip = chipNamed(data.chip.name);
  const definition = onBus(chip.variants?.[data.chip.variant ?? -1] ?? chip, data.chip.bus);
  const player = new LogPlayer(data, definition);
  const startPs = data.steps ? firstShownPs(data, player.first.startPs) : player.first.startPs;
  const ticks = clock ? cycleTicks(clock, startPs, endPs) : changeTicks(data);
  const kept = wholePs === undefined ? undefined : describeKept(endPs, wholePs);
  const tape = new Tape(player, Infinity);
  return new TapeSession({ player, tape, ticks, definition, findings, clock, kept });
}

/** The bench's power-up is shown only if something goes wrong in it. */
function firstShownPs({ findings }: SessionData, powerUpPs: number): number {
  return findings.some(({ timePs }) => timePs < 0) ? powerUpPs : 0;
}

function describeKept(endPs: number, wholePs: number): string {
  return `Only the part up to ${formatTime(endPs)} of ${formatTime(wholePs)} can be stepped through. The verdict, the findings and the timing cover all of it.`;
}

import {
  clockOf,
  FIRST_CYCLE,
  isHdl,
  openRig,
  play,
  PortLog,
  TAIL_CYCLES,
  type HdlDesign,
  type Run,
} from '../../run/index.js';
import { ILI9341 } from '../../chips/index.js';
import { Findings } from '../../findings.js';
import { captureLog, portLanes } from './capture-log.js';
import type { SessionData } from './data.js';
import { saveNetlist } from './netlist-data.js';
import { saveSteps } from './steps-data.js';

export { captureCheck } from './capture-check.js';
export type { SessionData } from './data.js';

export function captureRun(run: Run): SessionData {
  const { scenario, findings, summary } = run;
  const { design, steps, periodPs } = scenario;
  const lastCycle = Math.max(0, summary.cycles - 1 + (summary.completed ? TAIL_CYCLES : 0));
  if (!isHdl(design)) {
    const netlist = saveNetlist(design);
    return { kind: 'simulation', findings, netlist, steps: saveSteps(steps), periodPs, lastCycle };
  }
  const ports = run.portLog ?? logAgain(run, design, lastCycle);
  return captureLog(ports.log, {
    findings,
    chip: { name: ILI9341.name, options: {}, setUpPs: FIRST_CYCLE * periodPs },
    lanes: portLanes(ports.signals),
    clock: clockOf(scenario),
    steps: saveSteps(steps, ports.steps),
    endPs: lastCycle * periodPs,
  });
}

/** The many cases of a verification keep no log, and the few that are reported are short. */
function logAgain({ scenario }: Run, design: HdlDesign, lastCycle: number): PortLog {
  const ports = new PortLog(design, scenario.periodPs);
  const findings = new Findings();
  const [panel, probe] = [ports.panel(findings), ports.probe];
  const rig = openRig(scenario, { findings, panel, probe, lastCycle: lastCycle + 1 });
  play(rig, scenario.steps, () => {
    ports.beginStep(rig.cycle);
    return ports.log.fullAtPs === undefined;
  });
  return ports;
}

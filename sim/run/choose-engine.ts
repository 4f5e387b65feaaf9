import { WORD_CLOCKS } from '../contract/index.js';
import { Findings } from '../findings.js';
import type { Step } from '../script/index.js';
import { isHdl, isImported, netlistOf, type Design } from './design.js';
import { openRig, play, type Scenario } from './scenario.js';

/** A script that is no longer than the longest draw is checked to its end, and of others the start. */
const WHOLE_CYCLES = 550_000;
const START_CYCLES = 20_000;
const SIMULATOR_ALONE = /^hdl\/|^contract\/(undefined|strobe-polarity)$/;

/** HDL runs as its netlist, unless its simulator shows what a netlist cannot: a U, a crash, other ports. */
export function chooseEngine(scenario: Scenario): Design {
  const { design, steps } = scenario;
  const netlist = netlistOf(design);
  if (!isHdl(design) || !netlist) return design;
  if (design.engine === 'netlist') return netlist;
  const simulated = { ...design, engine: 'simulator' } as const;
  if (isImported(netlist) && netlist.imported.midCycle.length > 0) return simulated;
  const findings = new Findings();
  const lastCycle = isLongerThan(steps, WHOLE_CYCLES) ? START_CYCLES : 2 * WHOLE_CYCLES;
  play(openRig(scenario, { findings, lastCycle }), steps, () => true);
  return findings.list().some(({ rule }) => SIMULATOR_ALONE.test(rule)) ? simulated : netlist;
}

function isLongerThan(steps: Iterable<Step>, most: number): boolean {
  let cycles = 0;
  for (const step of steps) {
    if ('cycles' in step) cycles += step.cycles;
    else cycles += WORD_CLOCKS * (step.kind === 'draw' ? step.count + 2 : 7);
    if (cycles > most) return true;
  }
  return false;
}

import { isHdl, type Design } from './design.js';
import { PATIENCE_CLOCKS } from '../contract/index.js';
import type { Step } from '../script/index.js';
import { Driver } from './driver.js';
import { Harness } from './harness.js';
import { NetlistRig } from './netlist-rig.js';
import type { Rig, RigOptions } from './rig.js';

/** All that decides a run. Playing it again gives the same cycles, so no run has to keep a trace. */
export interface Scenario {
  readonly design: Design;
  /** Iterated once for each playing. */
  readonly steps: Iterable<Step>;
  readonly periodPs: number;
  /** The script's name, for messages and titles. */
  readonly file?: string;
}

export function openRig(
  { design, periodPs }: Scenario,
  options: Omit<RigOptions, 'periodPs'>,
): Rig {
  if (isHdl(design)) return design.openRig({ ...options, periodPs });
  const harness = Harness.of(design, { periodPs, patience: PATIENCE_CLOCKS });
  return new NetlistRig(harness, { ...options, periodPs });
}

/**
 * Performs the steps for as long as `beforeStep` agrees, and gives the cycle after the last one.
 * A few idle clocks follow a script that was played to its end.
 */
export function play(
  rig: Rig,
  steps: Iterable<Step>,
  beforeStep: (step: Step) => boolean,
  onDrivenEnd?: () => void,
): number {
  const driver = new Driver(rig, false, onDrivenEnd);
  driver.powerUp();
  for (const step of steps) {
    if (rig.halted || !beforeStep(step)) {
      rig.flush();
      return rig.cycle;
    }
    driver.perform(step);
  }
  driver.finishPending();
  const end = rig.cycle;
  driver.idleOut();
  rig.flush();
  return end;
}

import type { Module, Signal } from '../../rtl/index.js';
import type { Finding } from '../findings.js';
import type { Rig, RigOptions } from './rig.js';

/** A user's VHDL or Verilog, compiled and ready to run. It has ports, but no netlist. */
export interface HdlDesign {
  readonly name: string;
  /** What was worked out about it: the top unit, its ports, the polarity of its reset. */
  readonly decisions: readonly string[];
  /** What no run shows: latches, incomplete sensitivity lists, a reset that belies its name. */
  readonly warnings: readonly Finding[];
  /** Stops its simulator and removes its temporary folder. The end of the process does so too. */
  close(): void;
  /** @internal */
  readonly signals: readonly Signal[];
  /** @internal The cycles that its simulator gets through in the time of a default test run. */
  readonly cycleBudget: number;
  /** @internal It has stopped answering once, so any further case may cost a whole time-out. */
  isStuck(): boolean;
  /** @internal */
  openRig(options: RigOptions): Rig;
}

export type Design = Module | HdlDesign;

export function isHdl(design: Design): design is HdlDesign {
  return 'openRig' in design;
}

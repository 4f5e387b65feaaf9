import type { Module, Signal } from '../../rtl/index.js';
import type { Imported } from '../../rtl/import/index.js';
import type { Finding } from '../findings.js';
import type { Rig, RigOptions } from './rig.js';

export const ENGINES = ['auto', 'netlist', 'simulator'] as const;
export type Engine = (typeof ENGINES)[number];

/** The simulator's ports are not those of the netlist. */
export const HDL_DIFFERS = 'hdl/differs';

/** A user's VHDL or Verilog, compiled and ready to run. */
export interface HdlDesign {
  readonly name: string;
  /** What was worked out about it: the top unit, its ports, the polarity of its reset. */
  readonly decisions: readonly string[];
  /** What no run shows: latches, incomplete sensitivity lists, a reset that belies its name. */
  readonly warnings: readonly Finding[];
  /** Stops its simulator and removes its temporary folder. The end of the process does so too. */
  close(): void;
  /** @internal What was asked for, unless there is only one way to run it. */
  readonly engine: Engine;
  /** @internal What synthesis makes of it. `decisions` says why there is none. */
  readonly netlist: ImportedDesign | undefined;
  /** @internal */
  readonly hasSimulator: boolean;
  /** @internal */
  readonly signals: readonly Signal[];
  /** @internal The cycles that its simulator gets through in the time of a default test run. */
  readonly cycleBudget: number;
  /** @internal It has stopped answering once, so any further case may cost a whole time-out. */
  isStuck(): boolean;
  /** @internal */
  openRig(options: RigOptions): Rig;
}

type Notes = Pick<HdlDesign, 'decisions' | 'warnings'>;

/** HDL as a netlist with LCD_CTRL's ports. It runs like any other module. */
export interface ImportedDesign extends Module, Pick<Imported, 'places'> {
  readonly imported: Imported;
  /** `hidesCode`: some of it is for the simulator alone, or for synthesis alone. */
  readonly source: Notes & { readonly hidesCode: boolean };
}

export type Design = Module | HdlDesign;

export function isHdl(design: Design): design is HdlDesign {
  return 'openRig' in design;
}

export function isImported(design: Design): design is ImportedDesign {
  return 'imported' in design;
}

/** What was found out while the design was loaded, whichever way it runs. */
export function notesOn(design: Design | undefined): Notes {
  if (design && isHdl(design)) return design;
  return design && isImported(design) ? design.source : { decisions: [], warnings: [] };
}

/** The netlist, where there is one to use. */
export function netlistOf(design: Design): Module | undefined {
  if (!isHdl(design)) return design;
  return design.engine === 'simulator' ? undefined : design.netlist;
}

import type { Synthesised } from '../../../rtl/import/index.js';
import { PathMap, Program } from '../../engine/index.js';
import type { MachineMaker } from '../backend.js';
import type { Project } from '../project.js';
import { NetlistBackend } from './backend.js';
import { NetlistTrial } from './run.js';
import { tap } from './tapped.js';
import { traceOf } from './trace.js';
import { usageOf } from './usage.js';

/** Runs a project that has a netlist on the engine. Throws ImportError if it cannot. */
export function netlistMachine({ netlist, top }: Project): MachineMaker {
  return (wiring, periodPs) => {
    const design = netlist as Synthesised;
    const usage = usageOf(design);
    const tapped = tap(design, usage, wiring);
    const program = Program.of(tapped.module);
    const watched = new PathMap(program, { watch: tapped.watch });
    const unwatched = new PathMap(program, { watch: [] });
    const trial = (values: Int32Array = program.powerUp()): NetlistTrial =>
      new NetlistTrial(tapped, unwatched, values);
    return {
      decisions: [],
      open: (listener) => new NetlistBackend(tapped, watched, periodPs, listener, trial),
      trial,
      reads: (bit) => usage.reads(bit),
      trace: (write) => traceOf(tapped, wiring, { periodPs, scope: top.name }, write),
    };
  };
}

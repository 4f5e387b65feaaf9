import { computeEach } from '../../rtl/analysis/compute.js';
import { Terms } from '../../rtl/analysis/terms.js';
import { all, any, type Expr } from '../../rtl/index.js';
import { Signal } from '../../rtl/language/expr.js';
import { Driver } from '../bench/driver.js';
import { NetlistRig } from '../bench/netlist-rig.js';
import { Findings } from '../findings.js';
import type { Step } from '../script/steps.js';
import type { Solver } from './solver.js';
import type { System } from './system.js';

/** `calm`: no reset, LCD_Init_Done high and steady operands, which is far easier for the solver. */
export interface Bound {
  readonly cycles: number;
  readonly calm: boolean;
}

export const BOUNDS: readonly Bound[] = [
  { cycles: 32, calm: true },
  { cycles: 12, calm: false },
  { cycles: 32, calm: false },
  { cycles: 64, calm: true },
  { cycles: 64, calm: false },
  { cycles: 128, calm: false },
];

/**
 * Looks for inputs that make `goal` true within some cycles of a script's start. Finding none
 * proves nothing.
 */
export async function search(
  system: System,
  solver: Solver,
  goal: Expr,
  { cycles, calm }: Bound,
): Promise<Step[] | undefined> {
  const terms = new Terms();
  const { inputs } = system.circuit;
  const start = stateAtCycleZero(system);
  let state = new Map(
    system.stored.map((signal) => [
      signal,
      terms.constant(system.read(start, signal), signal.width),
    ]),
  );
  let allowed = all();
  const hits: Expr[] = [];
  const frames = Array.from({ length: cycles }, () => {
    const frame = inputs.map((input, index): Expr => {
      if (calm && index < 2) return terms.constant(1, 1);
      return calm && input.width > 1 ? input : new Signal(input.path, input.width, input.origin);
    });
    const given = new Map([
      ...state,
      ...inputs.map((input, index) => [input, frame[index] ?? input] as const),
    ]);
    const { value, next } = system.cycle(terms, given);
    allowed = terms.make('and', 1, [allowed, value(system.assumed)]);
    hits.push(terms.make('and', 1, [allowed, value(goal)]));
    state = next;
    return frame;
  });

  const unknowns = [...new Set(frames.flat())].filter(({ op }) => op === 'signal');
  const model = await solver.satisfy(any(...hits), unknowns);
  if (typeof model === 'string') return undefined;
  // After the first hit the inputs mean nothing, and need not even keep the assumption.
  const values = computeEach(hits, model);
  return frames.slice(0, values.indexOf(1) + 1).map((frame) => {
    const levels = computeEach(frame, model);
    return {
      kind: 'drive',
      cycles: 1,
      inputs: Object.fromEntries(inputs.map(({ name }, at) => [name, levels[at]])),
    };
  });
}

function stateAtCycleZero({ harness }: System): Int32Array {
  const rig = new NetlistRig(harness, { periodPs: 1, findings: new Findings() });
  new Driver(rig).powerUp();
  return rig.ports;
}

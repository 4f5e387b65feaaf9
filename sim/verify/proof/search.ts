import { computeEach } from '../../../rtl/analysis/compute.js';
import type { PowerUp } from '../../../rtl/analysis/power-up.js';
import { Terms, valueOf } from '../../../rtl/analysis/terms.js';
import { all, any, ifElse, type Expr } from '../../../rtl/index.js';
import { Signal } from '../../../rtl/language/expr.js';
import { signalsIn } from '../../../rtl/language/netlist.js';
import type { Step } from '../../script/index.js';
import { powerUpIn, stateAfter, UNTIL_CYCLE_ZERO } from './power-up.js';
import type { Solver } from './solver.js';
import type { Goal, System } from './system.js';

/** `calm`: no reset, LCD_Init_Done high and steady operands, which is far easier for the solver. */
export interface Bound {
  readonly cycles: number;
  readonly calm: boolean;
}

export const BOUNDS: readonly Bound[] = [
  { cycles: 12, calm: false },
  { cycles: 32, calm: true },
  { cycles: 32, calm: false },
  { cycles: 64, calm: true },
  { cycles: 64, calm: false },
  { cycles: 128, calm: false },
];

/** The solver's units of work for one search. */
const EFFORT = 3_000_000;

/** Inputs that lead to a goal. */
export interface Hit {
  readonly goal: Goal;
  readonly steps: readonly Step[];
  readonly powerUp: PowerUp;
  /** The level of each input in each cycle. */
  readonly frames: readonly (readonly number[])[];
}

/**
 * Looks for inputs that make one of `goals` true within some cycles of a script's start. Finding
 * none proves nothing. After `earlier` hits, each operand has only two values, and new ones.
 */
export async function search(
  system: System,
  solver: Solver,
  goals: readonly Goal[],
  { cycles, calm }: Bound,
  earlier: readonly Hit[] = [],
): Promise<Hit | undefined> {
  if (goals.length === 0) return undefined;
  const terms = new Terms();
  const { inputs } = system.circuit;
  let state = stateAfter(system, terms, UNTIL_CYCLE_ZERO);
  const fresh = ({ path, origin }: Signal, width: number): Expr => new Signal(path, width, origin);
  const novelty: Expr[] = [];
  const sources = inputs.map((input, index): (() => Expr) => {
    if (calm && index < 2) return () => terms.constant(1, 1);
    if (input.width === 1 || (!calm && earlier.length === 0))
      return () => fresh(input, input.width);
    const other = fresh(input, input.width);
    const used = new Set(earlier.flatMap(({ frames }) => frames.map((frame) => frame[index] ?? 0)));
    for (const level of used) novelty.push(input.ne(level), other.ne(level));
    return () => (calm ? input : ifElse(fresh(input, 1), input, other));
  });
  let allowed = all(...novelty);
  const hits: Expr[] = [];
  const frames = Array.from({ length: cycles }, () => {
    const frame = sources.map((source) => source());
    const given = new Map([
      ...state,
      ...inputs.map((input, index) => [input, frame[index] ?? input] as const),
    ]);
    const { value, next } = system.cycle(terms, given);
    allowed = terms.make('and', 1, [allowed, value(system.assumed)]);
    hits.push(...goals.map(({ condition }) => terms.make('and', 1, [allowed, value(condition)])));
    state = next;
    return frame;
  });

  const possible = hits.filter((hit) => valueOf(hit) !== 0);
  const unknowns = [...signalsIn(frames.flat()), ...system.unknown.map(({ stored }) => stored)];
  const model = await solver.satisfy(any(...possible), unknowns, EFFORT);
  if (typeof model === 'string') return undefined;
  // After the first hit the inputs mean nothing, and need not even keep the assumption.
  const first = computeEach(hits, model).indexOf(1);
  const goal = goals[first % goals.length];
  const levels = frames
    .slice(0, Math.floor(first / goals.length) + 1)
    .map((frame) => computeEach(frame, model));
  const steps = levels.map((frame): Step => {
    const named = Object.fromEntries(inputs.map(({ name }, at) => [name, frame[at]]));
    return { kind: 'drive', cycles: 1, inputs: named };
  });
  return goal && { goal, steps, powerUp: powerUpIn(system, model), frames: levels };
}

import { afterAll } from 'vitest';
import { Z3Thread } from '../../sim/node/verify/z3.js';
import { Solver } from '../../sim/verify/proof/solver.js';

/** One solver for all the tests of a file, since Z3 is slow to load. */
export function sharedSolver(): Solver {
  const z3 = new Z3Thread();
  afterAll(() => z3.stop());
  return new Solver(z3.until());
}

import type { Diagram } from '../../../waves/diagram.js';
import type { Counterexample } from './counterexample.js';

/** The case's own finding is marked, and none of its consequences. */
export function counterexampleDiagram({ finding, run }: Counterexample): Diagram {
  const { rule, cycle = 0 } = finding;
  return run.diagram({ rule, title: `${rule} in cycle ${cycle}` });
}

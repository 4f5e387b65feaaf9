import {
  describeInversion,
  invertedStrobes,
  isHdl,
  simulate,
  STROBE_POLARITY,
  STROBES,
  survey,
  SURVEY_CYCLES,
  withInverters,
  type Design,
} from '../../run/index.js';
import { Findings } from '../../findings.js';
import type { Step } from '../../script/index.js';
import type { Counterexample } from './counterexample.js';

const STEPS: readonly Step[] = [{ kind: 'cursor', x: 0, y: 0 }];

/** The design with its strobes the right way up, and the error if they were not. HDL's rig does both itself. */
export function mendStrobes(design: Design): { mended: Design; inversion?: Counterexample } {
  if (isHdl(design)) return { mended: design };
  const strobes = invertedStrobes(survey(design, STROBES));
  if (strobes.length === 0) return { mended: design };
  const findings = new Findings(() => ({ cycle: 0 }));
  findings.report(STROBE_POLARITY, 'error', 0, () => describeInversion(strobes));
  const [finding] = findings.list();
  const run = simulate(STEPS, { design, lastCycle: SURVEY_CYCLES });
  return {
    mended: withInverters(design, strobes),
    inversion: finding && { finding, steps: STEPS, run },
  };
}

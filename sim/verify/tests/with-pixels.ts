import type { Step } from '../../script/index.js';
import { drive } from './stimulus.js';

/** The same steps, with `count` wherever NUM_PIX would have been 0. */
export function withPixels(steps: readonly Step[], count: number): Step[] {
  let held = 0;
  return steps.map((step) => {
    if (step.kind === 'draw') return { ...step, count: (held = step.count || count) };
    if (step.kind !== 'drive') return step;
    const asked = step.inputs.NUM_PIX ?? held;
    held = asked || count;
    return asked ? step : drive(step.cycles, { ...step.inputs, NUM_PIX: count });
  });
}

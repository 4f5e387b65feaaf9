import type { Step } from '../script/index.js';
import { PIXELS_FOR_ZERO, SCREEN_HEIGHT, SCREEN_WIDTH } from './traps.js';

/** In an expected screen, a pixel that no draw reaches. */
export const UNWRITTEN = -1;

/**
 * The RGB565 value that each pixel should have after `steps`, row by row. It shares no code with
 * the design or the panel, so those two cannot be wrong together unnoticed. It takes every
 * operation as completed: `reset=N` and `drive` are beyond it.
 */
export function expectedScreen(steps: Iterable<Step>): Int32Array {
  const screen = new Int32Array(SCREEN_WIDTH * SCREEN_HEIGHT).fill(UNWRITTEN);
  let [left, top] = [0, 0];
  for (const step of steps) {
    if (step.kind === 'cursor') [left, top] = [step.x, step.y];
    if (step.kind !== 'draw' || left >= SCREEN_WIDTH) continue;
    let remaining = step.count === 0 ? PIXELS_FOR_ZERO : step.count;
    // Pixels past the last row start again at the cursor, where they repeat the same colour.
    for (let row = top; row < SCREEN_HEIGHT && remaining > 0; row++) {
      const length = Math.min(remaining, SCREEN_WIDTH - left);
      screen.fill(step.colour, row * SCREEN_WIDTH + left, row * SCREEN_WIDTH + left + length);
      remaining -= length;
    }
  }
  return screen;
}

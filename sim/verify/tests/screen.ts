import { expectedScreen, SCREEN_WIDTH, UNWRITTEN, type Run } from '../../run/index.js';
import { Findings, type Finding } from '../../findings.js';
import { hex } from '../../format.js';
import type { Step } from '../../script/index.js';
import { fixesTheWords, isOperation, wordsOf } from './stimulus.js';

export const SCREEN_MISMATCH = 'screen/mismatch';

/** The first pixel that differs from `expectedScreen`, where the steps define a picture. */
export function compareScreen(steps: readonly Step[], run: Run): Finding | undefined {
  const { completed, words, cycles, timePs } = run.summary;
  if (!completed || !fixesTheWords(steps)) return undefined;
  // Reading all 76,800 pixels costs more than a short case, and without stray words it is needless.
  const strays = words !== steps.filter(isOperation).reduce((sum, step) => sum + wordsOf(step), 0);
  if (!strays && !steps.some(({ kind }) => kind === 'draw')) return undefined;

  const expected = expectedScreen(steps);
  const unwritten = UNWRITTEN;
  for (let at = 0; at < expected.length; at++) {
    const wanted = expected[at] ?? unwritten;
    if (wanted === unwritten && !strays) continue;
    const [x, y] = [at % SCREEN_WIDTH, Math.floor(at / SCREEN_WIDTH)];
    const got = run.pixel(x, y) ?? unwritten;
    if (got === wanted) continue;
    const findings = new Findings(() => ({ cycle: cycles }));
    findings.report(SCREEN_MISMATCH, 'error', timePs, () => ({
      text: `got ${describe(got)} at (${x}, ${y}) on the screen, expected ${describe(wanted)}. Compare the words on the bus with the operations.`,
      signal: 'LCD_DATA',
    }));
    return findings.list()[0];
  }
  return undefined;
}

function describe(colour: number): string {
  return colour === UNWRITTEN ? 'nothing drawn' : hex(colour);
}

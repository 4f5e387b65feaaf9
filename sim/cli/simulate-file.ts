import { withCommas } from '../../waves/wording.js';
import type { Run } from '../bench/run.js';
import { simulate } from '../bench/simulate.js';
import { periodOf } from '../clock.js';
import { loadScript } from '../node/load-script.js';
import { DEMO_SCRIPT } from '../script/demo.js';
import { parseScript } from '../script/parse.js';
import { ProgressBar } from './progress-bar.js';

export interface SimulationFlags {
  readonly clock?: string;
}

/** Simulates a script file, or the demo, with a progress bar. `sources` are the files it read. */
export async function simulateFile(
  file: string | undefined,
  { clock }: SimulationFlags,
): Promise<{ run: Run; sources: string[] }> {
  periodOf(clock); // A bad flag is refused before a long script is read.
  const script =
    file === undefined ? parseScript(DEMO_SCRIPT, { file: 'demo' }) : await loadScript(file);
  const lastLine = script.commands.at(-1)?.line ?? 1;
  const bar = new ProgressBar();
  try {
    const run = simulate(script, {
      clock,
      onProgress: ({ cycles, line = 1 }) =>
        bar.update((line - 1) / lastLine, `line ${withCommas(line)}, ${withCommas(cycles)} cycles`),
    });
    return { run, sources: [...(file === undefined ? [] : [file]), ...script.imagePaths] };
  } finally {
    bar.clear();
  }
}

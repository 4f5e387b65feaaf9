import { existsSync } from 'node:fs';
import { withCommas } from '../../waves/wording.js';
import type { Run } from '../bench/run.js';
import { simulate } from '../bench/simulate.js';
import { periodOf } from '../clock.js';
import { InputError } from '../input-error.js';
import type { LoadedDesign } from '../node/load-design.js';
import { loadScript } from '../node/load-script.js';
import { shortPath } from '../node/short-path.js';
import { DEMO_SCRIPT } from '../script/demo.js';
import { parseScript, type Script } from '../script/parse.js';
import { ProgressBar } from './progress-bar.js';

export interface SimulationFlags {
  readonly clock?: string;
  readonly design?: readonly string[];
}

export interface Simulated {
  readonly run: Run;
  /** The files that must not be overwritten. */
  readonly sources: string[];
  /** The files that the design was named by: none for the built-in one. */
  readonly designFiles: string[];
}

/** Simulates a script file, or the demo, with a progress bar. */
export async function simulateFile(
  file: string | undefined,
  { clock, design }: SimulationFlags,
): Promise<Simulated> {
  periodOf(clock); // A bad flag is refused before a long script is read.
  const script =
    file === undefined ? parseScript(DEMO_SCRIPT, { file: 'demo' }) : await loadScript(file);
  const loaded = await designFor(script, design);
  const lastLine = script.commands.at(-1)?.line ?? 1;
  const bar = new ProgressBar();
  try {
    const run = simulate(script, {
      design: loaded?.design,
      clock,
      onProgress: ({ cycles, line = 1 }) =>
        bar.update((line - 1) / lastLine, `line ${withCommas(line)}, ${withCommas(cycles)} cycles`),
    });
    const named = script.design?.files ?? [];
    return {
      run,
      sources: [file ?? [], script.imagePaths, named, loaded?.sources ?? []].flat(),
      designFiles: (design ?? named).map(shortPath),
    };
  } finally {
    bar.clear();
  }
}

/** `--design` wins over the script's own `design`. */
async function designFor(
  script: Script,
  flag: readonly string[] | undefined,
): Promise<LoadedDesign | undefined> {
  const files = flag ?? script.design?.files;
  if (!files) return undefined;
  const missing = flag ? undefined : files.find((file) => !existsSync(file));
  if (missing !== undefined) {
    throw new InputError(
      `the design ${shortPath(missing)} does not exist. Name it relative to the script, or give --design.`,
      { file: script.file, line: script.designLine },
    );
  }
  return (await import('../node/load-design.js')).loadDesignFiles(files);
}

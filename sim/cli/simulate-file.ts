import { existsSync } from 'node:fs';
import { withCommas } from '../../waves/wording.js';
import { allowedRules, simulate, type Run } from '../run/index.js';
import { periodOf } from '../clock.js';
import { InputError } from '../input-error.js';
import { loadScript, shortPath } from '../node/index.js';
import { DEMO_SCRIPT, parseScript, type Script, type ScriptDesign } from '../script/index.js';
import type { ChipFlags } from './chip-flags.js';
import { openDesign, type DesignFlags, type OpenDesign } from './open-design.js';
import { ProgressBar } from './progress-bar.js';

export interface SimulationFlags extends DesignFlags, ChipFlags {
  readonly clock?: string;
  readonly allow?: readonly string[];
  readonly design?: readonly string[];
}

export interface Simulated {
  readonly run: Run;
  /** The files that must not be overwritten. */
  readonly sources: string[];
  readonly opened: OpenDesign;
}

/** Simulates a script file, or the demo, with a progress bar. */
export async function simulateFile(
  file: string | undefined,
  { clock, design, allow, ...flags }: SimulationFlags,
): Promise<Simulated> {
  periodOf(clock); // A bad flag is refused before a long script is read.
  allowedRules(allow);
  const script =
    file === undefined ? parseScript(DEMO_SCRIPT, { file: 'demo' }) : await loadScript(file);
  const opened = await openDesign(designFor(script, design), flags);
  const lastLine = script.commands.at(-1)?.line ?? 1;
  const bar = new ProgressBar();
  try {
    const run = simulate(script, {
      design: opened.design,
      clock,
      allow,
      onProgress: ({ cycles, line = 1 }) =>
        bar.update((line - 1) / lastLine, `line ${withCommas(line)}, ${withCommas(cycles)} cycles`),
    });
    const named = script.design?.files ?? [];
    return {
      run,
      sources: [file ?? [], script.imagePaths, named, opened.sources].flat(),
      opened,
    };
  } finally {
    bar.clear();
  }
}

/** `--design` wins over the script's own `design`. */
function designFor(script: Script, flag: readonly string[] | undefined): ScriptDesign {
  if (flag) return { files: flag };
  const missing = script.design?.files.find((file) => !existsSync(file));
  if (missing === undefined) return script.design ?? { files: [] };
  throw new InputError(
    `the design ${shortPath(missing)} does not exist. Name it relative to the script, or give --design.`,
    { file: script.file, line: script.designLine },
  );
}

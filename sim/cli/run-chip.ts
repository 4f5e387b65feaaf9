import { formatTime } from '../../waves/time.js';
import { withCommas } from '../../waves/wording.js';
import { plural } from '../format.js';
import { simulateChip, type ChipRun } from '../run/index.js';
import { InputError } from '../input-error.js';
import { loadScript, saveRun } from '../node/index.js';
import { HOST_TARGET } from '../script/index.js';
import { parseChipOptions } from './chip-flags.js';
import { ProgressBar } from './progress-bar.js';
import type { RunFlags } from './run.js';
import type { SimulationFlags } from './simulate-file.js';
import { describeFinding, EXIT, inert, print, printJson, verdict } from './terminal.js';
import { timingTable } from './timing-table.js';

/** Draws a script file, or the demo, on a chip that has host routines. */
export async function simulateChipFile(
  file: string | undefined,
  flags: SimulationFlags,
): Promise<{ run: ChipRun; sources: string[] }> {
  const { chip = '' } = flags;
  const stray = (['design', 'top', 'map', 'clock'] as const).find(
    (flag) => flags[flag] !== undefined,
  );
  if (stray)
    throw new InputError(
      `--${stray} belongs to LCD_CTRL, which does not drive the ${chip}. Leave one of them out.`,
    );
  const script = file === undefined ? undefined : await loadScript(file, { target: HOST_TARGET });
  const lastLine = script?.commands.at(-1)?.line ?? 1;
  const bar = new ProgressBar();
  try {
    const run = simulateChip(chip, script, {
      chipOptions: parseChipOptions(flags),
      allow: flags.allow,
      onProgress: ({ line = 1 }) => bar.update((line - 1) / lastLine, `line ${withCommas(line)}`),
    });
    return { run, sources: [file ?? [], script?.imagePaths ?? []].flat() };
  } finally {
    bar.clear();
  }
}

export async function runChipCommand(file: string | undefined, flags: RunFlags): Promise<number> {
  const { run, sources } = await simulateChipFile(file, flags);
  const files = await saveRun(run, { out: flags.out, vcd: flags.vcd, sources });
  const { chip, words, reads, timePs, timing, findings, ok } = run.summary;
  if (flags.json) {
    printJson({ ...run.summary, files });
  } else {
    print(
      inert(
        `${file ?? 'The demo'} on the ${chip.toUpperCase()}: ${plural(words, 'write')}, ${plural(reads, 'read')}, ${formatTime(timePs)} of simulated time`,
      ),
      timingTable(timing),
      ...findings.map(describeFinding),
      `${inert(`Wrote ${files.join(', ')}`)}\n${verdict(findings)}`,
    );
  }
  return ok ? EXIT.ok : EXIT.ruleBroken;
}

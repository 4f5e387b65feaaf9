import { formatTime } from '../../waves/time.js';
import { allowedRules, describeFastest, notesOn, type RunSummary } from '../run/index.js';
import { formatFrequency } from '../clock.js';
import { allowing } from '../findings.js';
import { plural } from '../format.js';
import { saveRun } from '../node/index.js';
import { choosesHostedChip } from './chip-flags.js';
import { describeDesign } from './open-design.js';
import { simulateFile, type SimulationFlags } from './simulate-file.js';
import { describeFinding, EXIT, inert, print, printJson, verdict } from './terminal.js';
import { timingTable } from './timing-table.js';

export interface RunFlags extends SimulationFlags {
  readonly out: string;
  readonly vcd?: boolean;
  readonly json?: boolean;
}

export async function runCommand(file: string | undefined, flags: RunFlags): Promise<number> {
  if (choosesHostedChip(flags)) return (await import('./run-chip.js')).runChipCommand(file, flags);
  const { run, sources, opened } = await simulateFile(file, flags);
  const files = await saveRun(run, {
    out: flags.out,
    vcd: flags.vcd,
    sources,
    design: opened.named,
  });
  const design = describeDesign(opened);
  const { warnings } = notesOn(opened.design);
  const summary = {
    ...run.summary,
    findings: [...run.findings, ...allowing(warnings, allowedRules(flags.allow))],
  };
  if (flags.json) {
    printJson({
      ...summary,
      design,
      files,
    });
  } else {
    const named = design.files.join(', ') || 'the built-in LCD_CTRL';
    print(
      inert(`${file ?? 'The demo'} on ${named} ${describeWork(summary)}`),
      inert(design.decisions.join('\n')),
      timingTable(summary.timing),
      describeFastest(summary.fastestClock),
      ...summary.findings.map(describeFinding),
      `${inert(`Wrote ${files.join(', ')}`)}\n${verdict(summary.findings)}`,
    );
  }
  return summary.ok ? EXIT.ok : EXIT.ruleBroken;
}

function describeWork({
  operations,
  words,
  cycles,
  timePs,
  periodPs,
  completed,
}: RunSummary): string {
  const { cursor, draw } = operations;
  return [
    `at ${formatFrequency(1e12 / periodPs)}: ${plural(cursor + draw, 'operation')} (${cursor} cursor, ${draw} draw), ${plural(words, 'word')}`,
    `${plural(cycles, 'cycle')}, ${formatTime(timePs)} of simulated time`,
    ...(completed ? [] : ['The design hung, so the rest of the script was not run.']),
  ].join('\n');
}

import { formatTime } from '../../waves/time.js';
import { shorten } from '../../waves/wording.js';
import type { BoardSummary, Stage } from '../board/index.js';
import { plural } from '../format.js';
import { runBoard, saveBoard } from '../node/index.js';
import { visible } from '../report/index.js';
import { readActions } from './board-actions.js';
import type { ActionFlag, BoardFlags } from './board-flags.js';
import { ProgressBar } from './progress-bar.js';
import { describeFinding, EXIT, inert, print, printJson, table, verdict } from './terminal.js';

const SHOWN_TEXT = 2000;

export async function boardCommand(
  paths: readonly string[],
  given: readonly ActionFlag[],
  { top, bus, map, clock, baud, allow, out, vcd, json, ...flags }: BoardFlags,
): Promise<number> {
  const bar = new ProgressBar();
  const sources = given.flatMap(({ flag, value }) => (flag === 'send-file' ? value : []));
  let summary: BoardSummary;
  let files: string[];
  try {
    const run = await runBoard(paths.length > 0 ? paths : '.', {
      ...{ top, bus, map, clock, baud, allow, for: flags.for, engine: flags.engine },
      onSimulator: json ? undefined : (notice) => process.stderr.write(`${inert(notice)}\n`),
      actions: readActions(given),
      onProgress: ({ doing, share, timePs }) =>
        bar.update(share, inert(`${doing}, ${formatTime(timePs)}`)),
    });
    try {
      const onProgress = (share: number): void => bar.update(share, 'Writing trace.vcd');
      files = await saveBoard(run, { out, vcd, sources, onProgress });
      summary = run.summary;
    } finally {
      run.close();
    }
  } finally {
    bar.clear();
  }
  if (json) printJson({ ...summary, files });
  else printSummary(summary, files);
  return summary.ok ? EXIT.ok : EXIT.ruleBroken;
}

function printSummary(summary: BoardSummary, files: readonly string[]): void {
  const { top, words, cycles, timePs, decisions, stages, text, findings } = summary;
  const sent = shorten(visible(text).trimEnd(), SHOWN_TEXT).replace(/^/gm, '  ');
  print(
    inert(
      `${top} on the board: ${plural(words, 'word')}, ${plural(cycles, 'cycle')}, ${formatTime(timePs)} of simulated time`,
    ),
    inert(decisions.join('\n')),
    inert(table(stages.map(describeStage), [1]).join('\n')),
    text === '' ? '' : inert(`The design sent:\n${sent}`),
    ...findings.map(describeFinding),
    `${inert(`Wrote ${files.join(', ')}`)}\n${verdict(findings)}`,
  );
}

function describeStage({ title, timePs, settled, leds, digits }: Stage): string[] {
  const lamps = leds.toReversed().map(({ lit }) => (lit ? '●' : '○'));
  return [
    title,
    formatTime(timePs),
    settled === undefined ? '' : settled ? 'settled' : 'still changing',
    lamps.length > 0 ? `LEDs ${lamps.join('')}` : '',
    digits.length > 0 ? `digits [${digits.map(({ character }) => character).join('')}]` : '',
  ];
}

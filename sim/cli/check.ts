import { formatTime } from '../../waves/time.js';
import { checkRecording, commandLines, type Check, type CheckSummary } from '../recording/index.js';
import { formatFrequency } from '../clock.js';
import { plural } from '../format.js';
import { openRecording, saveCheck } from '../node/index.js';
import { parseChipOptions, type ChipFlags } from './chip-flags.js';
import { ProgressBar } from './progress-bar.js';
import {
  describeFinding,
  EXIT,
  indented,
  inert,
  paint,
  print,
  printJson,
  table,
  verdict,
} from './terminal.js';
import { timingTable } from './timing-table.js';

export interface CheckFlags extends ChipFlags {
  readonly bus?: string;
  readonly map?: string;
  readonly allow?: readonly string[];
  readonly out: string;
  readonly json?: boolean;
}

const SHOWN_COMMANDS = 10;

export async function checkCommand(file: string, flags: CheckFlags): Promise<number> {
  const check = checkFile(file, flags);
  const files = await saveCheck(check, { out: flags.out });
  const { summary } = check;
  if (flags.json) {
    printJson({ ...summary, files });
  } else {
    print(
      inert(`${file} on the ${summary.chip.toUpperCase()}: ${describeWork(summary)}`),
      describeChoice(summary.pins),
      describeContract(summary),
      summary.notes.map((note) => indented(note).replace(/^ {4}/gm, '')).join('\n'),
      describeCommands(summary),
      describeTiming(summary),
      ...summary.findings.map(describeFinding),
      `${inert(`Wrote ${files.join(', ')}`)}\n${verdict(summary.findings)}`,
    );
  }
  return summary.ok ? EXIT.ok : EXIT.ruleBroken;
}

function checkFile(file: string, flags: CheckFlags): Check {
  const { chip, bus, map, allow } = flags;
  const bar = new ProgressBar();
  try {
    const onProgress = (fraction: number): void => bar.update(fraction, inert(file));
    return checkRecording(openRecording(file), {
      chip,
      chipOptions: parseChipOptions(flags),
      bus,
      map,
      allow,
      onProgress,
    });
  } finally {
    bar.clear();
  }
}

function describeWork({ words, reads, commandCount, timePs }: CheckSummary): string {
  const counts = [plural(commandCount, 'command'), plural(words, 'word')];
  if (reads > 0) counts.push(plural(reads, 'read'));
  return `${counts.join(', ')}, up to ${formatTime(timePs)}`;
}

function describeChoice(signals: Readonly<Record<string, string>>): string {
  return inert(table(Object.entries(signals)).join('\n'));
}

function describeContract({ contract }: CheckSummary): string {
  if (!contract) return '';
  if (!contract.checked) return `LCD_CTRL's contract was not checked: ${contract.reason}.`;
  const { operations, periodPs, reset, ports } = contract;
  const { cursor, draw } = operations;
  return (
    `LCD_CTRL's contract was checked at ${formatFrequency(1e12 / periodPs)}, reset ${reset}: ` +
    `${plural(cursor + draw, 'operation')} (${cursor} cursor, ${draw} draw)\n${describeChoice(ports)}`
  );
}

function describeCommands({ commands, commandCount }: CheckSummary): string {
  const lines = commandLines(commands.slice(0, SHOWN_COMMANDS));
  if (commands.length > SHOWN_COMMANDS) {
    lines.push(paint('dim', `… of ${plural(commandCount, 'command')}; see commands.txt`));
  }
  return lines.map((line) => `  ${line}`).join('\n');
}

/** A limit that the samples cannot settle is shown as neither met nor broken. */
function describeTiming({ timing, words, reads }: CheckSummary): string {
  if (words + reads === 0) return '';
  const doubtful = timing
    .filter((limit) => limit.doubtful)
    .map(({ symbol, description, bound, limitPs, worstPs = 0 }) => [
      symbol,
      description,
      `${bound === 'min' ? '≥' : '≤'} ${formatTime(limitPs)}`,
      formatTime(worstPs),
    ]);
  const [head = '', ...rows] = table(
    [['Too close to tell', '', 'Limit', 'Worst'], ...doubtful],
    [2, 3],
  );
  const settled = timingTable(timing.filter((limit) => !limit.doubtful));
  return rows.length === 0 ? settled : [settled, '', paint('dim', head), ...rows].join('\n');
}

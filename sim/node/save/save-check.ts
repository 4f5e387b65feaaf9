import { join } from 'node:path';
import { withCommas } from '../../../waves/wording.js';
import { commandLines, MAX_COMMANDS, type Check } from '../../recording/index.js';
import { base64, checkReport } from '../../report/index.js';
import { toPng } from './png.js';
import { rendererFor } from './diagram-file.js';
import { REPORT_FILE, reportFile } from './report.js';
import { DEFAULT_OUT, type SaveOptions } from './save-run.js';
import { writeOutputs, type Content } from '../files/write-outputs.js';

/** Writes what `lcdsim check` writes, and gives the paths. */
export async function saveCheck(
  check: Check,
  { out = DEFAULT_OUT, sources = [] }: Omit<SaveOptions, 'vcd' | 'design'> = {},
): Promise<string[]> {
  const lines = commandLines(check.commands);
  const { commandCount } = check.summary;
  if (commandCount > MAX_COMMANDS) {
    lines.push(`The list stops here: the recording has ${withCommas(commandCount)} commands.`);
  }
  const diagram = check.diagram();
  const png = toPng(check.screen());
  const outputs: [string, Content][] = [
    ['screen.png', png],
    ['commands.txt', lines.map((line) => `${line}\n`).join('')],
    ['wave.svg', await rendererFor('wave.svg')(diagram)],
    ['wave.json', await rendererFor('wave.json')(diagram)],
    [REPORT_FILE, await reportFile(checkReport(check, base64(png)))],
  ];
  const files = new Map(outputs.map(([name, content]) => [join(out, name), content]));
  return writeOutputs(files, [check.plan.recording.file, ...sources]);
}

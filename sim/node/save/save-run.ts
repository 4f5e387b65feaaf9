import { join } from 'node:path';
import { base64, chipRunReport, runReport } from '../../report/index.js';
import type { ChipRun, Run } from '../../run/index.js';
import type { ScriptDesign } from '../../script/index.js';
import { toPng } from './png.js';
import { rendererFor } from './diagram-file.js';
import { nameOf, REPORT_FILE, reportFile } from './report.js';
import { writeOutputs, type Content } from '../files/write-outputs.js';

export const DEFAULT_OUT = 'out';

export interface SaveOptions {
  /** The folder, which is made if need be. `out` by default. */
  readonly out?: string;
  /** Also write trace.vcd. */
  readonly vcd?: boolean;
  /** Files that must not be overwritten. */
  readonly sources?: readonly string[];
  /** The design's files, by which the report and any saved script name it. */
  readonly design?: ScriptDesign;
}

/** Writes what `lcdsim run` writes, and gives the paths. */
export async function saveRun(
  run: Run | ChipRun,
  { out = DEFAULT_OUT, vcd, sources = [], design }: SaveOptions = {},
): Promise<string[]> {
  const png = toPng(run.screen());
  const files = new Map<string, Content>([[join(out, 'screen.png'), png]]);
  const diagram = run.diagram();
  for (const name of ['wave.svg', 'wave.json']) {
    files.set(join(out, name), await rendererFor(name)(diagram));
  }
  const report =
    'cycles' in run
      ? runReport(run, base64(png), nameOf(run.scenario.design, design?.files))
      : chipRunReport(run, base64(png));
  files.set(join(out, REPORT_FILE), await reportFile(report));
  if (vcd) files.set(join(out, 'trace.vcd'), (write) => run.writeVcd(write));
  return writeOutputs(files, sources);
}

import { join } from 'node:path';
import type { BoardRun } from '../../board/index.js';
import { base64, boardReport } from '../../report/index.js';
import { writeOutputs, type Content } from '../files/write-outputs.js';
import { toPng } from '../save/png.js';
import { REPORT_FILE, reportFile } from '../save/report.js';
import { DEFAULT_OUT, type SaveOptions } from '../save/save-run.js';

export interface SaveBoardOptions extends Omit<SaveOptions, 'design'> {
  /** Told the share of the VCD that has been written. */
  readonly onProgress?: (share: number) => void;
}

/** Writes what `lcdsim board` writes, and gives the paths. */
export async function saveBoard(
  run: BoardRun,
  { out = DEFAULT_OUT, vcd, sources = [], onProgress }: SaveBoardOptions = {},
): Promise<string[]> {
  const png = toPng(run.screen());
  const strip = run.screens.map((screen) => base64(toPng(screen)));
  const files = new Map<string, Content>([
    [join(out, 'screen.png'), png],
    [join(out, REPORT_FILE), await reportFile(boardReport(run.summary, base64(png), strip))],
  ]);
  if (vcd) files.set(join(out, 'trace.vcd'), (write) => run.board.writeVcd(write, onProgress));
  return writeOutputs(files, [...run.board.plan.project.files, ...sources]);
}

import { join } from 'node:path';
import type { Run } from '../bench/run.js';
import { toPng } from './png.js';
import { rendererFor } from './diagram-file.js';
import { writeOutputs, type Content } from './write-outputs.js';

export const DEFAULT_OUT = 'out';

export interface SaveOptions {
  /** The folder, which is made if need be. `out` by default. */
  readonly out?: string;
  /** Also write trace.vcd. */
  readonly vcd?: boolean;
  /** Files that must not be overwritten. */
  readonly sources?: readonly string[];
}

/** Writes what `lcdsim run` writes, and gives the paths. */
export async function saveRun(
  run: Run,
  { out = DEFAULT_OUT, vcd, sources = [] }: SaveOptions = {},
): Promise<string[]> {
  const files = new Map<string, Content>([[join(out, 'screen.png'), toPng(run.screen())]]);
  const diagram = run.diagram();
  for (const name of ['wave.svg', 'wave.json']) {
    files.set(join(out, name), await rendererFor(name)(diagram));
  }
  if (vcd) files.set(join(out, 'trace.vcd'), (write) => run.writeVcd(write));
  return writeOutputs(files, sources);
}

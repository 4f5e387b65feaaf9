// Always the WebAssembly build, even where yosys is installed: versions differ in the Verilog that
// they accept, and a verdict must not depend on the machine.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { ImportError } from '../../../rtl/import/index.js';
import { ToolTimeout } from '../simulators/workspace.js';

/** Only a guard against hangs, such as a loop that never ends. */
const PATIENCE_SECONDS = 120;
export const NETLIST = 'netlist.json';

// Streams are read as they come, since the arrays are views of memory that yosys uses again.
const WORKER = `
const { parentPort, workerData } = require('node:worker_threads');
parentPort.on('message', async ({ script, files }) => {
  const { runYosys, Exit } = await import(workerData);
  const tree = Object.create(null);
  for (const [path, text] of files) {
    const folders = path.split('/');
    const name = folders.pop();
    const bytes = new Uint8Array(Buffer.from(text, 'latin1'));
    folders.reduce((at, folder) => (at[folder] ??= Object.create(null)), tree)[name] = bytes;
  }
  const result = { log: '', errors: '' };
  const into = (key) => (bytes) => (result[key] += Buffer.from(bytes ?? []).toString());
  try {
    const options = { stdout: into('log'), stderr: into('errors') };
    const written = await runYosys(['-Q', '-T', '-l', 'log', '-q', '-p', script], tree, options);
    result.netlist = Buffer.from(written['${NETLIST}']).toString();
    result.log = Buffer.from(written.log).toString();
  } catch (error) {
    if (!(error instanceof Exit)) throw error;
    result.log = Buffer.from(error.files.log ?? '').toString();
  }
  parentPort.postMessage(result);
});`;

export interface YosysResult {
  readonly log: string;
  readonly errors: string;
  /** The file NETLIST, if the script came to its end. */
  readonly netlist?: string;
}

function entryPoint(): URL {
  return pathToFileURL(createRequire(import.meta.url).resolve('@yowasp/yosys'));
}

/** Does not load it. */
export function yosysVersion(): string {
  const manifest = readFileSync(new URL('../package.json', entryPoint()), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

/** Has a thread of its own, so that it can be stopped and gives its memory back. */
export class Yosys {
  private readonly worker = new Worker(WORKER, {
    eval: true,
    execArgv: [],
    workerData: entryPoint().href,
    resourceLimits: { stackSizeMb: 64 },
  });

  /** It sees these files and no others. */
  async run(script: string, files: ReadonlyMap<string, string>): Promise<YosysResult> {
    const signal = AbortSignal.timeout(PATIENCE_SECONDS * 1000);
    this.worker.postMessage({ script, files });
    try {
      return ((await once(this.worker, 'message', { signal })) as [YosysResult])[0];
    } catch (error) {
      if (signal.aborted)
        throw new ToolTimeout(`yosys did not finish within ${PATIENCE_SECONDS} s.`);
      throw new ImportError(`yosys crashed (${String(error)}).`, 'tool');
    }
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }
}

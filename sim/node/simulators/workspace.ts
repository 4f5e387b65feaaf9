import { spawn, spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Source } from '../../cosim/index.js';
import { InputError } from '../../input-error.js';

const COMPILE_SECONDS = 60;
const OUTPUT = 'lcdsim_output.txt';
const HOW_TO_INSTALL: Readonly<Record<string, string>> = {
  ghdl: 'sudo apt install ghdl (macOS: brew install ghdl; Windows: winget install ghdl)',
  iverilog: 'sudo apt install iverilog (macOS: brew install icarus-verilog)',
};

// A simulation blocks the main thread, so no signal handler could run. This process notices when
// ours ends, however it does, and clears up.
const JANITOR = `
let last = '';
process.stdin.on('data', (pid) => (last = String(pid).trim().split(' ').pop())).on('end', () => {
  try { if (Number(last) > 0) process.kill(Number(last), 'SIGKILL'); } catch {}
  require('node:fs').rmSync(process.argv[1], { recursive: true, force: true, maxRetries: 5 });
});`;

export const howToInstall = (tool: string): string => HOW_TO_INSTALL[tool] ?? '';

export class MissingTool extends InputError {}
export class ToolTimeout extends InputError {}

/** A temporary folder in which tools run, on copies of the user's files under plain names. */
export class Workspace {
  readonly folder = mkdtempSync(join(tmpdir(), 'lcdsim-'));
  private readonly originals = new Map<string, string>();
  private readonly janitor = spawn(
    process.execPath,
    ['--input-type=commonjs', '-e', JANITOR, this.folder],
    {
      detached: true,
      windowsHide: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    },
  );

  constructor() {
    this.janitor.on('error', () => undefined).unref();
    const pipe = this.janitor.stdin.on('error', () => undefined);
    if (pipe instanceof Socket) pipe.unref();
  }

  /** Gives the copy's name. Tools choke on a byte-order mark and on characters beyond Latin-1. */
  copy({ file, text }: Source, ending: string): string {
    const name = `lcdsim_source_${this.originals.size}${ending}`;
    this.originals.set(name, file);
    this.write(
      name,
      text.replace(/[^\t\n -~\u00a1-\u00ff]/g, (mark) =>
        mark < ' ' || /\s/.test(mark) ? ' ' : '?',
      ),
    );
    return name;
  }

  write(name: string, text: string): string {
    writeFileSync(join(this.folder, name), text, 'latin1');
    return name;
  }

  read(name: string): string {
    return readFileSync(join(this.folder, name), 'latin1');
  }

  /** A tool's message with the user's own file names. */
  restoreNames(message: string): string {
    return message.replace(
      /(?:\.\/)?(lcdsim_source_\d+\.\w+)/g,
      (whole, name: string) => this.originals.get(name) ?? whole,
    );
  }

  /** For output that is written a character at a time, which takes seconds through a pipe. */
  runToFile(tool: string, args: readonly string[]): string {
    const file = openSync(join(this.folder, OUTPUT), 'w');
    try {
      this.run(tool, args, file);
    } finally {
      closeSync(file);
    }
    return this.read(OUTPUT);
  }

  run(
    tool: string,
    args: readonly string[],
    output: number | 'pipe' = 'pipe',
  ): { ok: boolean; stdout: string; stderr: string } {
    const { error, status, stdout, stderr } = spawnSync(tool, args, {
      cwd: this.folder,
      encoding: 'latin1',
      timeout: COMPILE_SECONDS * 1000,
      killSignal: 'SIGKILL',
      maxBuffer: 2 ** 26,
      stdio: ['ignore', output, 'pipe'],
    });
    const code = error && 'code' in error ? String(error.code) : undefined;
    if (code === 'ENOENT') {
      throw new MissingTool(
        `${tool} is needed for this design, and is not on the PATH. Install it: ${howToInstall(tool)}`,
      );
    }
    if (code === 'ETIMEDOUT')
      throw new ToolTimeout(`${tool} did not finish within ${COMPILE_SECONDS} s.`);
    if (error) throw new InputError(`${tool} could not be run (${code ?? error.message}).`);
    return { ok: status === 0, stdout, stderr };
  }

  /** The simulator to stop if this process dies; 0 for none. */
  guard(pid: number): void {
    this.janitor.stdin.write(` ${pid}`);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
    this.janitor.kill();
  }
}

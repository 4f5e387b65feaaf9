import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A folder that lasts for one test, in which the built command is run. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'lcdsim test é-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const exec = (command, args, options = {}) =>
    spawnSync(command, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
  return {
    path,
    write,
    exec,
    read: (name) => readFileSync(path(name), 'utf8'),
    bytes: (name) => readFileSync(path(name)),
    lcdsim: (...args) => exec(process.execPath, [join(ROOT, 'dist/bin/lcdsim.cjs'), ...args]),
  };
}

import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, workspace } from '../support/command.js';

const CLIENT = `import { simulate, type Finding } from 'lcd-ctrl-sim';
const findings: readonly Finding[] = simulate('draw red 1', { clock: '60MHz' }).findings;
// @ts-expect-error The types are real, so a wrong option is refused.
export const wrong = () => simulate('', { clok: 1 });
console.log(findings[0]?.rule);`;

test('the packed package, installed elsewhere, runs and imports with types', () => {
  const { exec, path } = workspace({ 'package.json': '{ "type": "module" }', 'client.ts': CLIENT });
  const succeed = (command, ...args) => {
    const { status, stdout, stderr } = exec(command, args);
    expect(status, stdout + stderr).toBe(0);
    return stdout.trim();
  };
  // Packing the checkout itself would build it again, under the other tests' feet.
  for (const name of ['package.json', 'dist', 'README.md', 'LICENSE']) {
    cpSync(join(ROOT, name), path(`source/${name}`), { recursive: true });
  }
  succeed('npm', 'pkg', 'delete', 'scripts', '--prefix', 'source');
  const tarball = succeed('npm', 'pack', './source', '--silent');
  succeed(join(ROOT, 'node_modules/.bin/publint'), '--strict', tarball);
  succeed('npm', 'install', '--prefer-offline', '--no-audit', `./${tarball}`);

  expect(succeed(path('node_modules/.bin/lcdsim'), 'run')).toContain('PASS');
  expect(existsSync(path('out/screen.png'))).toBe(true);
  succeed(join(ROOT, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', 'client.ts');
  expect(succeed(process.execPath, 'client.js')).toBe('contract/word-80ns');
});

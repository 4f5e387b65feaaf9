import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CONTRACT_RULES } from '../../sim/contract/rules.js';
import { loadScript, simulate } from '../../sim/index.js';
import { ROOT, workspace } from '../support/command.js';

const inDocs = (ending) =>
  readdirSync(join(ROOT, 'docs'), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join('docs', name));
const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const PAGES = ['README.md', ...inDocs('.md')];

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const targets = [...read(page).matchAll(/(?:\]\(|src=")(?!https?:|#)([^)"#]+)/g)].map(
    (match) => match[1],
  );
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});

test('every rule of the contract is in the manual', () => {
  expect(
    Object.keys(CONTRACT_RULES).filter((rule) => !read('docs/checks.md').includes(rule)),
  ).toEqual([]);
});

test.each(inDocs('.lcd'))('%s runs without errors', async (script) => {
  const run = simulate(await loadScript(join(ROOT, script)));
  expect(run.findings.filter(({ rule }) => !rule.startsWith('trap/'))).toEqual([]);
});

describe('examples that import the library run as they are printed', () => {
  const examples = PAGES.flatMap((page) =>
    [...read(page).matchAll(/```ts\n(import [^]*?)```/g)].map(([, code], index) => [
      page,
      index + 1,
      code,
    ]),
  );
  test.each(examples)('%s, example %i', (_, __, code) => {
    const isTest = code.includes("from 'vitest'");
    const file = isTest ? 'example.test.ts' : 'example.ts';
    const { exec, path } = workspace({
      'package.json': '{ "type": "module" }',
      [file]: code,
      'node_modules/.keep': '',
    });
    symlinkSync(ROOT, path('node_modules/lcd-ctrl-sim'));
    symlinkSync(join(ROOT, 'test/support/projects/bounce'), path('bounce'));
    for (const name of ['vitest', 'fast-check'])
      symlinkSync(join(ROOT, 'node_modules', name), path(`node_modules/${name}`));
    const tool = (name) => join(ROOT, 'node_modules/.bin', name);
    for (const { status, stdout, stderr } of [
      exec(tool('tsc'), ['--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext', file]),
      isTest ? exec(tool('vitest'), ['run']) : exec(tool('jiti'), [file]),
    ]) {
      expect(status, stdout + stderr).toBe(0);
    }
  });
});

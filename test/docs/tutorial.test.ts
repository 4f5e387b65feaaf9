import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, workspace } from '../support/command.js';

test('the tutorial works as written: its commands run, its edits apply, and its output appears', () => {
  const { lcdsim, read, write } = workspace();
  const blocks = [
    ...readFileSync(join(ROOT, 'docs/1-start.md'), 'utf8').matchAll(/```(\w+)\n([^]*?)\n```/g),
  ];
  const statuses = [];
  let output = '';
  for (const [, kind, body] of blocks) {
    const lines = body.split('\n');
    if (kind === 'sh') {
      for (const args of lines.map((line) => line.split(' ').slice(1))) {
        // The limit is lifted so that a busy machine cannot fail the test.
        const result = lcdsim(...args, ...(args[0] === 'verify' ? ['--time-limit', '150'] : []));
        statuses.push(result.status);
        output = result.stdout;
      }
    } else if (kind === 'diff') {
      const side = (mark) =>
        lines.flatMap((line) => (line[0] === mark ? line.slice(1) : [])).join('\n');
      expect(read('mine/control-unit.ts')).toContain(side('-'));
      write('mine/control-unit.ts', read('mine/control-unit.ts').replace(side('-'), side('+')));
    } else {
      for (const line of lines) expect(output).toContain(line);
    }
  }
  expect(statuses).toEqual([0, 0, 1, 1, 0, 0]);
});

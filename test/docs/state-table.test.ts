import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lcdCtrl } from '../../rtl/lcd-ctrl/lcd-ctrl.js';
import { stateTable } from '../../rtl/diagrams/state-table.js';
import { ROOT } from '../support/command.js';

const PAGE = join(ROOT, 'docs/lcd-ctrl.md');
const TABLE = /^\| State .*\n(\|.*\n)*/m;

test('the state table in docs/lcd-ctrl.md is current (else: npm run figures)', () => {
  const table = stateTable(lcdCtrl);
  if (import.meta.env.MODE === 'update') {
    writeFileSync(PAGE, readFileSync(PAGE, 'utf8').replace(TABLE, table));
  }
  expect(TABLE.exec(readFileSync(PAGE, 'utf8'))?.[0]).toBe(table);
});

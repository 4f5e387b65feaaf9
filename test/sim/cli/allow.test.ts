import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { allowedRules, ruleIds } from '../../../sim/run/index.js';
import { ROOT, workspace } from '../../support/command.js';

test('run and check list an allowed rule, and count only the others', () => {
  const { lcdsim } = workspace({ 'dot.lcd': 'cursor 1 1\ndraw red 2' });
  const fast = ['run', 'dot.lcd', '--clock', '62.5MHz', '--vcd'];
  expect(lcdsim(...fast, '--allow', 'ili9341/twc').status).toBe(1);
  for (const command of [fast, ['check', 'out/trace.vcd', '--out', 'checked']]) {
    const { status, stdout } = lcdsim(...command, '--allow', 'twc,contract/word-80ns');
    expect(stdout).toMatch(/^allowed ili9341\/twc[^]*^PASS: no errors, 0 warnings, 2 allowed\./m);
    expect(status).toBe(0);
  }
  const { ok, findings } = JSON.parse(lcdsim(...fast, '--allow', 'twc', '--json').stdout);
  expect([ok, findings.map(({ rule, allowed }) => [rule, allowed]).sort()]).toEqual([
    false,
    [
      ['contract/word-80ns', undefined],
      ['ili9341/twc', true],
    ],
  ]);
});

test('an unknown rule is refused, and so is one that says there is no result', () => {
  expect(() => allowedRules(['ili9341/tcw'])).toThrow(/not a rule\. Did you mean "ili9341\/twc"/);
  expect(() => allowedRules(['twc,'])).toThrow(/not a rule/);
  for (const rule of ['board/nothing-drawn', 'nothing-checked'])
    expect(() => allowedRules([rule])).toThrow(/never a pass/);
});

test('every rule that the source names is known', () => {
  const known = ruleIds();
  const kinds = [...new Set(known.map((id) => id.split('/')[0]))].join('|');
  const named = readdirSync(join(ROOT, 'sim'), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap(
      (file) =>
        readFileSync(join(ROOT, 'sim', file), 'utf8').match(
          new RegExp(`(?<=')(?:${kinds})/[\\w-]+(?=')`, 'g'),
        ) ?? [],
    );
  expect(named.length).toBeGreaterThan(50);
  expect(named.filter((id) => !known.includes(id))).toEqual([]);
});

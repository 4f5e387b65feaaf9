import { expect, test } from 'vitest';
import { describeCounterexample, describeOtherFindings } from '../../../sim/cli/verify-findings.js';
import { simulate } from '../../../sim/core.js';
import { DEEP_FAULTS } from '../../support/designs/deep.js';

test('a fault at the end of a long script is shown in one screen', () => {
  const steps = Array.from({ length: 200 }, (_, colour) => ({ kind: 'draw', colour, count: 9 }));
  const run = simulate(steps, { design: DEEP_FAULTS.atDraw(200) });
  const text = describeCounterexample({ finding: run.findings[0], steps, run });
  expect(text.split('\n').length).toBeLessThanOrEqual(40);
  expect(text).toMatch(/after 193 lines[^]*draw 0x00C7 9[^]*▼ contract\/colour/);
});

test('of many findings the errors come first, and the rest are named', () => {
  const findings = ['a', 'b', 'c', 'd', 'e'].map((rule) => {
    return { rule, severity: rule === 'e' ? 'error' : 'warning', message: 'Text.', count: 1 };
  });
  expect(describeOtherFindings(findings)).toMatch(
    /^error e\n.*\nwarning a\n.*\nwarning b\n.*\n2 more findings in the report:\n +c, d$/,
  );
});

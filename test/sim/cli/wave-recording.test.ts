import { expect, test } from 'vitest';
import { workspace } from '../../support/command.js';

test("wave draws a run's own dump", () => {
  const { lcdsim, read } = workspace({ 'a.lcd': 'cursor 120 160\ndraw red 3' });
  lcdsim('run', 'a.lcd', '--vcd');
  expect(lcdsim('wave', 'out/trace.vcd', '-o', 'a.svg').status).toBe(0);
  expect(read('a.svg')).toMatch(/2A column.*pixel 3.*E14/s);
});

test('wave prints a capture, and what it assumed', () => {
  const { status, stdout } = workspace({ 'a.CSV': 'Time,E\n0,0\n1e-6,1\n' }).lcdsim(
    'wave',
    'a.CSV',
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/^E +┌─+$.*taken to be in seconds/ms);
});

test.each([
  [['none.vcd'], 'none.vcd: no such file'],
  [['bad.vcd'], 'bad.vcd:3: "#1" goes back in time'],
  [['bad.vcd', '--clock', '1MHz'], 'are for scripts'],
])('wave %j is status 2', (args, cause) => {
  const { lcdsim } = workspace({ 'bad.vcd': '$var wire 1 ! a $end\n#2 1!\n#1 0!\n' });
  expect(lcdsim('wave', ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
});

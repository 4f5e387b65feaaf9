import { decode } from '../../png.js';
import { existsSync, linkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../../support/command.js';

const blinker = (states = 2) => `import { defineModule, LCD_CTRL_PORTS } from 'lcd-ctrl-sim';
export default defineModule('blinker', LCD_CTRL_PORTS, (m, io) => {
  for (const name of Object.keys(LCD_CTRL_PORTS.outputs)) m.assign(io[name], 0);
  const name = (at) => 'BLINK' + (at % ${states});
  const states = Array.from({ length: ${states} }, (_, at) => [name(at), { next: name(at + 1) }]);
  m.fsm('STATE', Object.fromEntries(states));
});
`;

test('without -o, states prints the table and datapath prints SVG', () => {
  const { lcdsim } = workspace();
  expect(lcdsim('export', 'states').stdout).toMatch(/^\| E10 +\| DONE_COLOUR +\| E0 +\|$/m);
  expect(lcdsim('export', 'datapath').stdout).toMatch(/^<svg[^]*>RYROW\(7:0\)<[^]*<\/svg>\n$/);
});

test.each([
  ['states', 'a.SVG', /^<svg[^]*>E14</],
  ['states', 'a.md', /^\| State/],
  ['states', 'a.dot', /^digraph "lcd_ctrl"[^]*E14/],
  ['datapath', 'new/a.dot', /^digraph "lcd_ctrl"[^]*RXCOL/],
])('%s -o %s', (what, file, content) => {
  const { lcdsim, read } = workspace();
  expect(lcdsim('export', what, '-o', file)).toMatchObject({
    status: 0,
    stdout: `Wrote ${file}\n`,
  });
  expect(read(file)).toMatch(content);
});

test('a PNG', () => {
  const { lcdsim, bytes } = workspace();
  lcdsim('export', 'datapath', '-o', 'a.png');
  expect(decode(bytes('a.png')).width).toBeGreaterThan(1000);
});

test("the user's design is drawn, and never overwritten", () => {
  const { lcdsim, path, read } = workspace({ 'my.ts': blinker() });
  expect(lcdsim('export', 'states', '--design', 'my.ts').stdout).toContain('BLINK0 (reset)');
  linkSync(path('my.ts'), path('same.md'));
  expect(lcdsim('export', 'states', '--design', 'my.ts', '-o', 'same.md').status).toBe(2);
  expect(read('same.md')).toBe(blinker());
});

test.each([
  [['state'], 'Did you mean "states"?'],
  [['constructor'], 'The choices are vhdl, verilog, testbench, states, datapath'],
  [['datapath', '-o', 'a.md'], 'a.md: to export datapath, the name must end in .svg, .png, .dot.'],
  [['vhdl', '-o', 'a.md'], 'a.md: to export vhdl, the name must end in .vhd, .vhdl.'],
  [['states', '--design', 'missing.ts'], 'missing.ts'],
  [['states', '--design', 'big.ts', '-o', 'a.svg'], 'blinker has 201 transitions'],
])('export %j is refused', (args, message) => {
  const { lcdsim, path } = workspace({ 'big.ts': blinker(201) });
  const { status, stderr } = lcdsim('export', ...args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(['a.md', 'a.svg'].filter((name) => existsSync(path(name)))).toEqual([]);
});

test.each([
  ['vhdl', 'a.vhd', 'entity blinker is'],
  ['verilog', 'a.v', 'module blinker ('],
  ['testbench', 'new/a.vhd', 'entity work.blinker\n'],
])('%s goes to standard output or to %s, and replaces an earlier export', (what, file, piece) => {
  const { lcdsim, read, write } = workspace({ 'my.ts': blinker() });
  const { stdout } = lcdsim('export', what);
  expect(stdout).toContain(piece.replace('blinker', 'lcd_ctrl'));
  expect(lcdsim('export', what, '-o', file).status).toBe(0);
  expect(read(file)).toBe(stdout);
  write(file, stdout.replaceAll('\n', '\r\n'));
  expect(lcdsim('export', what, '--design', 'my.ts', '-o', file).status).toBe(0);
  expect(read(file)).toContain(piece);
});

test("somebody's own HDL, or an export that they have edited, is never replaced", () => {
  const { lcdsim, read, write } = workspace({ 'empty.vhd': '' });
  const exported = lcdsim('export', 'vhdl').stdout;
  for (const [text, message] of [
    ['entity mine is end;\n', 'a.vhd: exists, and is not an export of lcdsim'],
    [`-- My notes\n${exported}`, 'a.vhd: exists, and is not an export of lcdsim'],
    [exported.replace('002A', '002B'), 'a.vhd: was edited after it was exported'],
    [`${exported}-- My notes\n`, 'a.vhd: was edited after it was exported'],
  ]) {
    write('a.vhd', text);
    const { status, stderr } = lcdsim('export', 'vhdl', '-o', 'a.vhd');
    expect([status, stderr, read('a.vhd')]).toEqual([2, expect.stringContaining(message), text]);
  }
  expect(lcdsim('export', 'vhdl', '-o', 'empty.vhd').status).toBe(0);
});

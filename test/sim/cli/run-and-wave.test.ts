import { decode } from '../../png.js';
import { pngFile } from '../script/draw/image-files.js';
import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { workspace } from '../../support/command.js';

const TWO = { 'two.lcd': 'cursor 120 160\ndraw red 3\n' };

describe('run', () => {
  test('writes the screen and the diagram, and summarises', () => {
    const { lcdsim, bytes, read } = workspace(TWO);
    const { status, stdout, stderr } = lcdsim('run', 'two.lcd', '--vcd');
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(
      /2 operations.*45 cycles, 900 ns.*twc .* 80 ns +\+14 ns.*60\.6 MHz.*PASS/s,
    );
    const { width, height, data } = decode(bytes('out/screen.png'));
    expect([width, height]).toEqual([240, 320]);
    expect([...data.subarray((160 * 240 + 122) * 4).slice(0, 4)]).toEqual([255, 0, 0, 255]);
    expect(read('out/wave.svg')).toContain('pixel 3');
    expect(JSON.parse(read('out/wave.json')).signal).toBeInstanceOf(Array);
    expect(read('out/trace.vcd')).toMatch(/QDAT.*E14/s);
  });

  test('--json prints only JSON, and a broken rule is status 1', () => {
    const { status, stdout } = workspace().lcdsim('run', '--json', '--clock', '62.5MHz');
    const { ok, findings, cycles } = JSON.parse(stdout);
    expect([status, ok]).toEqual([1, false]);
    expect(findings.map(({ rule }) => rule)).toEqual(['contract/word-80ns', 'ili9341/twc']);
    expect(cycles).toBeGreaterThan(307_206);
  });

  test('warnings alone are status 0', () => {
    const { status, stdout } = workspace({ 'a.lcd': 'draw red 1\ndraw red 1' }).lcdsim(
      'run',
      'a.lcd',
    );
    expect(status).toBe(0);
    expect(stdout).toContain('warning trap/overdraw');
  });

  test('never overwrites an image that the script reads, even through a link', () => {
    const png = pngFile({ width: 1, height: 1, type: 6 }, [0, 1, 2, 3, 255]);
    const { lcdsim, bytes, path } = workspace({
      'a.lcd': 'image 0 0 logo.png',
      'out/screen.png': png,
    });
    symlinkSync(path('out/screen.png'), path('logo.png'));
    expect(lcdsim('run', 'a.lcd')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is an input'),
    });
    expect([...bytes('out/screen.png')]).toEqual([...png]);
  });

  test('writes nothing when one of its files cannot be written', () => {
    const { lcdsim, path } = workspace(TWO);
    mkdirSync(path('out/wave.json'), { recursive: true });
    expect(lcdsim('run', 'two.lcd').status).toBe(2);
    expect(readdirSync(path('out'))).toEqual(['wave.json']);
  });
});

describe('wave', () => {
  test('prints the chosen signals and window', () => {
    const { status, stdout } = workspace(TWO).lcdsim(
      'wave',
      'two.lcd',
      '--signals',
      'state,QDAT',
      '--from',
      '26',
      '--to',
      '600ns',
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(/^STATE +│?E0 │E14│E2 │E3$/m);
    expect(stdout).not.toContain('LCD_DATA');
  });

  test('writes each format', () => {
    const { lcdsim, read, bytes } = workspace(TWO);
    for (const ending of ['svg', 'png', 'json'])
      expect(lcdsim('wave', 'two.lcd', '-o', `a/f.${ending}`).status).toBe(0);
    expect(read('a/f.svg')).toContain('2A column');
    expect(read('a/f.json')).toContain('2A column');
    expect(decode(bytes('a/f.png')).width).toBeGreaterThan(1000);
  });
});

test.each([
  [['run', 'bad.lcd'], 'bad.lcd:2: unknown command "drwa". Did you mean "draw"?'],
  [['run', 'absent.lcd'], 'absent.lcd: no such file'],
  [['run', '--clock', '50'], 'Give a unit'],
  [['run', '--out', 'two.lcd'], 'cannot be written'],
  [['run', '--vdc'], 'Did you mean --vcd?'],
  [['run', 'two.lcd', 'bad.lcd'], 'too many arguments'],
  [['wave', 'two.lcd', '-o', 'two.lcd'], 'must end in .svg'],
  [['wave', 'two.lcd', '--signals', 'STAT'], 'Did you mean "STATE"?'],
  [['wave', 'two.lcd', '--from', 'soon'], '--from is "soon"'],
  [['wave', 'two.lcd', '--from', '9', '--to', '3'], '--from must come before --to'],
  [['rnu'], 'Did you mean run?'],
  [[], 'Usage: lcdsim'],
])('%j is status 2, with the cause and no stack', (args, cause) => {
  const { lcdsim, path } = workspace({ ...TWO, 'bad.lcd': 'wait 1\ndrwa red 1' });
  const { status, stderr } = lcdsim(...args);
  expect(status).toBe(2);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(existsSync(path('out'))).toBe(false);
});

test.each([[[]], [['run']], [['wave']]])('%j --help has examples', (args) => {
  expect(workspace().lcdsim(...args, '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Examples:'),
  });
});

test.each([
  [['wave', 'two.lcd'], 'a.json'],
  [['wave', 'two.lcd'], 'a.txt'],
  [['export', 'states'], 'a.md'],
])("%j -o %s replaces its own output, but not a user's text", (args, file) => {
  const { lcdsim, read, write } = workspace(TWO);
  expect([lcdsim(...args, '-o', file).status, lcdsim(...args, '-o', file).status]).toEqual([0, 0]);
  write(file, '{ "mine": 1 }');
  expect([lcdsim(...args, '-o', file).status, read(file)]).toEqual([2, '{ "mine": 1 }']);
});

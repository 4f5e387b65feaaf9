import { existsSync, linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT, workspace } from '../../support/command.js';

const FILES = ['control-unit.ts', 'datapath.ts', 'lcd-ctrl.test.ts', 'lcd-ctrl.ts', 'scene.lcd'];

function project() {
  const space = workspace({ 'plain.lcd': 'cursor 1 2\ndraw red 2' });
  expect(space.lcdsim('init').status).toBe(0);
  const edit = (file, from, to) => space.write(file, space.read(file).replace(from, to));
  return { ...space, edit };
}

describe('init', () => {
  test('writes a project whose script runs with nothing installed', () => {
    const { lcdsim, path } = workspace();
    const { status, stdout } = lcdsim('init', "Ana's lab/one");
    expect(status).toBe(0);
    expect(stdout).toContain("cd 'Ana'\\''s lab/one'\n  lcdsim verify lcd-ctrl.ts");
    expect(readdirSync(path("Ana's lab/one")).sort()).toEqual(
      [...FILES, 'package.json', 'vitest.config.js'].sort(),
    );
    expect(lcdsim('run', "Ana's lab/one/scene.lcd").stdout).toMatch(
      /^.* on Ana's lab\/one\/lcd-ctrl\.ts at 50 MHz[^]*PASS: no findings/,
    );
  });

  test('writes a test that has sound types and passes', () => {
    const { exec, path, read } = project();
    const { devDependencies } = JSON.parse(read('package.json'));
    mkdirSync(path('node_modules'));
    symlinkSync(devDependencies['lcd-ctrl-sim'].slice(5), path('node_modules/lcd-ctrl-sim'));
    symlinkSync(join(ROOT, 'node_modules/vitest'), path('node_modules/vitest'));
    for (const [tool, ...args] of [
      ['tsc', '--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext', FILES[2]],
      ['vitest', 'run'],
    ]) {
      const { status, stdout, stderr } = exec(join(ROOT, 'node_modules/.bin', tool), args);
      expect(status, stdout + stderr).toBe(0);
    }
  });

  test.each(FILES)('writes nothing if %s exists', (name) => {
    const { lcdsim, path, read } = workspace({ [name]: 'mine' });
    const { status, stderr } = lcdsim('init');
    expect([status, readdirSync(path('.')), read(name)]).toEqual([2, [name], 'mine']);
    expect(stderr).toContain(`${name} already exists`);
  });

  test('does not write through a dangling link, or into a file', () => {
    const { lcdsim, path } = workspace({ file: '' });
    symlinkSync('nowhere', path('scene.lcd'));
    expect(lcdsim('init').stderr).toContain('scene.lcd already exists');
    expect(lcdsim('init', 'file').stderr).toContain('file: cannot be written (a file is in');
    expect(readdirSync(path('.')).sort()).toEqual(['file', 'scene.lcd']);
  });

  test('leaves a package.json alone, and says what to add to it', () => {
    const { lcdsim, read } = workspace({ 'package.json': '{}' });
    expect(lcdsim('init').stdout).toMatch(/npm install --save-dev .*lcd-ctrl-sim@file:.* vitest@4/);
    expect(read('package.json')).toBe('{}');
  });
});

describe('--design and the design command', () => {
  test('run and wave simulate the design that is named, and the flag wins', () => {
    const { lcdsim, edit, write } = project();
    edit('control-unit.ts', "E8: { next: 'E9' },", '');
    edit('control-unit.ts', "next: 'E8'", "next: 'E9'");
    write('good.js', "export { lcdCtrl } from 'lcd-ctrl-sim';");
    write('out/saved.lcd', 'design ../lcd-ctrl.ts\ndraw red 2');
    const outcome = (...args) => {
      const { status, stdout } = lcdsim('run', '--json', ...args);
      return [status, JSON.parse(stdout).design];
    };
    const named = (...files) => ({ name: 'lcd_ctrl', files, decisions: [] });
    expect(outcome('plain.lcd')).toEqual([0, named()]);
    expect(outcome('plain.lcd', '--design', 'lcd-ctrl.ts')).toEqual([1, named('lcd-ctrl.ts')]);
    expect(outcome('out/saved.lcd')).toEqual([1, named('lcd-ctrl.ts')]);
    expect(outcome('out/saved.lcd', '--design', 'good.js')).toEqual([0, named('good.js')]);
    expect(lcdsim('wave', 'plain.lcd', '--design', 'lcd-ctrl.ts').stdout).toMatch(/E7 *│E9/);
  });

  test('a mistake is one line, with the short path', () => {
    const { lcdsim, edit, read, path, write } = project();
    const refusal = (...args) => {
      const { status, stderr } = lcdsim('run', ...args);
      expect([status, stderr.split('\n').length]).toEqual([2, 2]);
      return stderr;
    };
    edit('control-unit.ts', "E8: { next: 'E9' },", '');
    const line = read('control-unit.ts').split('E7: {')[0].split('\n').length;
    expect(refusal('--design', path('lcd-ctrl.ts'))).toContain(
      `error: control-unit.ts:${line}: State E7 leads to the unknown state E8`,
    );
    expect(refusal('--design', 'datapath.ts')).toMatch(/^error: datapath.ts:\d+: .*not an LCD_C/);
    expect(refusal('--design', 'lcd-ctrl')).toContain('no such file. Did you mean');
    write('moved.lcd', '\ndesign gone.ts\nreset');
    expect(refusal('moved.lcd')).toContain('moved.lcd:2: the design gone.ts does not exist');
    expect(existsSync(path('out'))).toBe(false);
  });

  test('what a design prints goes to standard error, and it cannot exit', () => {
    const { lcdsim, edit } = project();
    const noise = `console.log('one'); globalThis.console.info('two'); await 0;
      process.stdout.write('three\\n'); setTimeout(() => console.log('four'));`;
    edit('datapath.ts', /$/, noise);
    const { stdout, stderr } = lcdsim('run', 'scene.lcd', '--json');
    expect([JSON.parse(stdout).ok, stderr]).toEqual([true, 'one\ntwo\nthree\nfour\n']);
    edit('datapath.ts', /$/, 'process.exit(0);');
    const exited = lcdsim('run', 'scene.lcd', '--json');
    expect([exited.status, JSON.parse(exited.stdout).ok]).toEqual([2, false]);
    edit('datapath.ts', 'process.exit', 'globalThis.process.exit');
    expect(lcdsim('run', 'scene.lcd').status).toBe(2);
  });

  test('no file of the design is overwritten', () => {
    const { lcdsim, path } = project();
    const before = readFileSync(path('datapath.ts'), 'utf8');
    linkSync(path('datapath.ts'), path('wave.svg'));
    const { status, stderr } = lcdsim('wave', 'scene.lcd', '-o', 'wave.svg');
    expect(status).toBe(2);
    expect(stderr).toContain('wave.svg: is an input of this command');
    expect(readFileSync(path('wave.svg'), 'utf8')).toBe(before);
  });
});

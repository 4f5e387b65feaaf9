import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../../sim/input-error.js';
import { ROOT, workspace } from '../../support/command.js';
import { describeWith } from '../../support/tools.js';
import { ANSI, CLASSIC, EXAMPLE, ONE_PROCESS, PARTS, SCRIPT } from './sources.js';
import {
  adding,
  edit,
  expectToDraw,
  fixtures,
  lineOf,
  load,
  rename,
  rulesOf,
  without,
} from './sources.js';

/** Runs the command with a temporary folder of its own, and checks that it is left empty. */
function project(files, environment = {}) {
  const space = workspace({ ...files, 'two.lcd': SCRIPT, 'tmp é/.keep': '' });
  const env = { ...process.env, TMPDIR: space.path('tmp é'), ...environment };
  const lcdsim = (...args) => {
    const main = join(ROOT, 'dist/bin/lcdsim.cjs');
    const result = space.exec(process.execPath, [main, ...args], { env });
    expect(readdirSync(env.TMPDIR)).toEqual(['.keep']);
    return result;
  };
  return { ...space, lcdsim };
}

async function refusal(files, options = {}) {
  const error = await load(files, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

const TWINS = { ...rename(EXAMPLE, { LCD_CTRL: 'first_try' }), ...ONE_PROCESS };
const SPANISH = rename(EXAMPLE, { OP_SETCURSOR: 'situar', OP_DRAWCOLOUR: 'pintar' });

describeWith(['ghdl'], 'lcdsim verify on VHDL', () => {
  test('the example is proved, and nothing is left beside it', () => {
    const { lcdsim, path } = project({ 'mi práctica/lcd ctrl.vhd': EXAMPLE['lcd_ctrl.vhd'] });
    const { status, stdout } = lcdsim('verify', 'mi práctica/lcd ctrl.vhd', '--seed', '1');
    expect(status).toBe(0);
    expect(stdout).toMatch(/active low/);
    expect(stdout).toMatch(/same ports in every cycle[^]*\nPROVED/);
    expect(stdout).not.toMatch(/contract\/.*refuted|hdl\//);
    expect(readdirSync(path('mi práctica'))).toEqual(['lcd ctrl.vhd']);
  });

  test('each of two faults has a diagram, and a script that plain run replays', () => {
    const faulty = edit(
      rename(PARTS, { op_drawcolour: 'pintar' }),
      ['widen(y(8 downto 8))', 'widen(y(7 downto 7))'],
      ['WRITE_MEMORY, colour', 'WRITE_MEMORY, colour and x"7FFF"'],
    );
    const files = Object.fromEntries(
      Object.entries(faulty).map(([name, text]) => [`mi práctica/${name}`, text]),
    );
    const { lcdsim, read } = project(files);
    const flags = [
      '--map',
      'OP_DRAWCOLOUR=pintar',
      '--top',
      'lcd_ctrl',
      '--runs',
      '5',
      '--seed',
      '1',
    ];
    const { status, stdout } = lcdsim('verify', ...Object.keys(files), ...flags, '--json');
    const { findings, counterexamples, proofs } = JSON.parse(stdout);
    expect([status, rulesOf(findings)]).toEqual([1, ['contract/colour', 'contract/row']]);
    expect(proofs.map((proof) => proof.status)).not.toContain('proved');
    for (const { rule, script, diagram } of counterexamples) {
      expect(read(diagram)).toContain(rule);
      const replay = lcdsim('run', script, '--json');
      expect([replay.status, rulesOf(JSON.parse(replay.stdout).findings)]).toEqual([1, [rule]]);
    }
  });
});

describeWith(['ghdl'], 'a design that fails before its first cycle', () => {
  test.each([[['verify']], [['run', 'two.lcd', '--design']]])('%j reports it', (command) => {
    const files = edit(EXAMPLE, adding('signal N : natural;', 'N <= N - 1;'));
    const { status, stdout } = project(files).lcdsim(...command, 'lcd_ctrl.vhd');
    expect(status).toBe(1);
    expect(stdout).toMatch(`lcd_ctrl.vhd:${lineOf(files['lcd_ctrl.vhd'], 'N <= N - 1')}`);
    expect(stdout).toContain('hdl/crash');
  });
});

describeWith(['ghdl', 'iverilog'], 'lcdsim run --design', () => {
  test.each([
    ['VHDL', ONE_PROCESS],
    ['Verilog', ANSI],
  ])('%s draws the same screen as the built-in design', (_, files) => {
    const script = 'rect 10 250 30 20 red\ntext 4 300 "Hola" white\ncursor 238 5\ndraw blue 2\n';
    const { lcdsim, bytes } = project({ ...files, 'scene.lcd': script });
    expect(lcdsim('run', 'scene.lcd', '--out', 'ours').status).toBe(0);
    const [design] = Object.keys(files);
    expect(lcdsim('run', 'scene.lcd', '--design', design, '--out', 'theirs').status).toBe(0);
    expect(bytes('theirs/screen.png').equals(bytes('ours/screen.png'))).toBe(true);
  });
});

describeWith(['ghdl', 'iverilog'], 'HDL that cannot be tested is refused', () => {
  test("a syntax error is status 2, with the compiler's words and the user's path", () => {
    const text = edit(EXAMPLE, ['<= RS;', '<= <= RS;'])['lcd_ctrl.vhd'];
    const { status, stderr } = project({ 'año 2/a b.vhd': text }).lcdsim('verify', 'año 2/a b.vhd');
    expect(status).toBe(2);
    expect(stderr).toContain(`año 2/a b.vhd:${lineOf(text, '<= <=')}:`);
    expect(stderr).not.toMatch(/\n +at |lcdsim_/);
  });

  test.each([
    ['a syntax error', PARTS, 'control.vhd', 'soon <= 8;', 'soon <= <= 8;'],
    ['an unknown name', EXAMPLE, 'lcd_ctrl.vhd', 'LCD_RS <= RS;', 'LCD_RS <= RSS;'],
    ['a syntax error among the ports', EXAMPLE, 'lcd_ctrl.vhd', 'XCOL          :', 'XCOL'],
    ['an error in VHDL-2008', fixtures('modern.vhd'), 'modern.vhd', 'r.queue(0)(16)', 'r.cue'],
    ['an error in VHDL-93', fixtures('lab.vhd'), 'lab.vhd', '<= Lcd_Cs_N', '<= Lcd_Cs'],
    ['a syntax error in Verilog', CLASSIC, 'down-counter.v', 'q <= d;', 'q <= <= d;'],
  ])('%s gives the file and line', async (_, files, name, good, bad) => {
    const message = await refusal(edit(files, [good, bad], ['\n', '\r\n']));
    expect(/[\w-]+\.v\w*:\d+/.exec(message)?.[0]).toBe(`${name}:${lineOf(files[name], good)}`);
  });

  test.each([
    ['a component', without(PARTS, 'control.vhd'), /lcd_ctrl_uc/],
    ['an entity', without(PARTS, 'blocks.vhd'), /\breg\b/],
    ['a package', without(PARTS, 'types.vhd'), /lcd_types/],
    [
      'an architecture',
      edit(EXAMPLE, [/^architecture[^]*/gm, '']),
      /lcd_ctrl\.vhd:\d+.*architecture/,
    ],
    ['a module', without(CLASSIC, 'down-counter.v'), /down_counter/],
  ])('%s that is in no file is named', async (_, files, name) => {
    expect(await refusal(files)).toMatch(name);
  });

  test.each([
    ['two designs', TWINS, {}, [/first_try/, /LCD_Control/i, /--top/]],
    ['an unknown --top', TWINS, { top: 'third' }, [/third/, /first_try/]],
    ['unknown ports', SPANISH, {}, [/OP_SETCURSOR/, /situar/, /pintar/, /--map/]],
    [
      'an unknown name in --map',
      SPANISH,
      { map: { OP_SETCURSOR: 'situa' } },
      [/situa\b/, /situar/],
    ],
    [
      'two ports that fit',
      edit(rename(EXAMPLE, { CLK: 'clk_50' }), ['  port (', '  port (clock : in std_logic;']),
      {},
      [/clk_50/, /clock/, /--map/],
    ],
    ['a testbench alone', fixtures('testbench.vhd'), {}, [/lcd_ctrl/, /another file/]],
    ['an empty file', { 'empty.vhd': '' }, {}, [/empty\.vhd/]],
    ['two languages', { ...EXAMPLE, ...ANSI }, {}, [/VHDL/, /Verilog/]],
  ])('%s', async (_, files, options, parts) => {
    const message = await refusal(files, options);
    for (const part of parts) expect(message).toMatch(part);
  });

  test('--top and --map settle what is ambiguous, in any letter case', async () => {
    expectToDraw(await load(TWINS, { top: 'lcd_control' }));
    expectToDraw(await load(SPANISH, { map: { op_setcursor: 'SITUAR', OP_DRAWCOLOUR: 'pintar' } }));
  });
});

test.each([
  ['lcd_ctrl.vhd', EXAMPLE, 'ghdl'],
  ['ansi.sv', ANSI, 'iverilog'],
])('without its simulator, %s gives the command that installs it', (name, files, tool) => {
  const { status, stderr } = project(files, { PATH: '' }).lcdsim(
    'verify',
    name,
    '--engine',
    'simulator',
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(`apt(-get)? install ${tool}`)]);
});

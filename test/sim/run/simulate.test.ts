import { describe, expect, test } from 'vitest';
import { defineModule, LCD_CTRL_PORTS, lcdCtrl, simulate, toText } from '../../../sim/core.js';
import { DEMO_SCRIPT } from '../../../sim/script/demo.js';

const TWO = 'cursor 0x78 0xA0\ndraw 0x001C 3';
const rules = (script, options) => simulate(script, options).findings.map(({ rule }) => rule);

/** The built-in design with its outputs passed through `change`. */
const altered = (change) =>
  defineModule('altered', LCD_CTRL_PORTS, (m, io) => {
    const inputs = Object.fromEntries(
      Object.keys(LCD_CTRL_PORTS.inputs).map((name) => [name, io[name]]),
    );
    const outputs = m.instance('inner', lcdCtrl, inputs);
    for (const [name, value] of Object.entries({ ...outputs, ...change(outputs) }))
      m.assign(io[name], value);
  });

describe('clocks', () => {
  test.each([
    ['50MHz', []],
    ['1kHz', []],
    ['50.01MHz', ['contract/word-80ns']],
    ['60MHz', ['contract/word-80ns']],
    ['16.5ns', ['contract/word-80ns']],
    ['62.5MHz', ['contract/word-80ns', 'ili9341/twc']],
  ])('%s', (clock, expected) => {
    expect(rules(TWO, { clock })).toEqual(expected);
  });

  test.each(['50', 'fast', '0MHz', '1001MHz', '999Hz', '5constructor', NaN])(
    '%s is refused',
    (clock) => {
      expect(() => simulate(TWO, { clock })).toThrow(/clock/);
    },
  );
});

test('the summary has the figures that the specification and the datasheet give', () => {
  const { summary } = simulate(TWO);
  expect(summary).toMatchObject({ ok: true, cycles: 26 + 19, timePs: 900_000, words: 10 });
  expect(summary.operations).toEqual({ cursor: 1, draw: 1 });
  const measured = summary.timing.map(({ symbol, worstPs, marginPs }) => [
    symbol,
    [worstPs / 1000, marginPs / 1000],
  ]);
  expect(Object.fromEntries(measured)).toMatchObject({
    ...{ word: [80, 0], twc: [80, 14], twrl: [20, 5], twrh: [60, 45] },
    ...{ tcs: [20, 5], tdst: [20, 10], tdht: [60, 50], tast: [0, 0] },
  });
  expect(summary.fastestClock).toEqual({
    ruleHz: 50e6,
    chipHz: Math.floor(4 / 66e-9),
    chipLimit: 'twc',
  });
});

test('a finding says when and where, and counts its repeats', () => {
  const [finding] = simulate(`wait 10\n${TWO}`, { clock: '60MHz' }).findings;
  expect(finding).toMatchObject({ cycle: 16, line: 2, count: 5 + 3, severity: 'error' });
});

test('the demo is clean and covers the screen', () => {
  const run = simulate(DEMO_SCRIPT);
  expect(run.findings).toEqual([]);
  expect([run.pixel(0, 0), run.pixel(239, 319)]).not.toContain(undefined);
});

describe('traps fire one step past the limit', () => {
  test.each([
    ['draw red 1', []],
    ['draw red 0', ['trap/zero-count']],
    ['cursor 230 0\ndraw red 10', []],
    ['cursor 230 0\ndraw red 11', ['trap/row-wrap']],
    ['cursor 0 318\ndraw red 480', []],
    ['cursor 0 318\ndraw red 481', ['trap/screen-wrap']],
    ['draw red 1\ncursor 0 0\ndraw red 1', []],
    ['draw red 1\ndraw red 1', ['trap/overdraw']],
    ['cursor 239 319\ndraw red 1', []],
    ['cursor 240 0', ['trap/off-screen']],
    ['cursor 240 0\ndraw red 1', ['ili9341/window', 'trap/off-screen']],
    ['cursor 0 320\ndraw red 1', ['ili9341/window', 'trap/off-screen']],
    ['rect 230 0 10 1 red', []],
    ['rect 230 0 11 1 red', ['script/clipped']],
  ])('%j', (script, expected) => {
    expect(rules(script)).toEqual(expected);
  });

  test('and are modelled faithfully', () => {
    const run = simulate('cursor 238 318\ndraw red 3\ndraw blue 1');
    const corner = [
      run.pixel(238, 318),
      run.pixel(239, 318),
      run.pixel(238, 319),
      run.pixel(0, 319),
    ];
    expect(corner).toEqual([0x001f, 0xf800, 0xf800, undefined]);
    expect(simulate('draw red 0').cycles).toBe(524_295);
  });
});

test('a run that sends nothing is not a pass', () => {
  expect(simulate('wait 10\nreset')).toMatchObject({
    ok: false,
    findings: [{ rule: 'run/nothing-checked' }],
  });
});

test('an operation that `drive` begins is finished before the next', () => {
  const run = simulate('drive OP_SETCURSOR=1 XCOL=5 YROW=7\ndraw red 1');
  expect([run.findings, run.pixel(5, 7), run.cycles]).toEqual([[], 0xf800, 26 + 11]);
});

test('a design that hangs ends the run with a finding', () => {
  const { summary } = simulate(`cursor 1 1 pulse\n${TWO}`, {
    design: altered(() => ({ DONE_CURSOR: 0 })),
  });
  expect(summary.findings[0]).toMatchObject({ rule: 'contract/progress', line: 1 });
  expect(summary).toMatchObject({ completed: false, operations: { cursor: 1, draw: 0 } });
});

test('a design without the ports, and steps that do not fit them, are refused', () => {
  const design = defineModule('other', { inputs: {}, outputs: {} }, () => {});
  expect(() => simulate(TWO, { design })).toThrow('LCD_Init_Done is not among its inputs');
  expect(() => simulate([{ kind: 'cursor', x: 256, y: 0 }])).toThrow('Step 1 (cursor): x is 256');
});

describe('diagrams', () => {
  test('a draw, as text', () => {
    const signals = ['STATE', 'LCD_WR_N', 'LCD_DATA'];
    const text = toText(simulate('draw 0x1C 1').diagram({ signals }));
    expect(text).toContain('STATE     E0 │E14│E2 │E3 │E4 │E5 │E6 │E7 │E8 │E9 │E10│E0');
    expect(text).toContain('LCD_DATA  0000   │002C           │001C               │0000');
  });

  test('a full-screen clear folds into one figure', () => {
    const diagram = simulate('clear navy').diagram();
    expect(diagram.cut).toBe(false);
    expect(toText(diagram, { width: 400 })).toMatch(/76,79\d more pixels.*pixel 76800/s);
  });

  test("a diagram of a long script's start does not give a false length for the run", () => {
    // A cursor takes 26 cycles.
    const { title, foot } = simulate('cursor 1 2\n'.repeat(200)).diagram();
    expect(title).toMatch(/ of 5,200$/);
    expect(foot).toMatch(/Cut after cycle [\d,]+\.$/);
    expect(simulate('cursor 1 2').diagram().foot).not.toContain('Cut');
  });

  test('a long script is drawn around its first finding', () => {
    const diagram = simulate('rect 0 0 100 100 red\ncursor 250 0\ndraw red 1').diagram();
    expect(diagram.columns[0].startPs).toBe(100 * (26 + 407) * 20_000);
    expect(toText(diagram, { width: 400 })).toContain('ili9341/window');
  });

  test('a window deep in a draw keeps the true pixel numbers', () => {
    const run = simulate('draw red 5000');
    expect(toText(run.diagram({ from: 4002, to: 4009 }))).toMatch(/pixel 1000.*pixel 1001/);
    expect(run.diagram({ from: '80.04us', to: '80.2us' }).columns).toHaveLength(8);
    expect(() => run.diagram({ from: 30_000 })).toThrow('past the end');
  });

  test('a trace past the limit is refused', () => {
    expect(() => simulate('clear red\n'.repeat(12)).diagram({ to: '1s' })).toThrow(
      'at most 5,000,000',
    );
  });
});

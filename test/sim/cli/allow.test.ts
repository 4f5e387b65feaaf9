import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lcdCtrl, loadHdl, toVerilog, verify } from '../../../sim/index.js';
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

describe('verify', () => {
  // It sets bit 15 of command 2B, which the panel ignores.
  const WRAPPER = `module mine (input CLK, RESET_L, LCD_Init_Done, OP_SETCURSOR, OP_DRAWCOLOUR,
  input [7:0] XCOL, input [8:0] YROW, input [15:0] RGB, input [16:0] NUM_PIX,
  output DONE_CURSOR, DONE_COLOUR, LCD_CS_N, LCD_WR_N, LCD_RS, output [15:0] LCD_DATA);
  wire [15:0] data;
  assign LCD_DATA = !LCD_RS && data == 16'h002B ? 16'h802B : data;
  inner core (.CLK(CLK), .RESET_L(RESET_L), .LCD_Init_Done(LCD_Init_Done), .OP_SETCURSOR(OP_SETCURSOR),
    .XCOL(XCOL), .YROW(YROW), .OP_DRAWCOLOUR(OP_DRAWCOLOUR), .RGB(RGB), .NUM_PIX(COUNT),
    .DONE_CURSOR(DONE_CURSOR), .DONE_COLOUR(DONE_COLOUR), .LCD_CS_N(LCD_CS_N), .LCD_WR_N(LCD_WR_N),
    .LCD_RS(LCD_RS), .LCD_DATA(data));
endmodule`;

  const withCount = (count) => {
    const inner = toVerilog(lcdCtrl).replace(/module \w+/, 'module inner');
    return workspace({ 'mine.v': `${inner}\n${WRAPPER.replace('COUNT', count)}` });
  };
  const errorsOf = ({ findings }) =>
    findings.flatMap(({ rule, severity, allowed }) =>
      severity === 'error' ? [[rule, allowed]] : [],
    );

  test('passes with an allowed error, but does not say "proved"', async () => {
    const design = await loadHdl([withCount('NUM_PIX').path('mine.v')], {
      top: 'mine',
      engine: 'netlist',
    });
    const result = await verify(design, {
      seed: 1,
      runs: 5,
      cycleBudget: 0,
      allow: ['upper-bits'],
    });
    design.close();
    expect([result.ok, result.verdict]).toEqual([true, 'tested']);
    expect(errorsOf(result)).toEqual([['contract/upper-bits', true]]);
  });

  test('still finds a fault that only a long draw shows', () => {
    const { lcdsim } = withCount("{1'b0, NUM_PIX[15:0]}");
    const flags = [
      '--top',
      'mine',
      '--seed',
      '1',
      '--runs',
      '5',
      '--json',
      '--allow',
      'upper-bits',
    ];
    const { status, stdout } = lcdsim('verify', 'mine.v', ...flags);
    expect([status, errorsOf(JSON.parse(stdout)).sort()]).toEqual([
      1,
      [
        ['contract/pixel-count', undefined],
        ['contract/upper-bits', true],
      ],
    ]);
  });
});

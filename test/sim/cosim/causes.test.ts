import { expect, test } from 'vitest';
import { simulate } from '../../../sim/run/simulate.js';
import { describeWith } from '../../support/tools.js';
import {
  adding,
  ANSI,
  CLASSIC,
  edit,
  EXAMPLE,
  expectToDraw,
  LAB,
  lineOf,
  load,
} from './sources.js';
import { MODERN, ONE_PROCESS, PARTS, rulesOf, SCRIPT } from './sources.js';

const errorsOf = async (files) => {
  const { findings } = simulate(SCRIPT, { design: await load(files), lastCycle: 100 });
  return findings.filter(({ severity }) => severity === 'error');
};
const placeOf = (files, name, part) => `${name}:${lineOf(files[name], part)}`;
const STROBES = '{2{!hot[2]}}';
const RS = 'assign lt24_rs = step % 3 != 0;';
const DONE = 'assign DONE_SETCURSOR = hot[5]';

describeWith(['ghdl', 'iverilog'], 'an inverted strobe is named, and the rest is judged', () => {
  test.each([
    ['LCD_WR_N', edit(LAB, ['Lcd_Wr_N <= Lcd_Cs_N', 'Lcd_Wr_N <= not Lcd_Cs_N'])],
    ['LCD_CS_N', edit(CLASSIC, [STROBES, '{hot[2], !hot[2]}'])],
    [
      'LCD_CS_N and LCD_WR_N',
      edit(
        LAB,
        ["'0' when ep = pulso else '1'", "'1' when ep = pulso else '0'"],
        ["Reset_L = '0'", "Reset_L = '1'"],
      ),
    ],
  ])('%s', async (named, files) => {
    const errors = await errorsOf(files);
    expect(rulesOf(errors)).toEqual(['contract/strobe-polarity']);
    expect(errors[0].message).toContain(`got ${named} low at rest`);
  });

  test('with a second fault', async () => {
    const files = edit(CLASSIC, [STROBES, '{2{hot[2]}}'], ['widen(y[8])', 'widen(y[1])']);
    expect(rulesOf(await errorsOf(files))).toEqual(['contract/row', 'contract/strobe-polarity']);
  });

  test('a chip select that is tied low is not inverted', async () => {
    const errors = await errorsOf(edit(CLASSIC, [STROBES, "{1'b0, !hot[2]}"]));
    expect(rulesOf(errors)).toContain('contract/strobe-shape');
    expect(rulesOf(errors)).not.toContain('contract/strobe-polarity');
  });
});

describeWith(['ghdl', 'iverilog'], 'a pulse of half a clock is the only error', () => {
  test.each(
    [0, 1].flatMap((clock) => [
      [
        'DONE_COLOUR',
        clock,
        edit(LAB, ["Done_Colour <= '1' when", `Done_Colour <= '1' when Clk = '${clock}' and`]),
      ],
      [
        'LCD_WR_N',
        clock,
        edit(LAB, ["'0' when ep = pulso", `'0' when Clk = '${clock}' and ep = pulso`]),
      ],
      ['DONE_CURSOR', clock, edit(CLASSIC, [DONE, `${DONE} && CLK == ${clock}`])],
      ['LCD_WR_N', clock, edit(CLASSIC, [STROBES, `{2{!(hot[2] && CLK == ${clock})}}`])],
    ]),
  )('%s while CLK is %i', async (signal, clock, files) => {
    const errors = (await errorsOf(files)).filter(({ rule }) => rule.startsWith('contract/'));
    expect(errors[0]).toMatchObject({
      signal,
      message: expect.stringContaining('for half a clock'),
    });
    // A word that begins half a clock late also ends so, and by then the data has moved on.
    const others = signal === 'LCD_WR_N' && clock === 0 ? ['contract/bus-stable'] : [];
    expect(rulesOf(errors.slice(1))).toEqual(others);
  });
});

describeWith(['ghdl', 'iverilog'], 'an output that nothing drives is named', () => {
  const NO_DONE = [/ {2}Done_Cursor <=.*/g, ''];
  test.each([
    ['Done_Cursor', 'contract/undefined', edit(LAB, NO_DONE)],
    ['Lcd_Data', 'contract/undefined', edit(LAB, [/ {2}Lcd_Data <=.*/g, ''])],
    [
      'Done_Cursor',
      'hdl/undriven',
      edit(LAB, NO_DONE, ['Done_Colour : out std_logic', "$& := '0'"]),
    ],
    [
      'lcd_rs',
      'contract/undefined',
      edit(PARTS, ['endpix, lcd_rs, lcd_data);', 'endpix, open, lcd_data);']),
    ],
    ['WORD', 'contract/undefined', edit(EXAMPLE, [/with QDAT select[^;]*;/g, ''])],
    ['lt24_rs', 'contract/undefined', edit(CLASSIC, [RS, ''])],
    ['colour', 'contract/undefined', edit(CLASSIC, ['colour <= RGB; ', ''])],
  ])('%s, as %s', async (name, rule, files) => {
    const [first] = await errorsOf(files);
    expect(first.rule).toBe(rule);
    expect(first.message).toMatch(new RegExp(`\\b${name} \\(.*:\\d+\\) is never assigned`));
  });
});

describeWith(['ghdl', 'iverilog'], 'a signal with two drivers is named, with both lines', () => {
  test.each([
    [
      'RS',
      'contract/undefined',
      'lcd_ctrl.vhd',
      ["RS <= '0' ;", "RS <= '1';"],
      edit(EXAMPLE, adding('', "RS <= '0' ;")),
    ],
    [
      'LCD_RS',
      'hdl/drivers',
      'lcd_ctrl.vhd',
      ['LCD_RS <= RS ;', 'LCD_RS <= RS;'],
      edit(EXAMPLE, adding('', 'LCD_RS <= RS ;')),
    ],
    [
      'WORD',
      'contract/undefined',
      'lcd_ctrl.vhd',
      ['WORD(9 downto', 'with QDAT'],
      edit(EXAMPLE, adding('', 'WORD(9 downto 8) <= "11";')),
    ],
    [
      'lcd_rs',
      'contract/undefined',
      'top.vhd',
      ['lcd_rs <= clk', 'qdat, endpix, lcd_rs'],
      edit(PARTS, ['  up : entity', "lcd_rs <= clk or '1';\n  up : entity"]),
    ],
    [
      'lt24_rs',
      'contract/undefined',
      'classic.v',
      [RS, 'assign lt24_rs = idle'],
      edit(CLASSIC, [RS, `${RS}\nassign lt24_rs = !idle;`.replace('!idle', 'idle | hot[2]')]),
    ],
    [
      'x',
      'hdl/drivers',
      'classic.v',
      ['x <= XCOL', 'x <= 0'],
      edit(CLASSIC, [RS, `${RS}\nalways @(posedge CLK) if (reset) x <= 0;`]),
    ],
  ])('%s, as %s', async (name, rule, file, parts, files) => {
    const errors = await errorsOf(files);
    expect(errors[0].rule).toBe(rule);
    expect(errors[0].message).toContain(`${name} has two drivers`);
    for (const part of parts)
      expect(errors[0].message).toMatch(new RegExp(`${placeOf(files, file, part)}\\b`));
  });

  test.each([
    [
      'separate bits',
      edit(EXAMPLE, [
        /LCD_DATA <= (.*) else WORD;/g,
        `LCD_DATA(15 downto 8) <= x"00" when CL_LCD_DATA = '1' else WORD(15 downto 8);
      LCD_DATA(7 downto 0) <= x"00" when CL_LCD_DATA = '1' else WORD(7 downto 0);`,
      ]),
    ],
    [
      'three states',
      edit(EXAMPLE, [
        'LCD_RS <= RS;',
        "LCD_RS <= '1' when RS = '1' else 'Z'; LCD_RS <= '0' when RS = '0' else 'Z';",
      ]),
    ],
    [
      'branches of a generate',
      edit(EXAMPLE, [
        'LCD_RS <= RS;',
        "a : if true generate LCD_RS <= RS; end generate; b : if false generate LCD_RS <= '0'; end generate;",
      ]),
    ],
    [
      'three states in Verilog',
      edit(CLASSIC, [
        RS,
        "assign lt24_rs = step % 3 ? 1'b1 : 1'bz; assign lt24_rs = step % 3 ? 1'bz : 1'b0;",
      ]),
    ],
    [
      'a scratch variable',
      edit(
        CLASSIC,
        ['x <= XCOL;', 't = XCOL; x <= t;'],
        ['colour <= RGB; ', ''],
        [
          '  wire one_left;',
          'wire one_left; reg [15:0] t;\nalways @(posedge CLK) if (hot[1]) begin t = RGB; colour <= t; end',
        ],
      ),
    ],
  ])('but not for %s', async (_, files) => expectToDraw(await load(files)));
});

describeWith(['ghdl', 'iverilog'], 'warnings that name a cause', () => {
  test.each([
    ['Reset_L', edit(LAB, ["Reset_L = '0'", "Reset_L = '1'"])],
    ['rst_n', edit(CLASSIC, [/\breset\b/g, 'rst_n'])],
  ])('%s resets when it is high', async (name, files) => {
    const { warnings } = await load(files);
    expect(rulesOf(warnings)).toEqual(['hdl/reset-polarity']);
    expect(warnings[0].message).toContain(`${name} resets the design when it is high`);
  });

  test('an output is assigned beside the clock edge', async () => {
    const moved = `if ep = t4 and sequence = "101" then Done_Cursor <= '1'; else Done_Cursor <= '0'; end if;`;
    const files = edit(
      LAB,
      [/ {2}Done_Cursor <=.*/g, ''],
      ['end case;\n    end if;', `$&\n${moved}`],
    );
    const design = await load(files);
    expect(rulesOf(design.warnings)).toEqual(['hdl/outside-edge']);
    expect(design.warnings[0].message).toContain(
      `${placeOf(files, 'lab.vhd', moved)}: Done_Cursor`,
    );
    expect(design.warnings[0].message).toContain('reads ep, sequence,');
    expectToDraw(design);
  });

  test.each(Object.entries({ ONE_PROCESS, MODERN, PARTS, ANSI, CLASSIC }))(
    'none for %s',
    async (_, files) => {
      expect((await load(files)).warnings).toEqual([]);
    },
  );
});

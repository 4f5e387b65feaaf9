import { expect, test } from 'vitest';
import { describeWith } from '../../support/tools.js';
import { ANSI, CLASSIC, EXAMPLE, LAB, MODERN, ONE_PROCESS, PARTS } from './sources.js';
import { adding, edit, expectToDraw, fixtures, load, mapTexts, rename } from './sources.js';

const ACCENTS = 'Módulo de diseño: ¿señal? ÁÉÍÓÚ — “así” €';
const reversed = (files) => Object.fromEntries(Object.entries(files).reverse());
const commented = (files, mark) =>
  mapTexts(files, (text) => text.replace('\n', `\n${mark} ${ACCENTS}\n`));
const crlf = (files) => edit(files, ['\n', '\r\n']);
const mixedEnds = (files) =>
  mapTexts(files, (text) => text.replace(/\n/g, (end, at) => (at % 2 ? '\r\n' : end)));
const withBom = (files) => mapTexts(files, (text) => `\uFEFF${text}`);
/** With the dash, quotes and euro sign of Windows-1252, which Latin-1 counts as control codes. */
const windows1252 = (files) =>
  mapTexts(edit(files, ['—', '\x97'], ['“', '\x93'], ['”', '\x94'], ['€', '\x80']), (text) =>
    Buffer.from(text, 'latin1'),
  );
const withPorts = (ports) => ['    DONE_CURSOR   :', `    ${ports}\n    DONE_CURSOR   :`];

const VHDL = {
  'the example': EXAMPLE,
  'one process with integers, and a reset that is active high': ONE_PROCESS,
  'the Synopsys packages, generics, buffers and words that 2008 reserves': LAB,
  'VHDL-2008': MODERN,
  'VHDL-2008 with the Synopsys packages': edit(
    rename(LAB, { sequence: 'paso', parameter: 'dato', release: 'fin' }),
    [': buffer', ': out'],
  ),
  'a package and components in five files': PARTS,
  'the same files backwards': reversed(PARTS),
  'all of them in one file': { 'all.vhdl': Object.values(PARTS).join('\n') },
  'an entity and its architecture in two files': Object.fromEntries(
    EXAMPLE['lcd_ctrl.vhd']
      .split(/(?=^architecture)/m)
      .map((text, at) => [`half${at}.vhd`, text])
      .reverse(),
  ),
  'a testbench among the files': { ...fixtures('testbench.vhd'), ...EXAMPLE },
  'a whole board among the files': { ...fixtures('board.vhd'), ...EXAMPLE },
  'an entity whose name says nothing': rename(EXAMPLE, { LCD_CTRL: 'practica3' }),
  'files of one name in folders with spaces and accents': Object.fromEntries(
    Object.values(PARTS).map((text, at) => [`práctica ${at}/-mi diseño (1).VHD`, text]),
  ),
  'a RESET_L that is active high': edit(EXAMPLE, ["RESET_L = '0'", "RESET_L = '1'"]),
  'a reset that is active low': rename(EXAMPLE, { RESET_L: 'reset' }),
  'a reset of the state alone, active high': edit(LAB, ["Reset_L = '0'", "Reset_L = '1'"]),
  'other spellings': rename(EXAMPLE, {
    ...{ CLK: 'CLOCK_50', RESET_L: 'nRst', LCD_Init_Done: 'InitDone', XCOL: 'X_COL' },
    ...{ OP_SETCURSOR: 'SetCursor', OP_DRAWCOLOUR: 'op_draw_colour', NUM_PIX: 'NUM_PIXELS' },
    ...{ DONE_CURSOR: 'cursor_done', DONE_COLOUR: 'DONE_DRAW_COLOR', RGB: 'RGB_in' },
    ...{ LCD_CS_N: 'LT24_CS_N_Int', LCD_WR_N: 'LCD_WRN', LCD_DATA: 'LCD_DB' },
  }),
  'debug outputs of any type': edit(
    EXAMPLE,
    withPorts('DBG : out unsigned(2 downto 0); N : out integer; LCD_RD_N, BUSY : out std_logic;'),
    adding('', "DBG <= QDAT; N <= state_t'pos(STATE); LCD_RD_N <= '1';"),
  ),
  'a further input with a default': edit(
    EXAMPLE,
    withPorts("ENABLE : in std_logic := '1';"),
    ["if LCD_Init_Done = '0'", "if (LCD_Init_Done and ENABLE) = '0'"],
    ['process (STATE,', 'process (STATE, ENABLE,'],
  ),
  'integer ports': edit(
    ONE_PROCESS,
    ['IN UNSIGNED (7 DOWNTO 0)', 'IN INTEGER RANGE 0 TO 255'],
    ['IN UNSIGNED (8 DOWNTO 0)', 'IN NATURAL RANGE 0 TO 511'],
    ['IN UNSIGNED (16 DOWNTO 0)', 'IN NATURAL'],
    [/TO_INTEGER\((\w+)\)/g, '$1'],
  ),
  'an inout bus': edit(EXAMPLE, ['LCD_DATA      : out', 'LCD_DATA : inout']),
  'delays on the outputs': edit(EXAMPLE, ['LCD_RS <= RS;', 'LCD_RS <= RS after 2 ns;']),
  'reports of its own': edit(EXAMPLE, [
    'STATE <= NEXT_STATE;',
    `STATE <= NEXT_STATE; report "in " & state_t'image(STATE);
     std.textio.write(std.textio.output, "1 0 1" & LF);`,
  ]),
  'CRLF line ends': crlf(LAB),
  'mixed line ends': mixedEnds(PARTS),
  'UTF-8 comments': commented(LAB, '--'),
  'UTF-8 comments after a byte-order mark': withBom(commented(MODERN, '--')),
  'Windows-1252 comments': windows1252(commented(LAB, '--')),
};

const VERILOG = {
  'SystemVerilog with ANSI ports and parameters': ANSI,
  'SystemVerilog in a .v file': { 'lcd ctrl ñ.v': ANSI['ansi.sv'] },
  'Verilog-95 ports, a macro and a sub-module': CLASSIC,
  'the same files backwards': reversed(CLASSIC),
  'names that SystemVerilog reserves': rename(CLASSIC, { step: 'byte', last: 'final' }),
  'an included file': {
    ...edit(CLASSIC, ['`define WORD 15:0', '`include "widths.vh"']),
    'widths.vh': '`define WORD 15:0\n',
  },
  'a testbench among the files, with a module that is in none': {
    'tb.v': `module tb; reg clk = 0; always #10 clk = !clk;
      lcd_ctrl dut (.clk(clk)); LT24Setup setup (clk); initial #100 $finish; endmodule\n`,
    ...ANSI,
  },
  'delays and displays of its own': edit(CLASSIC, [
    'else hot <= {',
    'else if (hot[2]) begin hot <= #1 8; $display("sent %h", lt24_d); end else hot <= #1 {',
  ]),
  'debug outputs': edit(
    ANSI,
    ['lcd_wr_n, lcd_rs,', 'lcd_wr_n, lcd_rs, output wire [2:0] debug,'],
    ['  assign lcd_rs', '  assign debug = word;\n  assign lcd_rs'],
  ),
  'an rst_n that is active high': edit(
    ANSI,
    ['negedge rst_n', 'posedge rst_n'],
    ['!rst_n', 'rst_n'],
  ),
  'CRLF, UTF-8, a byte-order mark and pasted no-break spaces': withBom(
    crlf(commented(edit(ANSI, ['  ', ' \u00a0']), '//')),
  ),
  'mixed line ends and Windows-1252': windows1252(mixedEnds(commented(CLASSIC, '//'))),
};

for (const [tool, title, designs] of [
  ['ghdl', 'VHDL', VHDL],
  ['iverilog', 'Verilog', VERILOG],
]) {
  describeWith([tool], `${title} loads with no flags and no false warning`, () => {
    test.each(Object.keys(designs))('%s', async (name) => {
      const design = await load(designs[name]);
      expectToDraw(design);
      const misnamed = /(RESET_L|rst_n) that is|state alone, active high/.test(name);
      expect(design.warnings.map(({ rule }) => rule)).toEqual(
        misnamed ? ['hdl/reset-polarity'] : [],
      );
    });
  });
}

describeWith(['ghdl'], 'what was decided', () => {
  test('names the entity, the ports that are spelt differently, and the polarity', async () => {
    const said = (await load(ONE_PROCESS)).decisions.join('\n');
    for (const part of [/LCD_Control/i, /NUMPIX/i, /lt24_d/, /active high/]) {
      expect(said).toMatch(part);
    }
  });

  test('a bus with an unknown name is taken by its width, and a wrong width is pointed out', async () => {
    const files = edit(rename(EXAMPLE, { RGB: 'tono' }), ['(16 downto 0)', '(17 downto 0)']);
    const design = await load(files);
    expect(design.decisions.join('\n')).toMatch(/RGB=tono.*NUM_PIX has 18 bits.*17/s);
    expectToDraw(design);
  });

  test('of two architectures, the last is taken and named', async () => {
    const design = await load(
      edit(EXAMPLE, [
        'architecture rtl',
        'architecture draft of LCD_CTRL is begin end;\narchitecture rtl',
      ]),
    );
    expect(design.decisions[0]).toContain('the last of its architectures draft, rtl');
    expectToDraw(design);
  });

  test('the polarity comes from trying it, not from the name', async () => {
    const design = await load(VHDL['a RESET_L that is active high']);
    expect(design.decisions.join('\n')).toContain('active high');
  });
});

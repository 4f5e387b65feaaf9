import { expect, onTestFinished, test } from 'vitest';
import { lcdCtrl, loadHdl, simulate, toVerilog, toVhdl } from '../../../sim/index.js';
import { workspace } from '../../support/command.js';
import { describeWith } from '../../support/tools.js';

const BUS = ['LCD_CS_N', 'LCD_WR_N', 'LCD_RS', 'LCD_DATA'];
const OUTPUTS = [...BUS, 'DONE_CURSOR', 'DONE_COLOUR'];
const INPUTS = ['CLK', 'RESET_L', ...lcdCtrl.inputs.map(({ name }) => name)];
const widthOf = (name) => lcdCtrl.signals.find((signal) => signal.name === name)?.width ?? 1;

/** The exported design, with the outputs in `late` passed through a register on the falling edge. */
function verilog(late, extra = '') {
  const declare = (mode, name) => `${mode} [${widthOf(name) - 1}:0] ${name}`;
  const ports = [
    ...INPUTS.map((name) => declare('input', name)),
    ...OUTPUTS.map((name) => declare('output reg', name)),
  ];
  const passes = OUTPUTS.map(
    (name) =>
      `${declare('wire', name)}_; always @${late.includes(name) ? '(negedge CLK)' : '*'} ${name} <= ${name}_;`,
  );
  const wiring = [
    ...INPUTS.map((name) => `.${name}(${name})`),
    ...OUTPUTS.map((name) => `.${name}(${name}_)`),
  ];
  return `${toVerilog(lcdCtrl)}\nmodule top(${ports});\n${passes.join('\n')}\nlcd_ctrl core(${wiring});\n${extra}\nendmodule\n`;
}

function vhdl(late, extra = '') {
  const type = (name) =>
    widthOf(name) === 1 ? 'std_logic' : `std_logic_vector(${widthOf(name) - 1} downto 0)`;
  const ports = [
    ...INPUTS.map((name) => `${name} : in ${type(name)}`),
    ...OUTPUTS.map((name) => `${name} : out ${type(name)}`),
  ];
  const wiring = [
    ...INPUTS.map((name) => `${name} => ${name}`),
    ...OUTPUTS.map((name) => `${name} => own_${name}`),
  ];
  return `${toVhdl(lcdCtrl)}
library ieee; use ieee.std_logic_1164.all;
entity top is port (${ports.join('; ')}); end;
architecture a of top is ${OUTPUTS.map((name) => `signal own_${name} : ${type(name)};`).join(' ')}
begin
core : entity work.lcd_ctrl port map (${wiring});
${OUTPUTS.map((name) => `${name} <= own_${name}${late.includes(name) ? ' when falling_edge(CLK)' : ''};`).join('\n')}
${extra}
end;\n`;
}

const LANGUAGES = [
  ['ghdl', 'top.vhd', vhdl, `assert own_DONE_COLOUR /= '1' report "boom" severity error;`],
  ['iverilog', 'top.v', verilog, 'always @(posedge DONE_COLOUR) $error("boom");'],
];

for (const [tool, file, source, assertion] of LANGUAGES) {
  async function findingsOf(...changes) {
    const design = await loadHdl(workspace({ [file]: source(...changes) }).path(file));
    onTestFinished(() => design.close());
    return simulate('cursor 9 300\ndraw red 2', { design }).findings;
  }

  describeWith([tool], `what lies between the rising edges, in ${file}`, () => {
    test.each([
      [[], []],
      [BUS, []],
      [['LCD_RS'], ['contract/bus-stable']],
      [['LCD_DATA'], ['contract/bus-stable']],
      [['LCD_CS_N', 'LCD_WR_N'], ['contract/bus-stable']],
      [['LCD_CS_N'], ['contract/strobe-shape']],
    ])('%j on the falling edge gives %j', async (late, rules) => {
      expect((await findingsOf(late)).map(({ rule }) => rule)).toEqual(rules);
    });

    test('a failed assertion is quoted', async () => {
      expect(await findingsOf([], assertion)).toMatchObject([
        {
          rule: 'hdl/assertion',
          severity: 'warning',
          message: expect.stringMatching(/top\.v.*boom/),
        },
      ]);
    });
  });
}

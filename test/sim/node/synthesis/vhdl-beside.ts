import fc from 'fast-check';
import { toModule } from '../../../../rtl/import/index.js';
import { Workspace } from '../../../../sim/node/simulators/workspace.js';
import { synthesiseVhdlSources } from '../../../../sim/node/synthesis/vhdl.js';
import { underEngine } from '../../../rtl/import/verilog.js';

const BYTE = 'unsigned(7 downto 0)';
const use = (numbers) => `library ieee; use ieee.std_logic_1164.all; use ieee.${numbers}.all;`;
const byte = fc.nat(255);
const ROWS = fc
  .sample(fc.tuple(byte, byte), { numRuns: 100, seed: 1, unbiased: true })
  .map(([A, B], at) => ({ Rst: Number(at % 23 === 0), A, B }));

/** An entity with the inputs Clk, Rst, A and B. Its declarations are on line 2. */
export const entity = (declarations, body, outputs = ['Y'], numbers = 'numeric_std') =>
  `${use(numbers)} entity Dut is port (Clk, Rst : in std_logic; A, B : in ${BYTE}; ${outputs} : out ${BYTE}); end;
architecture r of Dut is ${declarations} begin
${body} end;`;

export const imported = (text, reset?) =>
  toModule(synthesiseVhdlSources([{ file: 'dut.vhd', text }], { top: 'dut' }), {
    clock: 'Clk',
    reset,
  });

/** Each output's values just before the rising edges: as imported, and as GHDL simulates them. */
export function besideGhdl(text) {
  const { module } = imported(text);
  const names = module.outputs.map(({ name }) => name);
  const binary = (value) => `"${value.toString(2).padStart(8, '0')}"`;
  const bench = `${use(text.includes('std_logic_arith') ? 'std_logic_arith' : 'numeric_std')} use std.textio.all;
    entity bench is end; architecture a of bench is
    signal clk : std_logic := 'H'; signal rst : std_logic := '1'; signal a, b, ${names} : ${BYTE} := x"00";
    begin dut : entity work.dut port map (clk, rst, a, b, ${names});
    process variable l : line; procedure cycle(r : std_logic; i, j : ${BYTE}) is begin
      rst <= r; a <= i; b <= j; wait for 1 ns; clk <= '0'; wait for 1 ns;
      ${names.map((name) => `write(l, to_bitvector(std_logic_vector(${name}))); write(l, ' ');`).join('')}
      writeline(output, l); clk <= '1'; wait for 1 ns; end;
    begin ${ROWS.map(({ Rst, A, B }) => `cycle('${Rst}', ${binary(A)}, ${binary(B)});`).join('\n')}
    wait; end process; end;`;
  const workspace = new Workspace();
  const file = workspace.write('all.vhd', `${text}\n${bench}`);
  const { stdout } = workspace.run('ghdl', [
    '-c',
    '-fsynopsys',
    '-fexplicit',
    '-frelaxed',
    file,
    '-r',
    'bench',
  ]);
  workspace.remove();
  const simulated = (stdout.match(/^(?:[01]{8} )+$/gm) ?? []).map((line) =>
    line
      .trim()
      .split(' ')
      .map((word) => parseInt(word, 2)),
  );
  const byName = (rows) =>
    Object.fromEntries(names.map((name, at) => [name, rows.map((row) => row[at]).join()]));
  return { got: byName(underEngine(module, ROWS)), expected: byName(simulated) };
}

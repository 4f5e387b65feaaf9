import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Names, VHDL_SPELLING } from '../../../../rtl/export/names.js';
import { toVhdl } from '../../../../rtl/export/vhdl.js';
import { Workspace } from '../../../../sim/node/simulators/workspace.js';
import { synthesiseVhdlSources } from '../../../../sim/node/synthesis/vhdl.js';
import { RECORDINGS } from '../../../rtl/export/trials.js';
import { describeWith } from '../../../support/tools.js';
import { runCells } from './vhdl-cells.js';

const file = 'my lab/diseño.vhd';
const USE = 'library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;';
const synthesise = (text, top = 'dut') => synthesiseVhdlSources([{ file, text }], { top });
/** The declarations are on line 2, and the body starts on line 3. */
const design = (declarations, body, before = '') =>
  `${before} ${USE} entity Dut is port (Clk : in std_logic; A, B : in unsigned(7 downto 0); Y : out unsigned(7 downto 0)); end;
  architecture rtl of Dut is ${declarations} begin
  ${body} end;`;
const clocked = (body, variables = '') =>
  `process (Clk) ${variables} begin if rising_edge(Clk) then ${body} end if; end process;`;
const [I, J] = ['to_integer(A(2 downto 0))', 'to_integer(B(2 downto 0))'];
const TABLE = 'type table is array (0 to 7) of unsigned(7 downto 0);';
const R = 'signal R : unsigned(7 downto 0) := x"5A";';

const DESIGNS = {
  'signed arithmetic': design(
    'signal p, q : signed(7 downto 0) := x"01";',
    `p <= signed(A); q <= signed(B(7 downto 1) & '1');
    Y <= unsigned((p mod q) + (p rem q) + (p / q) + abs p + resize(p * q, 8)) when p < q else A nand B;`,
  ),
  'shifts and rotates': design(
    '',
    `Y <= unsigned(shift_right(signed(A), ${J})) + shift_left(A, ${J}) + rotate_left(A, ${J}) + (A ror 3);`,
  ),
  'dynamic extract and insert': design(R, `${clocked(`R(${I}) <= B(${I});`)} Y <= R;`),
  'a RAM and a ROM': design(
    `${TABLE} ${R} signal ram : table := (x"11", others => x"22"); constant ROM : table := (x"01", x"80", x"33", others => x"C4");`,
    `${clocked(`if A(7) = '1' then ram(${I}) <= B; end if; R <= ram(${J});`)} Y <= R when B(7) = '1' and A(6) = '1' else ROM(${I}) xor ram(${I});`,
  ),
  'a RAM in a variable, written first': design(
    `${TABLE} signal R : unsigned(7 downto 0);`,
    `${clocked(`if A(7) = '1' then ram(${I}) := B; end if; R <= ram(${J});`, 'variable ram : table := (others => x"5A");')} Y <= R;`,
  ),
  'records, wide values and integers': design(
    `type pair is record n : integer range -8 to 7; w : unsigned(39 downto 0); end record; signal s : pair := (-3, x"F234567891");
    attribute keep : boolean; attribute keep of s : signal is true;`,
    `${clocked('s.n <= to_integer(signed(A(3 downto 0))); s.w <= (s.w rol 7) + B; assert A /= 3 report "ñ" severity note;')}
    Y <= s.w(39 downto 32) + unsigned(to_signed(s.n * 3, 8));`,
  ),
  'components and generics': design(
    'component Step generic (N : natural); port (I : in unsigned(7 downto 0); O : out unsigned(7 downto 0)); end component; signal m : unsigned(7 downto 0);',
    'First : Step generic map (3) port map (A, m); g : for k in 1 to 1 generate Second : Step generic map (k) port map (m, Y); end generate;',
    `${USE} entity Step is generic (N : natural); port (I : in unsigned(7 downto 0); O : out unsigned(7 downto 0)); end; architecture r of Step is begin O <= I + N; end;`,
  ),
  'an idle others, and a name that VHDL-2008 reserves': design(
    'type t is (Idle, Run, Stop); signal State, force : t;',
    `process (State, A) begin case State is
      when Idle => force <= Run;
      when Run => if A(0) = '1' then force <= Stop;
        else force <= Run; end if;
      when Stop => force <= Idle;
      when others => null; end case; end process;
    ${clocked('State <= force;')} Y <= A when State = Run else B;`,
  ),
};

function simulate(text, rows) {
  const workspace = new Workspace();
  const bench = `${USE} use std.textio.all; entity bench is end; architecture a of bench is
    signal clk : std_logic := '0'; signal i : unsigned(15 downto 0) := x"0101"; signal y : unsigned(7 downto 0);
    begin dut : entity work.dut port map (clk, i(15 downto 8), i(7 downto 0), y);
    process variable l : line; begin ${rows.map((row) => `i <= "${row}"; wait for 1 ns; write(l, to_bitvector(std_logic_vector(y))); writeline(output, l); clk <= '1'; wait for 1 ns; clk <= '0'; wait for 1 ns;`).join('\n')}
    wait; end process; end;`;
  const name = workspace.write('all.vhd', `${text}\n${bench}`);
  const { stdout } = workspace.run('ghdl', ['-c', name, '-r', 'bench']);
  workspace.remove();
  return stdout.match(/^[01]{8}$/gm);
}

describeWith(['ghdl'], 'importing VHDL', () => {
  const rows = fc.sample(fc.stringMatching(/^[01]{16}$/), { numRuns: 80, seed: 1, unbiased: true });
  test.each(Object.entries(DESIGNS))('%s: as GHDL simulates it', (_, text) => {
    expect(runCells(synthesise(text), rows)).toEqual(simulate(text, rows));
  });

  test.each(RECORDINGS.slice(0, 12))('an exported netlist behaves alike: %#', (recording) => {
    const { design, inputs, outputs } = recording;
    const imported = synthesise(toVhdl(design), new Names(design, VHDL_SPELLING).unit);
    expect(runCells(imported, inputs.slice(0, 60))).toEqual(outputs.slice(0, 60));
  });

  test('keeps names, literals and the line of each transition', () => {
    const { nets, cells } = synthesise(Object.values(DESIGNS).at(-1));
    const state = nets.find(({ path }) => path.join() === 'State');
    expect([...state.labels.values()]).toEqual(['Idle', 'Run', 'Stop']);
    expect(state).toMatchObject({ initial: '00', source: { file, line: 2 } });
    const arms = cells.map(({ arms }) => arms?.map((arm) => arm?.line));
    expect(arms).toContainEqual([undefined, 4, undefined, 7]);
    expect(arms).toContainEqual([6, 5]);
    const { instances } = synthesise(DESIGNS['components and generics']);
    expect(instances[0]).toMatchObject({ path: ['First'], unit: 'Step' });
  });

  test('names state constants', () => {
    const { nets } = synthesise(
      design(
        `${R} constant Go : unsigned(7 downto 0) := x"5A"; constant Halt : unsigned(7 downto 0) := "00000100";`,
        `${clocked('case R is when Go => R <= Halt; when Halt => R <= A; when others => R <= Go; end case;')} Y <= R;`,
      ),
    );
    const { labels } = nets.find(({ path }) => path.join() === 'R');
    expect(Object.fromEntries(labels)).toEqual({ 0x5a: 'Go', 4: 'Halt' });
  });

  const S = 'signal S : unsigned(7 downto 0);';
  const process = (body) => `process (A, B, S) begin ${body} end process; Y <= S;`;
  test.each([
    ['latch', S, process("if A(0) = '1' then S <= B; end if;")],
    [
      'latch',
      S,
      process("S(7 downto 1) <= A(7 downto 1); if A(0) = '1' then S(0) <= B(0); end if;"),
    ],
    ['latch', S, "S <= B when A(0) = '1'; Y <= S;"],
    ['latch', S, "S <= B when A(0) = '1' else S; Y <= S;"],
    ['latch', '', "Y <= B when A(0) = '1';"],
    [
      'latch',
      S,
      process(
        'case A(1 downto 0) is when "00" | "01" => S <= B; when "10" => S <= A; when others => null; end case;',
      ),
    ],
    [
      'latch',
      '',
      "process (A, B) variable v : unsigned(7 downto 0); begin if A(0) = '1' then v := B; end if; Y <= v; end process;",
    ],
    ['unsupported', '', 'process begin Y <= A; wait for 1 ns; end process;'],
    [
      'missing',
      'component Gone port (O : out unsigned(7 downto 0)); end component;',
      'u : Gone port map (Y);',
    ],
  ])('refuses, with the line: %s %#', (kind, declarations, body) => {
    expect(() => synthesise(design(declarations, body))).toThrow(
      expect.objectContaining({ kind, source: { file, line: 3 } }),
    );
  });

  test('refuses two drivers', () => {
    expect(() => synthesise(design(S, 'S <= A; S <= B; Y <= S;'))).toThrow(
      expect.objectContaining({ kind: 'drivers' }),
    );
  });
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RANDOM_TYPES, randomProcess } from '../../../support/random-vhdl.js';
import { describeWith } from '../../../support/tools.js';
import { besideGhdl, entity, imported } from './vhdl-beside.js';

const BYTE = 'unsigned(7 downto 0)';
const R = `signal R, S : ${BYTE} := x"5A";`;
const logic = (body, declarations = '') =>
  `process (A, B) ${declarations} begin ${body} end process;`;
const clocked = (body, forced = 'false then null;') =>
  `process (Clk, Rst, A, B) begin if ${forced} elsif rising_edge(Clk) then ${body} end if; end process;`;
const arms = (whole, part) =>
  `case A(1 downto 0) is when "00" => ${whole} when "01" => ${part} when others => null; end case;`;
const RECORD = `type mode is (Idle, Run, Stop); constant W : natural := 4; type row is array (1 to 2) of ${BYTE};
  type regs is record State : mode; n, m : integer range -4 to 3; low : unsigned(W - 1 downto 0); Past : row; end record; signal R : regs;`;

const DESIGNS = {
  'comparisons with integers that do not fit': entity(
    'constant BIG : natural := 300;',
    [
      'A < 256',
      'BIG > A + B',
      'A(1 downto 0) = 5',
      'A >= to_integer(B) * 2',
      'signed(A) < 128',
      '-200 >= signed(B)',
      'signed(A(2 downto 0)) /= to_integer(signed(B))',
      '(BIG - 44) * 2 > A and unsigned\'(x"01") < BIG',
    ]
      .map((test, at) => `Y(${at}) <= '1' when ${test} else '0';`)
      .join(' '),
  ),
  'a constant in one arm, a bit in another': entity(
    '',
    logic(`Y <= x"01"; ${arms('Y <= x"2A";', 'Y(0) <= B(0);')}`),
  ),
  'the same after tabs, comments and labels': entity(
    '',
    logic(
      `-- begin;\n\tone :\tv := x"01"; ${arms('v := x"2A" -- ;\n;', '\ttwo : v(0) := B(0);')} Y <= v;`,
      `variable v : ${BYTE};`,
    ),
  ),
  'the same through an alias': entity(
    `${R} alias low : unsigned(2 downto 0) is R(2 downto 0);`,
    `${logic(`R <= x"01"; ${arms('R <= x"2A";', 'low <= B(2 downto 0);')}`)} Y <= R;`,
  ),
  'the same through a procedure': entity(
    `procedure put(signal o : out ${BYTE}; i : std_logic) is begin o(0) <= i; end;`,
    logic(`Y <= x"01"; ${arms('Y <= x"2A";', 'put(Y, B(0));')}`),
  ),
  'bits that only the reset assigns': entity(
    `signal R : ${BYTE};`,
    `${clocked('R(2 downto 0) <= A(2 downto 0);', `Rst = '1' then R <= x"B1";`)} Y <= R;`,
  ),
  'bits that nothing assigns': entity(R, `${clocked('R(3 downto 2) <= A(1 downto 0);')} Y <= R;`),
  'bits that are assigned Z, read as 0': entity(
    R,
    'R(7 downto 4) <= "ZZZZ"; R(3 downto 0) <= A(3 downto 0); Y <= R;',
  ),
  'a wait for a level of the clock': entity(
    R,
    `process begin wait until Clk = '1'; if A(0) = '1' then R <= R + B; end if; end process; Y <= R;`,
  ),
  'a falling edge': entity(
    R,
    `R <= A + S when falling_edge(Clk); S <= R xor B when rising_edge(Clk); Y <= R + S;`,
  ),
  'an asynchronous load': entity(R, `${clocked('R <= R + A;', "Rst = '1' then R <= B;")} Y <= R;`),
  'an asynchronous set and clear': entity(
    R,
    `${clocked('R <= R + B;', `Rst = '1' then R <= x"00"; elsif A(2 downto 0) = 0 then R <= x"FF";`)} Y <= R;`,
  ),
  'an output that floats, read as 0': entity('', "Y <= B when A(0) = '1' else (others => 'Z');"),
  'a constant in a slice of the whole range': entity(
    'function high return natural is begin return 7; end;',
    logic(`Y(high downto 0) <= x"01"; ${arms('Y(7 downto 0) <= x"2A";', 'Y(0) <= B(0);')}`),
  ),
  std_logic_arith: entity(
    '',
    `Y <= A + conv_unsigned(conv_integer(B(3 downto 0)), 8) when signed(A) < signed(B)
    else unsigned(sxt(std_logic_vector(B(4 downto 0)), 8)) - 3;`,
    ['Y'],
    'std_logic_arith',
  ),
  'ROMs in both directions': entity(
    `${R} type up is array (2 to 5) of ${BYTE}; type down is array (3 downto 0) of ${BYTE};
    constant U : up := (x"01", x"80", x"33", x"C4"); constant D : down := (x"17", x"2A", x"F0", x"09");`,
    'R <= D(to_integer(B(1 downto 0))) when rising_edge(Clk); Y <= R + U(2 + to_integer(A(1 downto 0)));',
  ),
  'a record of registers': entity(
    RECORD,
    `${clocked('R.State <= Run; R.n <= R.m; R.m <= to_integer(signed(B(2 downto 0))); R.low <= A(3 downto 0); R.Past <= (B, R.Past(1));', `Rst = '1' then R <= (Stop, -1, 2, x"3", (x"12", x"34"));`)}
    Y <= R.Past(2) + R.low when R.State = Run and R.n < 0 else R.Past(1);`,
  ),
};

describeWith(['ghdl'], 'VHDL as a module', () => {
  test.each(Object.entries(DESIGNS))('%s: as GHDL simulates it', (_, text) => {
    const { got, expected } = besideGhdl(text);
    expect(got).toEqual(expected);
  });

  test.each([0, 1, 2])('random processes, as GHDL simulates them: %i', (batch) => {
    const seeds = fc
      .sample(fc.nat(), { numRuns: 45, unbiased: true })
      .slice(batch * 15, batch * 15 + 15);
    const outputs = seeds.map((_, at) => `Y${at}`);
    const blocks = seeds.map((seed, at) => randomProcess(seed, outputs[at]));
    const part = (at) => blocks.map((block) => block[at]).join('\n');
    const { got, expected } = besideGhdl(entity(RANDOM_TYPES + part(0), part(1), outputs));
    outputs.forEach((name, at) =>
      expect.soft(got[name], blocks[at].join('\n')).toBe(expected[name]),
    );
  });

  test('each field of a record is a register, with its own spelling and labels', () => {
    const { statements } = imported(DESIGNS['a record of registers'], {
      port: 'Rst',
      active: 1,
    }).module;
    const registers = statements.filter(({ kind }) => kind === 'register');
    expect(registers.map(({ target }) => `${target.path}:${target.width}`).sort()).toEqual([
      'R.Past[1]:8',
      'R.Past[2]:8',
      'R.State:2',
      'R.low:4',
      'R.m:3',
      'R.n:3',
    ]);
    const state = registers.find(({ target }) => target.name === 'R_State').target;
    expect(Object.values(state.labels)).toEqual(['Idle', 'Run', 'Stop']);
  });

  test('a register that only its reset assigns is never silently 0', () => {
    const text = entity(R, `${clocked('S <= A;', `Rst = '1' then R <= x"16";`)} Y <= R;`);
    const { got, expected } = besideGhdl(text);
    expect(got.Y === expected.Y || imported(text).assumptions.length > 0).toBe(true);
  });

  test('a wait on two signals is refused as no clock edge', () => {
    const text = entity(
      '',
      "process begin wait until Clk = '1' and A(0) = '1'; Y <= B; end process;",
    );
    expect(() => imported(text)).toThrow(
      expect.objectContaining({ kind: 'clock', source: { file: 'dut.vhd', line: 3 } }),
    );
  });
});

describeWith(['ghdl'], 'std_logic_unsigned', () => {
  const comparing = (limit) =>
    entity(
      '',
      `Y <= A when std_logic_vector(A) = ${limit} else B;`,
      ['Y'],
      'std_logic_arith',
    ).replace('entity', 'use ieee.std_logic_unsigned.all; entity');

  test('an integer that does not fit the vector is refused', () => {
    expect(() => imported(comparing(256))).toThrow(/8 bits is compared with 256/);
    expect(() => imported(comparing(255))).not.toThrow();
  });
});

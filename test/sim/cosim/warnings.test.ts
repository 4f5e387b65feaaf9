import { expect, test } from 'vitest';
import { describeWith } from '../../support/tools.js';
import { adding, edit, EXAMPLE, lineOf, load, PARTS } from './sources.js';

/** The example with further logic, which reaches outputs so that synthesis keeps it. */
function withLogic(logic) {
  const names = Object.keys(logic);
  return edit(
    EXAMPLE,
    ['  port (', `  port (DEBUG : out std_logic_vector(0 to ${names.length});`],
    adding(
      `signal ${names.join(', ')} : std_logic;`,
      `${Object.values(logic).join('\n')}\nDEBUG <= RS & ${names.join(' & ')};`,
    ),
  );
}

const onState = (choices) =>
  `process (STATE, RS) begin case STATE is ${choices} end case; end process;`;
const onWord = (choices) =>
  `process (QDAT, RS) begin case QDAT is ${choices} end case; end process;`;
const LATER_STATES = Array.from({ length: 14 }, (_, at) => `E${at + 1}`).join(' | ');

const LATCHES = {
  no_else: "no_else <= RS when ENDPIX = '1';",
  one_branch: onState(
    "when E0 => one_branch <= RS; when E1 => null; when others => one_branch <= '0';",
  ),
  nested_if: onState(
    "when E0 => if RS = '1' then nested_if <= '1'; end if; when others => nested_if <= '0';",
  ),
  other_states: onState(
    "when E0 => other_states <= RS; when E1 => other_states <= '0'; when others => null;",
  ),
  other_words: onWord(
    `when "000" => other_words <= RS; when "001" => other_words <= '0'; when others => null;`,
  ),
};
const NO_LATCHES = {
  all_states: onState(
    `when E0 => all_states <= RS; when ${LATER_STATES} => all_states <= '0'; when others => null;`,
  ),
  all_words: onWord(`when "000" | "001" | "010" | "011" => all_words <= RS;
    when "100" | "101" | "110" | "111" => all_words <= '0'; when others => null;`),
  by_default:
    "process (RS) begin by_default <= '0'; if RS = '1' then by_default <= '1'; end if; end process;",
  waits:
    "process begin wait until CLK = '1'; if RS = '1' then waits <= not waits; end if; end process;",
  enabled:
    "process (CLK) begin if CLK'event and CLK = '1' and RS = '1' then enabled <= ENDPIX; end if; end process;",
  never_assigned: '',
};

describeWith(['ghdl'], 'hdl/latch', () => {
  test('every latch is named, and nothing that only looks like one', async () => {
    const { warnings } = await load(withLogic({ ...LATCHES, ...NO_LATCHES }));
    expect(warnings).toMatchObject([{ rule: 'hdl/latch', severity: 'warning', count: 5 }]);
    const named = [...warnings[0].message.matchAll(/lcd_ctrl\.vhd:\d+: (\w+)/g)];
    expect(named.map(([, name]) => name).sort()).toEqual(Object.keys(LATCHES).sort());
  });

  test.each([
    [
      'an output of a sub-entity',
      PARTS,
      ["dec_pix <= '0'; ", ''],
      /control\.vhd:\d+: (\w+\.)*dec_pix/,
    ],
    ['the next state', EXAMPLE, ['else NEXT_STATE <= E0;', ''], /lcd_ctrl\.vhd:\d+: NEXT_STATE/],
    ['an output', EXAMPLE, ['<= RS;', '<= RS when STATE = E2;'], /lcd_ctrl\.vhd:\d+: LCD_RS/],
  ])('on %s', async (_, files, change, place) => {
    const { warnings } = await load(edit(files, change));
    expect(warnings).toMatchObject([
      { rule: 'hdl/latch', count: 1, message: expect.stringMatching(place) },
    ]);
  });
});

describeWith(['ghdl'], 'hdl/sensitivity', () => {
  test.each([
    ['qdat', ['QDAT, ENDPIX)', 'ENDPIX)'], 'transitions :'],
    ['reset_l', ['registers : process (CLK, RESET_L)', 'registers : process (CLK)'], 'registers :'],
  ])('names %s and the line of its process', async (signal, change, label) => {
    const { warnings } = await load(edit(EXAMPLE, change));
    const line = lineOf(EXAMPLE['lcd_ctrl.vhd'], label);
    expect(warnings).toMatchObject([{ rule: 'hdl/sensitivity', severity: 'warning', count: 1 }]);
    expect(warnings[0].message).toContain(`lcd_ctrl.vhd:${line}: this process reads ${signal},`);
  });
});

import { expect, test } from 'vitest';
import { verify } from '../../../sim/node/verify/verify.js';
import { simulate } from '../../../sim/run/simulate.js';
import { isHdl } from '../../../sim/run/design.js';
import { ROOT, workspace } from '../../support/command.js';
import { CORPUS, textsOf } from '../../support/corpus/index.js';
import { describeWith } from '../../support/tools.js';
import { adding, edit, EXAMPLE, load, rulesOf, SCRIPT } from '../cosim/sources.js';

const QUICK = { seed: 1, runs: 5, cycleBudget: 0 };
const verified = async (files) => verify(await load(files), QUICK);
const reasons = ({ proofs }) => proofs.map(({ reason }) => reason).join();
const RS = 'LCD_RS <= RS;';
const ONLY_SIMULATED = (text) => `\n-- pragma translate_off\n${text}\n-- pragma translate_on\n`;
/** LCD_RS, but inverted by the lines given. */
const flipping = (lines) =>
  edit(EXAMPLE, [RS, `process (RS, STATE, XCOL, YROW) begin ${RS} ${lines} end process;`]);

describeWith(['ghdl'], 'a netlist that is not what the simulator runs', () => {
  test('a difference that breaks no rule is still never proved', async () => {
    const result = await verified(
      flipping(ONLY_SIMULATED('if STATE = E0 then LCD_RS <= not RS; end if;')),
    );
    expect(result).toMatchObject({ verdict: 'tested', crossCheck: { agrees: false } });
    expect(rulesOf(result.findings)).toEqual(['hdl/differs']);
    expect(result.findings[0].message).toMatch(
      /LCD_RS = 0 in simulation, but 1 .*code that synthesis skips/,
    );
  });

  test('a fault of the simulation alone fails', async () => {
    const result = await verified(
      flipping(ONLY_SIMULATED('if STATE = E6 then LCD_RS <= not RS; end if;')),
    );
    expect(result.verdict).toBe('failed');
    expect(rulesOf(result.findings)).toContain('hdl/differs');
  });

  test('a fault that a sensitivity list hides from the simulator fails', async () => {
    const rare = `STATE = E7 and XCOL = x"B5" and YROW = "100101101"`;
    const hidden = edit(EXAMPLE, [
      RS,
      `process (RS) begin ${RS} if ${rare} then LCD_RS <= '0'; end if; end process;`,
    ]);
    const { verdict, findings } = await verified(hidden);
    expect([verdict, findings[0].rule]).toEqual(['failed', 'contract/bus-stable']);
    expect(findings[0].message).toMatch(/the simulator does not show it.*lcd_ctrl\.vhd:\d+/);
  });

  test('an X for one pair of operands is found, though the netlist reads it as the right 0', async () => {
    const rare = `STATE = E2 and RS = '0' and XCOL = x"B5" and YROW = "100101101"`;
    const { verdict, findings } = await verified(
      edit(EXAMPLE, [RS, `LCD_RS <= 'X' when ${rare} else RS;`]),
    );
    expect([verdict, findings[0].rule]).toEqual(['failed', 'contract/undefined']);
  });

  test('an X that does no harm is no error, and no proof', async () => {
    const result = await verified(edit(EXAMPLE, [RS, `LCD_RS <= 'X' when STATE = E0 else RS;`]));
    expect([result.verdict, reasons(result)]).toEqual([
      'tested',
      expect.stringMatching(/an X.*lcd_ctrl\.vhd:\d+/),
    ]);
  });
});

describeWith(['ghdl'], 'a fault that is easily lost', () => {
  const RARE = `XCOL = x"B5" and YROW = "100101101"`;
  const RARELY_WRONG = ['RXCOL <= XCOL;', `RXCOL <= XCOL; if ${RARE} then RXCOL <= x"00"; end if;`];
  const failure = async (...edits) => {
    const { verdict, findings } = await verified(edit(EXAMPLE, ...edits));
    expect(verdict).toBe('failed');
    return findings[0];
  };

  test('one that only synthesis makes', async () => {
    const { rule, message } = await failure([
      'RXCOL <= XCOL;',
      `RXCOL <= x"00"; ${ONLY_SIMULATED('RXCOL <= XCOL;')}`,
    ]);
    expect([rule, message]).toEqual(['contract/column', expect.stringMatching(/synthesis skips/)]);
  });

  test('one that needs a value at power-up', async () => {
    const { message } = await failure(
      ['signal RS     :', 'signal RS, FLIP :'],
      [
        RS,
        `LCD_RS <= not RS when FLIP = '1' else RS; FLIP <= '0' when rising_edge(CLK) and STATE = E10;`,
      ],
    );
    expect(message).toMatch(/power-up with FLIP = 1/i);
  });

  test.each([
    ['a harmless X', `LCD_RS <= 'X' when STATE = E0 else RS;`],
    ['a harmless difference', `LCD_RS <= RS ${ONLY_SIMULATED('xor CL_LCD_DATA')};`],
  ])('a rare one beside %s', async (_, line) => {
    expect((await failure(RARELY_WRONG, [RS, line])).rule).toBe('contract/column');
  });

  test('an X that is stored in a draw of 0 pixels is no proof', async () => {
    const stores = `BAD <= 'X' when rising_edge(CLK) and STATE = E14 and unsigned(NUM_PIX) = 0 and RGB = x"5A17";`;
    const result = await verified(
      edit(
        EXAMPLE,
        ['signal RS     :', `signal BAD : std_logic := '0'; signal RS :`],
        [RS, `LCD_RS <= RS xor BAD; ${stores}`],
      ),
    );
    expect(result.verdict).not.toBe('proved');
  });
});

describeWith(['ghdl'], 'the choice of engine', () => {
  const WAITS = edit(EXAMPLE, adding('', 'process begin wait for 1 ms; wait; end process;'));
  const ranUnderSimulator = async (files, engine) =>
    isHdl(simulate(SCRIPT, { design: await load(files, { engine }) }).scenario.design);

  test('the netlist runs, unless the simulator is asked for or shows more', async () => {
    expect(await ranUnderSimulator(EXAMPLE, 'auto')).toBe(false);
    expect(await ranUnderSimulator(EXAMPLE, 'simulator')).toBe(true);
    const undefinedWord = edit(EXAMPLE, [RS, `LCD_RS <= 'X' when STATE = E7 else RS;`]);
    expect(await ranUnderSimulator(undefinedWord, 'auto')).toBe(true);
    expect(await ranUnderSimulator(undefinedWord, 'netlist')).toBe(false);
  });

  test('what has no netlist is tested, with the reason and the line', async () => {
    const design = await load(WAITS);
    expect(design.decisions.at(-1)).toMatch(/no netlist\. .*lcd_ctrl\.vhd:\d+: /);
    expect((await verify(design, QUICK)).verdict).toBe('tested');
    await expect(load(WAITS, { engine: 'netlist' })).rejects.toThrow(
      /lcd_ctrl\.vhd:\d+.*no netlist/,
    );
  });
});

test('Verilog is proved with no simulator installed, and says what was not done', () => {
  const { exec } = workspace(textsOf(CORPUS.find(({ name }) => name === 'localparam.v')));
  const command = [`${ROOT}dist/bin/lcdsim.cjs`, 'verify', 'localparam.v', '--runs', '1'];
  const { status, stdout } = exec(process.execPath, command, { env: { ...process.env, PATH: '' } });
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/NOT compared with a simulator[^]*\nPROVED/),
  ]);
});

describeWith(['iverilog'], 'Verilog that synthesis skips', () => {
  test('is left out under the pragma that yosys does not know', async () => {
    const files = textsOf(CORPUS.find(({ name }) => name === 'localparam.v'));
    const skipped = '// pragma translate_off\n$&\n// pragma translate_on\n';
    const { verdict } = await verified(edit(files, [/^ *assign DONE_CURSOR\b.*/gm, skipped]));
    expect(verdict).toBe('failed');
  });
});

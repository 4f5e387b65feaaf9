import { expect, test } from 'vitest';
import { simulate } from '../../../sim/run/simulate.js';
import { formatSteps } from '../../../sim/script/format.js';
import { testDesign } from '../../../sim/verify/tests/test-design.js';
import { describeWith } from '../../support/tools.js';
import { ANSI, CLASSIC, EXAMPLE, LAB, ONE_PROCESS, PARTS, SCRIPT } from './sources.js';
import { adding, edit, lineOf, load, rulesOf } from './sources.js';

const example = (...edits) => edit(EXAMPLE, ...edits);
const SIGN_EXTENDS = ['x"00" & RXCOL', 'std_logic_vector(resize(signed(RXCOL), 16))'];
const ONE_MORE = ["DEC_PIX <= '1' when STATE = E7", "DEC_PIX <= '1' when STATE = E9"];
/** GOING is set in a pixel and cleared by DONE, and nothing else assigns it. */
const LATCH = adding(
  "signal GOING : std_logic := '0';",
  `process (STATE) begin
     if STATE = E7 then GOING <= '1'; elsif STATE = E10 then GOING <= '0'; end if;
   end process;`,
);
const RESUMES = example(
  LATCH,
  ['        elsif OP_SETCURSOR', "elsif GOING = '1' then NEXT_STATE <= E6;\n elsif OP_SETCURSOR"],
  ['process (STATE, LCD', 'process (GOING, STATE, LCD'],
);
const NEVER_ENDS = edit(
  PARTS,
  ["dec_pix <= '0'; ", ''],
  ['when 0 =>', "when 0 => dec_pix <= '0';"],
);

/** Each has the rules that it breaks by the specification, and some their smallest script. */
const VHDL = {
  'three clocks a word': [
    example(['E2 => NEXT_STATE <= E3', 'E2 => NEXT_STATE <= E4'], ['<= E8;', '<= E9;']),
    ['contract/word-80ns', 'ili9341/twc'],
  ],
  'N + 1 pixels': [example(ONE_MORE), ['contract/pixel-count'], 'draw 0x0000 1'],
  'a sign-extended parameter': [example(SIGN_EXTENDS), ['contract/upper-bits'], 'cursor 128 0'],
  'the wrong bit for the row': [example(['RYROW(8)', 'RYROW(0)']), ['contract/row'], 'cursor 0 1'],
  'the wrong register for the row': [
    edit(PARTS, ['widen(y(7 downto 0))', 'widen(x)']),
    ['contract/row'],
  ],
  'RS changes in the fourth clock': [
    example(["RSDAT <= '1' when", "RSDAT <= '1' when STATE = E4 or"]),
    ['contract/bus-stable'],
  ],
  'a latch on the decrement, so that the draw never ends': [NEVER_ENDS, ['contract/pixel-count']],
  'a latch by which writes resume after a reset': [RESUMES, ['contract/unrequested']],
  'a 16-bit counter': [
    example(['when PIXELS = 0', 'when PIXELS(15 downto 0) = 0']),
    ['contract/pixel-count'],
    'draw 0x0000 65537',
  ],
  'a NUM_PIX of 16 bits': [
    example(['(16 downto 0)', '(15 downto 0)']),
    ['contract/pixel-count'],
    'draw 0x0000 65537',
  ],
  'upper bits that nothing drives': [
    example(['x"00" & RXCOL', '"ZZZZZZZZ" & RXCOL']),
    ['contract/undefined'],
    'cursor 0 0',
  ],
  'two drivers on RS': [example(adding('', "RS <= '1';")), ['contract/undefined']],
  'two independent faults': [
    example(SIGN_EXTENDS, ONE_MORE),
    ['contract/pixel-count', 'contract/upper-bits'],
  ],
  'an integer that overflows': [
    edit(ONE_PROCESS, ['x, y : NATURAL', 'x, y : NATURAL RANGE 0 TO 319']),
    ['hdl/crash'],
    'cursor 0 320',
  ],
  'an overflow and an independent fault': [
    edit(
      ONE_PROCESS,
      ['x, y : NATURAL', 'x, y : NATURAL RANGE 0 TO 319'],
      ['lt24_d <= colour', 'lt24_d <= colour AND X"7FFF"'],
    ),
    ['contract/colour', 'hdl/crash'],
  ],
};

const VERILOG = {
  'N + 1 pixels': [edit(CLASSIC, ['q == 1', 'q == 0']), ['contract/pixel-count'], 'draw 0x0000 1'],
  'a register that is never loaded': [
    edit(CLASSIC, ['x <= XCOL; ', '']),
    ['contract/undefined'],
    'cursor 0 0',
  ],
  'a sign-extended parameter': [
    edit(ANSI, ['lcd_data = x;', 'lcd_data = $signed(x);']),
    ['contract/upper-bits'],
    'cursor 128 0',
  ],
};

for (const [tool, title, designs] of [
  ['ghdl', 'VHDL', VHDL],
  ['iverilog', 'Verilog', VERILOG],
]) {
  describeWith([tool], `a fault in ${title} is reported once, with a case that replays`, () => {
    test.each(Object.keys(designs))('%s', async (name) => {
      const [files, rules, smallest] = designs[name];
      const design = await load(files);
      const { counterexamples } = testDesign(design, { seed: 1, runs: 5, cycleBudget: 0 });
      expect(rulesOf(counterexamples.map(({ finding }) => finding))).toEqual(rules);
      const [{ finding, steps }] = counterexamples;
      if (smallest) expect(formatSteps(steps).trim()).toBe(smallest);
      expect(simulate(formatSteps(steps), { design }).findings).toContainEqual(
        expect.objectContaining({ rule: finding.rule, cycle: finding.cycle }),
      );
    });
  });
}

describeWith(['ghdl'], 'the whole campaign', () => {
  test.each([
    ['slower, and counts up', ONE_PROCESS],
    ['faster, and resets only its state', LAB],
  ])('passes a design that is %s', async (_, files) => {
    const result = testDesign(await load(files), { seed: 1, runs: 20, cycleBudget: 0 });
    expect(result.counterexamples).toEqual([]);
    expect(result.cycles).toBeGreaterThan(4 * (76_800 + 131_071));
  });

  test('keeps to its budget once a design is out of step', async () => {
    const design = await load(example(ONE_MORE, ['else NEXT_STATE <= E0;', '']));
    const { counterexamples, cycles } = testDesign(design, { seed: 1, runs: 5 });
    expect(rulesOf(counterexamples.map(({ finding }) => finding))).toEqual([
      'contract/pixel-count',
      'contract/unrequested',
    ]);
    expect(cycles).toBeLessThan(1_000_000);
  });
});

describeWith(['ghdl'], 'warnings', () => {
  test.each([
    [
      'operands taken in cycle 0',
      example(["if LD_CURSOR = '1' then\n", 'if STATE = E0 then\n']),
      'cursor 1 2 late',
      'contract/operands',
    ],
    [
      'operands never registered',
      example(['RRGB when others', 'RGB when others']),
      'draw 0x1234 2 brief',
      'contract/operands',
    ],
    [
      'data while idle',
      edit(LAB, ["when ep >= pulso else (others => '0');", 'when ep >= pulso else x"FFFF";']),
      `${SCRIPT}wait 2`,
      'contract/idle-data',
    ],
    [
      'a synchronous reset',
      edit(LAB, [
        "if Reset_L = '0' then ep <= espera;",
        "if rising_edge(Clk) and Reset_L = '0' then ep <= espera;",
      ]),
      'cursor 1 2 reset=2',
      'contract/async-reset',
    ],
  ])('%s', async (_, files, script, rule) => {
    const { findings } = simulate(script, { design: await load(files) });
    const ofContract = findings.filter((finding) => finding.rule.startsWith('contract/'));
    expect(ofContract).toMatchObject([{ rule, severity: 'warning' }]);
  });
});

describeWith(['ghdl', 'iverilog'], 'a simulation that cannot go on', () => {
  test('an overflow gives the line of the assignment, and the design runs again', async () => {
    const design = await load(VHDL['an integer that overflows'][0]);
    const { findings, summary } = simulate(`${SCRIPT}cursor 0 320`, { design });
    const line = lineOf(ONE_PROCESS['one-process.vhd'], 'y <= TO_INTEGER');
    const errors = findings.filter(({ severity }) => severity === 'error');
    expect([rulesOf(errors), summary.completed]).toEqual([['hdl/crash'], false]);
    expect(findings[0].message).toContain(`one-process.vhd:${line}`);
    expect(simulate(SCRIPT, { design }).findings).toEqual([]);
  });

  test.each([
    [
      'a process that loops forever',
      example(['when E5 => NEXT', "when E5 => while ENDPIX = '0' loop null; end loop; NEXT"]),
      'hdl/stuck',
    ],
    [
      'a zero-delay loop',
      example(adding('signal RING : boolean;', 'RING <= not RING and STATE = E5;')),
      'hdl/stuck',
    ],
    [
      'a zero-delay loop in Verilog',
      edit(CLASSIC, ['  wire one_left;', 'wire one_left; wire ring = hot[1] === 1 && !ring;']),
      'hdl/stuck',
    ],
    [
      'a failed assertion',
      example(adding('', 'assert STATE /= E5 report "no pixels yet" severity failure;')),
      'hdl/crash',
    ],
    [
      'a design that ends the simulation',
      edit(CLASSIC, ['step <= 6;', 'step <= 6; $finish;']),
      'hdl/crash',
    ],
  ])('%s is an error', async (_, files, rule) => {
    const { findings } = simulate(SCRIPT, { design: await load(files) });
    expect(findings).toMatchObject([{ rule, severity: 'error' }]);
  });
});

import { expect, test } from 'vitest';
import { toVhdl } from '../../../rtl/export/vhdl.js';
import { defineModule, LCD_CTRL_PORTS } from '../../../rtl/index.js';
import { lcdCtrl } from '../../../rtl/lcd-ctrl/lcd-ctrl.js';
import { CONTRACT_RULES } from '../../../sim/contract/rules.js';
import { toTestbench } from '../../../sim/export/testbench.js';
import { workspace } from '../../support/command.js';
import { CORRECT_DESIGNS, FAULTY_DESIGNS, HABITS, HIDING_FAULTS } from '../../support/designs.js';
import { describeWith } from '../../support/tools.js';

const SPECIFIED = toVhdl(lcdCtrl);
const BENCH = toTestbench();
const QUICK = ['-gLONG_DRAW=300'];

function run(design, { bench = BENCH, flags = QUICK, standard = '93', top = 'lcd_ctrl_tb' } = {}) {
  const { exec } = workspace({ 'design.vhd': design, 'tb.vhd': bench });
  const std = `--std=${standard}`;
  const analysis = exec('ghdl', ['-a', std, '-Wunused', 'design.vhd', 'tb.vhd']);
  expect(analysis).toMatchObject({ status: 0, stderr: '' });
  const { status, stdout, stderr } = exec('ghdl', ['-r', std, top, ...flags]);
  const text = stdout + stderr;
  const said = (severity) =>
    [...text.matchAll(new RegExp(`${severity}\\): (\\S+)`, 'g'))].map(([, rule]) => rule);
  const verdicts = text.match(/\b(PASS|FAIL)(?=:)/g);
  return { status, text, verdicts, errors: said('error'), warnings: said('warning') };
}

function edited(text, from, to) {
  expect(text.replace(from, to)).not.toBe(text);
  return text.replace(from, to);
}

const CLEAN = { status: 0, verdicts: ['PASS'], errors: [], warnings: [] };
const FAILED = { status: 1, verdicts: ['FAIL'] };

test("a design without LCD_CTRL's ports is refused", () => {
  const ports = { ...LCD_CTRL_PORTS, inputs: { ...LCD_CTRL_PORTS.inputs, YROW: 8 } };
  const narrow = defineModule('narrow', ports, (m, io) => {
    for (const name of Object.keys(ports.outputs)) m.assign(io[name], 0);
  });
  expect(() => toTestbench(narrow)).toThrow('narrow differs in YROW');
});

describeWith(['ghdl'], 'the exported testbench under GHDL', () => {
  test('the specified design passes, with a full screen', () => {
    const result = run(SPECIFIED, { flags: [] });
    expect(result).toMatchObject(CLEAN);
    expect(Number(/in (\d+) clocks/.exec(result.text)[1])).toBeGreaterThan(307_206);
  });

  test('it is also VHDL-2008, and takes the name of the design', () => {
    const design = { ...lcdCtrl, name: 'mine' };
    const options = { bench: toTestbench(design), standard: '08', top: 'mine_tb' };
    expect(run(toVhdl(design), options)).toMatchObject(CLEAN);
  });

  test.each(Object.keys(CORRECT_DESIGNS))('%s passes', (name) => {
    expect(run(toVhdl(CORRECT_DESIGNS[name]))).toMatchObject(CLEAN);
  });

  const { zeroCountCutsItsWord, ...others } = FAULTY_DESIGNS;
  test.each(Object.entries({ ...others, ...HIDING_FAULTS, ...HABITS }))(
    '%s is reported',
    (_, { design, rules }) => {
      const result = run(toVhdl(design));
      if (CONTRACT_RULES[rules[0]].severity === 'warning') {
        expect(result).toMatchObject({ ...CLEAN, warnings: rules });
        expect(result.text).toContain('with 1 warning(s)');
      } else {
        expect(result).toMatchObject(FAILED);
        expect(rules).toContain(result.errors[0]);
      }
    },
  );

  test('NUM_PIX = 0 is tried only when asked, and after the verdict', () => {
    const flags = [...QUICK, '-gZERO_DRAW=true'];
    expect(run(toVhdl(zeroCountCutsItsWord.design), { flags }).warnings).toContain(
      'contract/zero-count',
    );
    const crashes = edited(
      SPECIFIED,
      /^end architecture;/m,
      `process (CLK)
        variable last : natural;
      begin
        last := to_integer(unsigned(NUM_PIX)) - 1;
      end process;
      $&`,
    );
    expect(run(crashes)).toMatchObject(CLEAN);
    expect(run(crashes, { flags })).toMatchObject({ verdicts: ['PASS'], warnings: ['NUM_PIX'] });
  });

  test('a fault is told with its time, its operation and its value', () => {
    // Four clocks of power-up, then x low in cycle 10, judged 18 ns into that clock.
    expect(run(toVhdl(FAULTY_DESIGNS.signExtendedParameter.design)).text).toContain(
      'contract/upper-bits at 298 ns, in a cursor to XCOL = C8h, YROW = 135h: got FFC8h as the x low word.',
    );
  });

  test('only the full screen shows a fault that lies deep in a draw', () => {
    const design = edited(SPECIFIED, 'when NUMPIX = 0', 'when NUMPIX = 0 or NUMPIX = 76000');
    expect(run(design)).toMatchObject(CLEAN);
    expect(run(design, { flags: [] })).toMatchObject({
      ...FAILED,
      errors: ['contract/pixel-count'],
    });
  });

  test.each([
    ['no output is driven', /^architecture[^]*/m, 'architecture a of lcd_ctrl is begin end;'],
    ['DONE has no default', "DONE_COLOUR <= '0';", ''],
    ['LCD_RS floats', 'LCD_RS <= RS;', "LCD_RS <= 'Z';"],
    ['a word has an X', 'x"002B"', '"X000000000101011"'],
  ])('it fails when %s', (_, from, to) => {
    const result = run(edited(SPECIFIED, from, to));
    expect(result).toMatchObject({ ...FAILED, errors: ['contract/undefined'] });
  });

  test('outputs with delays and weak levels pass', () => {
    const slow = "LCD_RS <= 'H' after 12 ns when RS = '1' else 'L' after 12 ns;";
    expect(run(edited(SPECIFIED, 'LCD_RS <= RS;', slow))).toMatchObject(CLEAN);
  });

  test('it is adapted to other names, types and reset as the manual says', () => {
    const design = [
      [/lcd_ctrl/g, 'lt24_ctrl'],
      [/RESET_L = '0'/g, "reset = '1'"],
      [/RESET_L/g, 'reset'],
      [/NUM_PIX +: in +std_logic_vector/, 'NUM_PIX : in unsigned'],
      [/LCD_DATA +: out std_logic_vector/, 'lt24_d : out unsigned'],
      [/LCD_DATA <= (.*) WORD;/, 'lt24_d <= $1 unsigned(WORD);'],
    ].reduce((text, [from, to]) => edited(text, from, to), SPECIFIED);
    const bench = [
      [/work.lcd_ctrl$/m, 'work.lt24_ctrl'],
      [/RESET_L +=> RESET_L/, 'reset => RESET_H'],
      [/NUM_PIX +=> NUM_PIX/, 'NUM_PIX => unsigned(NUM_PIX)'],
      [/LCD_DATA +=> LCD_DATA/, 'std_logic_vector(lt24_d) => LCD_DATA'],
    ].reduce((text, [from, to]) => edited(text, from, to), BENCH);
    expect(run(design, { bench })).toMatchObject(CLEAN);
  });
});

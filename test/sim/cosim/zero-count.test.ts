import { expect, test } from 'vitest';
import { simulate } from '../../../sim/run/simulate.js';
import { parseScript } from '../../../sim/script/parse.js';
import { expandScript } from '../../../sim/script/expand.js';
import { Campaign } from '../../../sim/verify/tests/campaign.js';
import { describeWith } from '../../support/tools.js';
import { adding, CLASSIC, edit, EXAMPLE, load, rulesOf, SCRIPT } from './sources.js';

const NATURAL = edit(
  EXAMPLE,
  ['PIXELS : unsigned(16 downto 0)', 'PIXELS : natural'],
  ["PIXELS <= (others => '0')", 'PIXELS <= 0'],
  ['<= unsigned(NUM_PIX)', '<= to_integer(unsigned(NUM_PIX))'],
);
const crashing = (condition) =>
  edit(NATURAL, adding('', `assert not (${condition}) severity failure;`));

async function rulesAfter(files, ...scripts) {
  const campaign = new Campaign(await load(files), false, () => undefined);
  for (const script of scripts) campaign.examine([...expandScript(parseScript(script))]);
  return rulesOf(campaign.counterexamples.map(({ finding }) => finding));
}

describeWith(['ghdl', 'iverilog'], 'a crash in a draw of no pixels', () => {
  test.each([
    ['VHDL', NATURAL],
    ['Verilog', edit(CLASSIC, ['step <= 6;', 'step <= 6; if (NUMPIX == 0) $finish;'])],
  ])('is a warning in %s, and the script goes on', async (_, files) => {
    const run = simulate(`draw 1 0\n${SCRIPT}`, { design: await load(files) });
    const ofDesign = run.findings.filter(({ rule }) => !rule.startsWith('trap/'));
    expect(ofDesign).toMatchObject([{ rule: 'hdl/crash-on-zero', severity: 'warning' }]);
    expect([run.summary.completed, run.pixel(202, 309)]).toEqual([true, 0x9e71]);
  });

  test.each([
    ['in a cursor, while NUM_PIX is 0', 'STATE = E11 and unsigned(NUM_PIX) = 0', 'cursor 0 0'],
    ['in the draw after it', 'STATE = E10', 'draw 1 0\ndraw 1 1'],
    ['for a colour, whatever the count', 'STATE = E5 and RRGB = x"1234"', 'draw 0x1234 0'],
    [
      'when NUM_PIX falls to 0 in a draw',
      'STATE = E5 and unsigned(NUM_PIX) = 0',
      'drive 2 OP_DRAWCOLOUR=1 NUM_PIX=1\ndrive 9 NUM_PIX=0',
    ],
  ])('does not excuse one %s', async (_, condition, script) => {
    expect(await rulesAfter(crashing(condition), script)).toContain('hdl/crash');
  });

  test('does not stand for a later crash', async () => {
    const files = crashing('RXCOL = x"07"');
    expect(await rulesAfter(files, 'draw 1 0', 'cursor 7 0')).toEqual([
      'hdl/crash',
      'hdl/crash-on-zero',
    ]);
  });
});

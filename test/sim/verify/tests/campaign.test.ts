import { afterEach, expect, test, vi } from 'vitest';
import { all, not, register } from '../../../../rtl/index.js';
import { testDesign } from '../../../../sim/core.js';
import { Campaign } from '../../../../sim/verify/tests/campaign.js';
import { Examiner } from '../../../../sim/verify/tests/examiner.js';
import { FAULTY_DESIGNS } from '../../../support/designs.js';
import { variant } from '../../../support/designs/variant.js';

const QUICK = { seed: 1, runs: 5, cycleBudget: 0 };
const rulesOf = ({ counterexamples }) => counterexamples.map(({ finding }) => finding.rule).sort();
const campaignOn = (design) => new Campaign(design, false, () => undefined);
const DRAW = { kind: 'draw', colour: 1, count: 2 };

afterEach(() => vi.restoreAllMocks());

test.each([[['LCD_CS_N']], [['LCD_WR_N']], [['LCD_CS_N', 'LCD_WR_N']]])(
  'with %j inverted, that is said, and another fault is found beside it',
  (strobes) => {
    const design = variant((s) => ({
      logic: Object.fromEntries(strobes.map((strobe) => [strobe, s.STROBE])),
      words: { 4: s.RYROW.bit(0).zeroExtend(16) },
    }));
    const result = testDesign(design, QUICK);
    expect(rulesOf(result)).toEqual(['contract/row', 'contract/strobe-polarity']);
    expect(result.counterexamples[0].finding.message).toContain(`got ${strobes.join(' and ')} low`);
  },
);

test('an error fails the design even if every finding is taken for a symptom', () => {
  vi.spyOn(Examiner.prototype, 'isCause').mockReturnValue(false);
  const campaign = campaignOn(FAULTY_DESIGNS.onePixelTooMany.design);
  campaign.examine([DRAW]);
  expect(rulesOf(campaign)).toEqual(['contract/pixel-count']);
});

test('an error that shrinking cannot find again is reported as it was seen', () => {
  const campaign = campaignOn(FAULTY_DESIGNS.onePixelTooMany.design);
  const trial = campaign.try([DRAW]);
  campaign.report({ ...trial, findings: [] }, trial.findings[0]);
  expect(campaign.counterexamples).toMatchObject([{ finding: trial.findings[0], steps: [DRAW] }]);
});

test('an error counts when only a trial on the side comes across it', () => {
  const design = variant((s) => ({ words: { 7: s.RYROW.zeroExtend(16) } }));
  const campaign = campaignOn(design);
  campaign.examiner.try([DRAW]);
  campaign.examine([{ kind: 'cursor', x: 0, y: 0 }]);
  expect(rulesOf(campaign)).toEqual(['contract/colour']);
});

test('a warning about operands does not account for a hang', () => {
  // It sends the RGB of cycle 0, and gives no DONE if that has changed.
  const design = variant((s, m) => ({
    registers: { RRGB: { load: s.LD_DRAW, data: register(m, 'EARLY', { data: s.RGB }) } },
    logic: { DONE_COLOUR: all(s.DRAW_ENDS, s.RRGB.eq(s.RGB)) },
    states: { E10: { next: [{ when: not(s.RRGB.eq(s.RGB)), to: 'E10' }, { to: 'E0' }] } },
  }));
  const campaign = campaignOn(design);
  campaign.examine([{ ...DRAW, late: true }]);
  expect(rulesOf(campaign)).toContain('contract/progress');
});

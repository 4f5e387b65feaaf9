import { expect, test } from 'vitest';
import { withPowerUp } from '../../../../rtl/analysis/power-up.js';
import { defineModule, ifElse, LCD_CTRL_PORTS } from '../../../../rtl/index.js';
import { Origin } from '../../../../rtl/language/design-error.js';
import { Expr } from '../../../../rtl/language/expr.js';
import { lcdCtrl } from '../../../../rtl/lcd-ctrl/lcd-ctrl.js';
import { simulate } from '../../../../sim/run/index.js';
import { prove } from '../../../../sim/verify/proof/prove.js';
import { sharedSolver } from '../../../support/solver.js';

const solver = sharedSolver();

/** LCD_CTRL, with wrong data for as long as word 1 of a memory that nothing writes is 0xA5. */
const keyed = (depth, initial) =>
  defineModule('keyed', LCD_CTRL_PORTS, (m, io) => {
    const { LCD_DATA } = m.instance('inner', lcdCtrl, { ...io, LCD_DATA: undefined });
    const target = m.wire('KEY', 8);
    m.statements.push({
      kind: 'memory',
      target,
      depth,
      initial,
      writes: [],
      scope: [],
      origin: new Origin(),
    });
    const key = new Expr('read', 8, [target, io.LCD_WR_N.or(1)]);
    m.assign(io.LCD_DATA, ifElse(key.eq(0xa5), LCD_DATA.not(), LCD_DATA));
  });

test('a fault that needs one value at power-up is refuted, and replays with that value', async () => {
  const design = keyed(2, 'unknown');
  const { counterexamples, proved } = await prove(design, { solver });
  const [{ steps, powerUp, finding }] = counterexamples;
  expect(powerUp['KEY[1]']).toBe(0xa5);
  expect(finding.message).toContain('KEY[1] = 165');
  expect(proved.has(finding.rule)).toBe(false);
  const rules = (one) => simulate(steps, { design: one }).findings.map(({ rule }) => rule);
  expect(rules(withPowerUp(design, powerUp))).toContain(finding.rule);
  expect(rules(design)).toEqual([]);
});

test('a ROM, and registers that reset gives their values, are no obstacle', async () => {
  const design = keyed(300, [0xa5, 0xa4]);
  for (const one of design.statements) if (one.kind === 'register') one.initial = 'unknown';
  const { proved, counterexamples } = await prove(design, { solver });
  expect(counterexamples).toEqual([]);
  expect([...proved]).toEqual(expect.arrayContaining(['contract/progress']));
});

test('nothing is proved of a design with a large memory', async () => {
  const { proved, obstacle } = await prove(keyed(65, 'unknown'), { solver });
  expect([proved.size, obstacle]).toEqual([0, 'the memory KEY has more than 64 words']);
});

import { describe, expect, onTestFinished, test } from 'vitest';
import { all, defineModule, LCD_CTRL_PORTS, not, otherwise, when } from '../../../rtl/index.js';
import { Harness } from '../../../sim/bench/harness.js';
import { CONTRACT_RULES } from '../../../sim/contract/rules.js';
import { formatSteps, lcdCtrl, simulate, verify } from '../../../sim/index.js';
import { Z3Thread } from '../../../sim/node/z3.js';
import { prove } from '../../../sim/proof/prove.js';
import { search } from '../../../sim/proof/search.js';
import { Solver } from '../../../sim/proof/solver.js';
import { System } from '../../../sim/proof/system.js';
import { CORRECT_DESIGNS, FAULTY_DESIGNS, RARE_FAULTS } from '../../support/designs.js';

const RULES = Object.keys(CONTRACT_RULES);
/** Far more than is needed, so that no test depends on the machine's speed. */
const AMPLE_SECONDS = 170;

function proofOptions() {
  const z3 = new Z3Thread();
  onTestFinished(() => z3.stop());
  const deadlineMs = Date.now() + AMPLE_SECONDS * 1000;
  return { solver: new Solver(z3.until(deadlineMs)), deadlineMs };
}

describe('every rule is proved', () => {
  const { countsUp, hundredClockWords, registeredOutputs } = CORRECT_DESIGNS;
  test.each(Object.entries({ lcdCtrl, countsUp, hundredClockWords, registeredOutputs }))(
    '%s',
    async (_, design) => {
      const { proved, covers, counterexamples } = await prove(design, proofOptions());
      expect([[...proved], counterexamples]).toEqual([RULES, []]);
      expect(covers.filter(({ status }) => status !== 'reached')).toEqual([]);
      expect(covers.length).toBeGreaterThan(2);
    },
  );
});

describe('a fault for one pair of operands is refuted by a case that replays', () => {
  test.each(Object.entries(RARE_FAULTS))('%s', async (_, { design, rules }) => {
    const { proved, counterexamples } = await prove(design, proofOptions());
    expect(counterexamples.map(({ finding }) => finding.rule)).toEqual(
      expect.arrayContaining(rules),
    );
    expect(rules.filter((rule) => proved.has(rule))).toEqual([]);
    for (const { finding, steps } of counterexamples) {
      const { rule, cycle } = finding;
      expect(simulate(formatSteps(steps), { design }).findings).toContainEqual(
        expect.objectContaining({ rule, cycle }),
      );
    }
  });
});

test('a design that only earns a warning has every other rule proved', async () => {
  const [, { design }] = Object.entries(FAULTY_DESIGNS).find(
    ([, { rules }]) => rules.join() === 'contract/operands',
  );
  const { proved, counterexamples } = await prove(design, proofOptions());
  expect([...proved]).toEqual(RULES.filter((rule) => rule !== 'contract/operands'));
  expect(counterexamples.map(({ finding }) => finding.rule)).toEqual(['contract/operands']);
});

test('a bounded search finds a goal at its exact depth, and not one cycle sooner', async () => {
  const system = new System(Harness.of(lcdCtrl, { periodPs: 20_000, patience: 10_000 }));
  const { condition } = system.covers.find(({ name }) => name === 'DONE_COLOUR');
  const { solver } = proofOptions();
  expect(await search(system, solver, condition, { cycles: 10, calm: false })).toBeUndefined();
  const steps = await search(system, solver, condition, { cycles: 11, calm: false });
  const [done] = simulate(steps).trace({ signals: ['DONE_COLOUR'] }).signals;
  expect(done.times[1]).toBe(10 * 20_000);
});

test('covers tell a state that needs rare inputs from one that none can reach', async () => {
  const design = defineModule('watched', LCD_CTRL_PORTS, (m, io) => {
    m.instance('inner', lcdCtrl, io);
    const rare = all(io.RGB.eq(0xbeef), io.NUM_PIX.eq(12345));
    m.fsm('EXTRA', {
      START: {
        next: [
          when(rare, 'RARE'),
          when(all(io.LCD_RS, not(io.LCD_RS)), 'DEAD'),
          otherwise('START'),
        ],
      },
      RARE: { next: 'START' },
      DEAD: { next: 'START' },
    });
  });
  const { ok, covers, findings } = await verify(design, {
    seed: 1,
    runs: 1,
    timeLimit: AMPLE_SECONDS,
  });
  expect(covers).toContainEqual({ name: 'EXTRA.RARE', status: 'reached' });
  expect(covers).toContainEqual({ name: 'EXTRA.DEAD', status: 'unreachable' });
  expect([ok, findings.map(({ rule }) => rule)]).toEqual([true, ['proof/unreachable']]);
});

test('with no time, nothing is called proved, and a warning says so', async () => {
  const { proofs, findings } = await verify(lcdCtrl, { seed: 1, runs: 1, timeLimit: 1e-6 });
  expect(new Set(proofs.map(({ status, reason }) => `${status}: ${reason}`))).toEqual(
    new Set(['unknown: the time limit was reached']),
  );
  expect(findings.map(({ rule }) => rule)).toEqual(['proof/unknown']);
});

import { describe, expect, onTestFinished, test } from 'vitest';
import {
  all,
  defineModule,
  ifElse,
  LCD_CTRL_PORTS,
  not,
  otherwise,
  when,
} from '../../../../rtl/index.js';
import { Signal } from '../../../../rtl/language/expr.js';
import { Harness } from '../../../../sim/run/harness.js';
import { CONTRACT_RULES } from '../../../../sim/contract/rules.js';
import { formatSteps, lcdCtrl, simulate, verify } from '../../../../sim/index.js';
import { Z3Thread } from '../../../../sim/node/verify/z3.js';
import { prove } from '../../../../sim/verify/proof/prove.js';
import { search } from '../../../../sim/verify/proof/search.js';
import { Solver } from '../../../../sim/verify/proof/solver.js';
import { System } from '../../../../sim/verify/proof/system.js';
import { ruleProofs, verdictOf } from '../../../../sim/verify/proof/verdicts.js';
import { RARE_FAULTS } from '../../../support/designs.js';
import { FOLLOWERS } from '../../../support/designs/twins.js';
import { variant } from '../../../support/designs/variant.js';
import { sharedSolver } from '../../../support/solver.js';

const RULES = Object.keys(CONTRACT_RULES);
const solver = sharedSolver();

describe('a fault for one pair of operands is refuted by a case that replays', () => {
  test.each(Object.entries(RARE_FAULTS))('%s', async (_, { design, rules }) => {
    const { proved, counterexamples } = await prove(design, { solver });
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

test('a late operand leaves its own rule in doubt, and the others proved', async () => {
  const { verdict, proofs } = await verify(FOLLOWERS.lateColumn, { seed: 1, runs: 1 });
  expect(verdict).toBe('tested');
  expect(proofs.filter(({ status }) => status !== 'proved')).toMatchObject([
    { rule: 'contract/column', status: 'unknown', reason: expect.stringContaining('follows its') },
    { rule: 'contract/operands', status: 'refuted' },
  ]);
});

test('a word that no operand held is refuted, though the design follows its operands', async () => {
  const design = variant((s) => ({
    words: { 2: ifElse(s.XCOL.eq(s.RXCOL), s.RXCOL, 0x55).zeroExtend(16) },
  }));
  const { counterexamples } = await prove(design, { solver, refuted: ['contract/operands'] });
  expect(counterexamples.map(({ finding }) => finding.severity)).toContain('error');
});

test('two proofs of one design put the same queries and get the same answers', async () => {
  const transcript = async () => {
    const z3 = new Z3Thread();
    onTestFinished(() => z3.stop());
    const lines: string[] = [];
    const recording = new Solver(async (commands) => {
      lines.push(commands, await z3.until()(commands));
      return lines.at(-1);
    });
    await prove(lcdCtrl, { solver: recording });
    return lines;
  };
  const [first, second] = await Promise.all([transcript(), transcript()]);
  expect(first.length).toBeGreaterThan(0);
  expect(second).toEqual(first);
});

test('a query that needs more work than it may do is unknown, and the next is answered', async () => {
  const [a, b, c] = ['a', 'b', 'c'].map((name) => new Signal([name], 16));
  const hard = a.xor(b).add(a.and(b)).add(a.and(b)).add(c).ne(c.add(b).add(a));
  expect(await solver.satisfy(hard, [], 1000)).toBe('unknown');
  expect(await solver.satisfy(all(a.lt(b), b.lt(a)), [], 100_000)).toBe('impossible');
});

test('rules that hold because no operation ever ends are no proof', () => {
  const proofs = ruleProofs([], new Set(RULES), () => '');
  const covers = (status) => [
    { name: 'DONE_CURSOR', status: 'reached' },
    { name: 'DONE_COLOUR', status },
  ];
  const verdicts = ['reached', 'unknown', 'unreachable'].map((status) =>
    verdictOf(true, proofs, covers(status)),
  );
  expect(verdicts).toEqual(['proved', 'tested', 'tested']);
});

test('a bounded search finds a goal at its exact depth, and not one cycle sooner', async () => {
  const system = new System(Harness.of(lcdCtrl, { periodPs: 20_000, patience: 10_000 }));
  const goals = system.covers.filter(({ name }) => name === 'DONE_COLOUR');
  expect(await search(system, solver, goals, { cycles: 10, calm: false })).toBeUndefined();
  const { steps } = await search(system, solver, goals, { cycles: 11, calm: false });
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

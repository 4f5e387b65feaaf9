import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Simulator } from '../../../sim/engine/simulator.js';
import { levelAt } from '../../../waves/levels.js';
import { PlainEvaluator } from '../../support/plain-evaluator.js';
import { randomTrials } from '../../support/random-netlist.js';

test.each([
  ['cycle by cycle', false],
  ['on compiled paths', true],
])(
  '%s, the engine equals a plain evaluator on random netlists, in every signal and cycle',
  (_, eager) => {
    const property = fc.property(randomTrials, ({ design, stretches }) => {
      const simulator = new Simulator(design, { trace: 'all', eager });
      const plain = new PlainEvaluator(design);
      const plainRow = () => design.signals.map((signal) => plain.get(signal));
      const expected = [];
      // The second round meets the first one's paths with other data, which tries their guards.
      for (const { inputs, cycles } of [...stretches, ...stretches]) {
        simulator.set(inputs);
        plain.set(inputs);
        expect(design.signals.map(({ name }) => simulator.get(name))).toEqual(plainRow());
        simulator.step(cycles);
        for (let cycle = 0; cycle < cycles; cycle++) {
          expected.push(plainRow());
          plain.step();
        }
      }
      const { signals } = simulator.trace();
      const traced = expected.map((_, cycle) => signals.map((s) => levelAt(s, cycle * 20_000)));
      expect(traced).toEqual(expected);
    });
    fc.assert(property, { numRuns: 100 });
  },
);

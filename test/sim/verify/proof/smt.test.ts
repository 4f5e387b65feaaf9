import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toCircuit } from '../../../../rtl/analysis/circuit.js';
import { Terms } from '../../../../rtl/analysis/terms.js';
import { all } from '../../../../rtl/index.js';
import { PlainEvaluator } from '../../../support/plain-evaluator.js';
import { randomTrials } from '../../../support/random-netlist.js';
import { sharedSolver } from '../../../support/solver.js';

const solver = sharedSolver();

test('the solver gives every signal of a random netlist the value that a plain evaluator does', async () => {
  const property = fc.asyncProperty(randomTrials, async ({ design, stretches }) => {
    const plain = new PlainEvaluator(design);
    for (const { inputs } of stretches) {
      plain.step();
      plain.set(inputs);
    }
    const circuit = toCircuit(design);
    fc.pre(circuit.banks.every(({ isConstant }) => isConstant));
    const words = new Map(
      [...plain.words].flatMap(([{ name }, all]) =>
        all.map((word, at) => [`${name}[${at}]`, word]),
      ),
    );
    const expand = new Terms().expand(circuit, () => undefined);
    const given = all(
      ...circuit.inputs.map((input) => input.eq(plain.get(input))),
      ...circuit.flipFlops.map(({ stored, visible }) =>
        stored.eq(Number(plain.stored.get(visible) ?? words.get(visible.name))),
      ),
    );
    const agrees = all(...design.signals.map((signal) => expand(signal).eq(plain.get(signal))));
    expect(await solver.satisfy(all(given, agrees.not()), [])).toBe('impossible');
    const model = await solver.satisfy(all(given, agrees), circuit.inputs);
    expect(circuit.inputs.map(model)).toEqual(circuit.inputs.map((input) => plain.get(input)));
  });
  await fc.assert(property, { numRuns: 60 });
});

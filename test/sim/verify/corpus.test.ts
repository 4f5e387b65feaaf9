import { expect, test } from 'vitest';
import { verify } from '../../../sim/node/verify/verify.js';
import { CORPUS, textsOf } from '../../support/corpus/index.js';
import { describeWith } from '../../support/tools.js';
import { load } from '../cosim/sources.js';

/** With no sweeps and no soak, a rare fault is left to the proof. */
async function verified(texts) {
  const design = await load(texts);
  expect(design.decisions).toContain('It was imported as a netlist.');
  return verify(design, { seed: 1, runs: 10, cycleBudget: 0, stopAtFirstError: true });
}

describeWith(['ghdl', 'iverilog'], 'the corpus', () => {
  test.each(CORPUS)('$name is proved', async (controller) => {
    const { verdict, findings, crossCheck } = await verified(textsOf(controller));
    const unexpected = findings.filter(({ rule }) => rule !== 'contract/async-reset');
    expect([verdict, unexpected, crossCheck.agrees]).toEqual(['proved', [], true]);
  });

  const twins = CORPUS.flatMap((controller) =>
    controller.twins.map((twin) => [controller.name, twin.rule, textsOf(controller, twin)]),
  );
  test.each(twins)('a twin of %s breaks %s', async (_, rule, texts) => {
    const { verdict, findings } = await verified(texts);
    expect([verdict, findings[0].rule]).toEqual(['failed', rule]);
  });
});

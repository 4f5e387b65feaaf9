import { expect, test } from 'vitest';
import { Terms } from '../../../rtl/analysis/terms.js';
import { datapathModel } from '../../../rtl/diagrams/datapath-model.js';
import { toVerilog } from '../../../rtl/export/verilog.js';
import { toVhdl } from '../../../rtl/export/vhdl.js';
import { concat, counter, defineModule, ifElse, register } from '../../../rtl/index.js';
import { toLabels } from '../../../rtl/language/labels.js';
import { Program, Simulator } from '../../../sim/engine/index.js';
import { loadNetlist, saveNetlist } from '../../../sim/report/session/netlist-data.js';
import { toSmt } from '../../../sim/verify/proof/smt.js';

const DEPTH = Number(process.env.CHAIN_DEPTH ?? 8000);
const ports = { inputs: { A: 32, C: 1 }, outputs: { Q: 32 } };

test.each(['one expression', 'wires'])('a chain deeper than the call stack, as %s', (form) => {
  let last;
  const design = defineModule('chain', ports, (m, { A, C, Q }) => {
    last = Q;
    for (let at = 0; at < DEPTH; at++) {
      last = at % 8 ? last.add(A) : ifElse(C, last.add(A), 0);
      if (form === 'wires') last = m.define(`W${at}`, last);
    }
    register(m, Q, { data: last });
  });
  const simulator = new Simulator(loadNetlist(saveNetlist(design)), { eager: true });
  expect(simulator.set({ A: 3, C: 1 }).step(2).get('Q')).toBe(6 * DEPTH);
  expect(toVhdl(design)).toContain('end architecture;');
  expect(toVerilog(design)).toContain('endmodule');
  const { circuit } = Program.of(design);
  const term = new Terms().expand(circuit, () => undefined)(last.eq(0));
  expect(toSmt(term).text.match(/bvadd/g)).toHaveLength(DEPTH);
  expect(datapathModel(design).parts.length).toBeGreaterThan(DEPTH / 8);
});

test('states that differ only in their high bits keep their own paths and names', () => {
  const design = defineModule('ring', ports, (m, { Q }) => {
    Q.labels = toLabels(Array.from({ length: 32 }, (_, bit) => [2 ** bit, `S${bit}`]));
    register(m, Q, { reset: 1, data: concat(Q.bits(30, 0), Q.bit(31)) });
  });
  const simulator = new Simulator(loadNetlist(saveNetlist(design)), { eager: true });
  for (let cycle = 1; cycle < 70; cycle++)
    expect(simulator.step().state('Q')).toBe(`S${cycle % 32}`);
});

test('a wide index is control until it has taken many values, and data never is', () => {
  const design = defineModule('index', ports, (m, { A, Q }) => {
    const index = m.wire('INDEX', 32);
    counter(m, index, { up: A.ne(0), clear: index.eq(99) });
    register(m, Q, { data: Q.add(A), load: index.eq(0) });
  });
  expect([...Program.of(design).candidates.keys()].map(({ name }) => name)).toEqual(['INDEX.q']);
  const simulator = new Simulator(design, { eager: true }).set({ A: 5 }).step(1050);
  expect([simulator.get('INDEX'), simulator.get('Q')]).toEqual([50, 55]);
});

test('a register that is unknown at power-up is 0, or what is asked for', () => {
  const design = defineModule('unknown', ports, (m, { A, Q }) => {
    register(m, Q, { reset: 'none', data: A });
  });
  design.statements[0].initial = 'unknown';
  expect(new Simulator(design).get('Q')).toBe(0);
  expect(new Simulator(design, { powerUp: { Q: 2 ** 32 - 1 } }).get('Q')).toBe(2 ** 32 - 1);
  expect(() => new Simulator(design, { powerUp: { Q: 2 ** 32 } })).toThrow('does not fit Q');
  expect(() => new Simulator(design, { powerUp: { A: 1 } })).toThrow('nothing called A');
});

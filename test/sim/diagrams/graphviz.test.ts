import fc from 'fast-check';
import { expect, test } from 'vitest';
import { constant, defineModule, mux } from '../../../rtl/index.js';
import { lcdCtrl } from '../../../rtl/lcd-ctrl/lcd-ctrl.js';
import { chartModel } from '../../../rtl/diagrams/chart-model.js';
import { datapathModel } from '../../../rtl/diagrams/datapath-model.js';
import { datapathDiagram, dotToSvg, stateChart } from '../../../sim/diagrams/graphviz.js';
import { randomTrials } from '../../support/random-netlist.js';

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const design = (inputs, body) => defineModule('big', { inputs, outputs: {} }, body);

async function expectEveryIdOnce(netlist) {
  const states = chartModel(netlist).machines.flatMap((machine) => machine.states);
  const transitions = states.flatMap((state) => state.transitions);
  const { parts, wires } = datapathModel(netlist);
  const labelled = transitions.filter(({ label }) => label !== '');
  const expected = [...states, ...labelled, ...parts, ...parts.flatMap((p) => p.pins), ...wires]
    .map(({ id }) => id)
    .concat(transitions.map(({ arrow }) => arrow));
  const page = (await stateChart(netlist)) + (await datapathDiagram(netlist));
  const ids = [...page.matchAll(/ id="([^"]*)"/g)].map(([, id]) => id);
  expect(expected.filter((id) => !ids.includes(id))).toEqual([]);
  expect(ids).toHaveLength(new Set(ids).size);
}

test('the pictures of LCD_CTRL hold every element of their models, once', () =>
  expectEveryIdOnce(lcdCtrl));

test('so do those of random designs', () =>
  fc.assert(
    fc.asyncProperty(fc.noShrink(randomTrials), (trial) => expectEveryIdOnce(trial.design)),
    { numRuns: 20 },
  ));

test("names that are DOT's keywords, and comparisons, stay text", async () => {
  const svg = await datapathDiagram(
    design({ node: 2, graph: 2 }, (m, io) => m.define('edge', io.node.lt(io.graph))),
  );
  expect(svg).toContain('>node &lt; graph</text>');
});

test('an empty design has pictures too', async () => {
  const empty = design({}, () => undefined);
  expect(await stateChart(empty)).toContain('big has no state machine.');
  expect(await datapathDiagram(empty)).toMatch(/^<svg/);
});

const ring = (count) =>
  design({}, (m) => {
    const states = times(count, (at) => [`S${at}`, { next: `S${(at + 1) % count}` }]);
    m.fsm('STATE', Object.fromEntries(states));
  });
const ports = (count) => design(Object.fromEntries(times(count, (at) => [`I${at}`, 1])), () => {});
/** Muxes of 9 pins each, and one box with a single pin for each pin left over. */
const pins = (count, value = () => constant(0, 1)) =>
  design({ A: 3 }, (m, { A }) => {
    const index = value(A).zeroExtend(3);
    times(Math.floor(count / 9), (at) => mux(m, `M${at}`, index, Array(8).fill(value(A))));
    times(count % 9, (at) => m.define(`W${at}`, value(A)));
  });

test.each([
  ['transitions', 200, stateChart, ring],
  ['parts', 150, datapathDiagram, ports],
  ['pins', 600, datapathDiagram, pins],
  ['wires', 200, datapathDiagram, (count) => pins(count, (A) => A)],
])('the limit on %s is %i', async (what, limit, draw, make) => {
  expect(await draw(make(limit))).toMatch(/^<svg/);
  await expect(draw(make(limit + 1))).rejects.toThrow(
    `big has ${limit + 1} ${what}, and a picture holds at most ${limit}.`,
  );
});

test('a graph that Graphviz cannot draw is an error, not half a picture', () =>
  expect(dotToSvg('digraph { a -> }')).rejects.toThrow('Graphviz cannot lay this design out.'));

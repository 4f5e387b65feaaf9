import { expect, test } from 'vitest';
import wavedrom from 'wavedrom';
import { buildDiagram } from '../../waves/diagram.js';
import { toSvg } from '../../waves/svg.js';
import { toWaveJson } from '../../waves/wavejson.js';
import { clocked, CYCLE, repeat } from './traces.js';

const laneOf = (json, name) => json.signal.flat().find((lane) => lane.name === name);
const texts = (svg) =>
  [...svg.matchAll(/<text[^>]*>(.*?)<\/text>/g)].map(([, inner]) =>
    inner
      .replace(/<[^>]*>/g, '')
      .replace(/&lt;|&#60;/g, '<')
      .replace(/&gt;|&#62;/g, '>')
      .replace(/&quot;|&#34;/g, '"')
      .replace(/&amp;|&#38;/g, '&'),
  );

test('held levels are dots, folds are gaps, and neighbours of one group share it', () => {
  const trace = clocked(
    { a: [0, 1, 1, 'x', 'z', ...repeat([0], 20)], D: [1, 1, 2, 2, 2, 3] },
    { a: { group: 'Bus' }, D: { group: 'Bus' } },
  );
  const json = toWaveJson(buildDiagram(trace));
  expect(laneOf(json, 'CLK').wave).toBe('p.......|...');
  expect(json.signal.find(Array.isArray)).toMatchObject([
    'Bus',
    { name: 'a', wave: '01.xz0..|...' },
    { name: 'D', wave: '=.=..=..|...', data: ['0001', '0002', expect.anything()] },
  ]);
});

test('the WaveJSON alone gives the same drawing, with every shape defined', () => {
  const annotations = {
    arrows: [{ signal: 'a', fromPs: CYCLE, toPs: 2 * CYCLE }],
    marks: [{ label: 'rule', signal: 'a', timePs: CYCLE }],
  };
  const diagram = buildDiagram(clocked({ a: [0, 1, ...repeat([0], 40)] }), { annotations });
  const source = JSON.parse(JSON.stringify(toWaveJson(diagram)));
  const theirs = wavedrom.onml.stringify(
    wavedrom.renderAny(0, source, structuredClone(wavedrom.waveSkin)),
  );
  const ours = toSvg(diagram);
  expect(ours.trim().split('</defs>')[1]).toBe(theirs.split('</defs>')[1]);
  for (const [, id] of ours.matchAll(/(?:href="|url\()#([\w-]+)/g))
    expect(ours).toContain(`id="${id}"`);
  expect(texts(ours)).toEqual(expect.arrayContaining(['20 ns', 'rule', '34 idle clocks', '41']));
  expect(ours).toContain('stroke:#F00');
  expect(ours).toContain('fill:white');
});

test.each([1, 2, 3])('the axis of %i cycles has their true numbers', (count) => {
  const diagram = buildDiagram(clocked({ a: repeat([0], 7 + count) }), { fromPs: 7 * CYCLE });
  expect(texts(toSvg(diagram)).filter((text) => /^\d+$/.test(text))).toEqual(
    ['7', '8', '9'].slice(0, count),
  );
});

test('a value of one cycle is set smaller, and a longer one widens the columns', () => {
  const json = (width) =>
    toWaveJson(buildDiagram(clocked({ D: [0, 0, 0xdddd, ...repeat([0], 9)] }, { D: { width } })));
  // "DDDD" is 3.08 em in DejaVu Sans, and a box is 34 pixels wide at its corners.
  expect(laneOf(json(16), 'D').data[1][1]['font-size'] * 3.08).toBeLessThan(34);
  expect([json(16).config.hscale, json(32).config.hscale]).toEqual([1, 2]);
});

test.each(['<script>alert(1)</script>', '<b>a</b> & "<sub>"'])('%s stays text', (text) => {
  const trace = clocked(
    { [text]: [text, 0, text, text] },
    { [text]: { group: text.slice(0, 12) } },
  );
  const marks = [{ label: text, timePs: 0 }];
  const svg = toSvg(buildDiagram(trace, { title: text, annotations: { marks } }));
  expect(svg).not.toMatch(/<(script|b|sub)>|baseline-shift/);
  expect(texts(svg).filter((drawn) => drawn === text)).toHaveLength(5);
  expect(texts(svg)).toContain(text.slice(0, 12));
});

test('many notes each get nodes of their own, none of them drawn', () => {
  const trace = clocked({
    D: Array.from({ length: 60 }, (_, n) => repeat([n * n], 70 + n)).flat(),
  });
  const drawn = texts(toSvg(buildDiagram(trace)));
  expect(drawn.filter((text) => text.endsWith('idle clocks'))).toHaveLength(60);
  expect(drawn.filter((text) => /^\p{L}$/u.test(text))).toEqual(['D']);
});

import { nameIli9341Word, lcdDiagram } from '../../../sim/diagrams/lcd-diagram.js';
import { clocked, CYCLE, repeat } from '../../waves/traces.js';
import { tableTrace } from './table-trace.js';
import { expect, test } from 'vitest';

const CURSOR = { cursor: [0x78, 0xa0] };
const boxes = (diagram) =>
  diagram.lanes.find(({ name }) => name === 'Word')?.segments.filter(({ text }) => text);
const words = (diagram) => boxes(diagram)?.map(({ text }) => text);
const folds = (diagram) => diagram.columns.flatMap(({ fold }) => fold ?? []);
const finding = (rule, details) => ({ rule, severity: 'error', message: '', count: 1, ...details });

test('names each word over its four cycles', () => {
  const diagram = lcdDiagram(tableTrace([CURSOR, { draw: [0x1c, 3] }]));
  expect(diagram.columns).toHaveLength(45);
  expect(boxes(diagram).map(({ from, to, text }) => `${from}-${to} ${text}`)).toEqual([
    '2-6 2A column',
    '6-10 x high',
    '10-14 x low',
    '14-18 2B row',
    '18-22 y high',
    '22-26 y low',
    '28-32 2C write',
    '32-36 pixel 1',
    '36-40 pixel 2',
    '40-44 pixel 3',
  ]);
});

test.each([
  [20_000, '20 ns', '80 ns'],
  [16_000, '16 ns', '64 ns'],
])('measures the strobe and the word at a period of %i ps', (periodPs, strobe, word) => {
  const { arrows, lanes } = lcdDiagram(tableTrace([CURSOR], periodPs));
  expect(arrows).toMatchObject([
    { from: 2, to: 3, label: strobe },
    { from: 6, to: 10, label: word },
  ]);
  expect(lanes[arrows[0].lane].name).toBe('LCD_WR_N');
});

test('a full-screen clear is one small figure with true cycle numbers', () => {
  const diagram = lcdDiagram(tableTrace([{ draw: [0x1f, 76_800] }]));
  expect(words(diagram)).toEqual(['2C write', 'pixel 1', 'pixel 2', 'pixel 76799', 'pixel 76800']);
  expect(folds(diagram)).toEqual(['76,796 more pixels']);
  expect(diagram.columns.at(-1).tick).toBe('307206');
});

test('findings in the middle of a burst are shown where they happen', () => {
  const where = { signal: 'LCD_WR_N', sincePs: 2002 * CYCLE, timePs: 2006 * CYCLE };
  const findings = [
    finding('a/one', where),
    finding('b/two', where),
    finding('c/late', { timePs: 1e12 }),
  ];
  const diagram = lcdDiagram(tableTrace([{ draw: [0, 1000] }]), { findings });
  expect(diagram.marks).toMatchObject([{ label: 'a/one, b/two: 80 ns' }]);
  const [{ from, to }] = diagram.marks;
  expect([diagram.columns[from].tick, diagram.columns[to].tick]).toEqual(['2002', '2006']);
  expect(boxes(diagram).filter(({ tone }) => tone === 'fault')).toMatchObject([
    { text: 'pixel 500' },
  ]);
});

test('a finding on a hidden signal names it', () => {
  const findings = [finding('a/one', { signal: 'LCD_RS', timePs: CYCLE })];
  const diagram = lcdDiagram(tableTrace([CURSOR]), { findings, signals: ['state'] });
  expect(diagram.lanes.map(({ name }) => name)).toEqual(['CLK', 'STATE']);
  expect([diagram.marks, diagram.arrows]).toEqual([
    [{ from: 1, to: 1, label: 'a/one on LCD_RS' }],
    [],
  ]);
});

test('a window that starts late still counts pixels from the command', () => {
  const diagram = lcdDiagram(tableTrace([{ draw: [0, 100] }]), {
    fromPs: 202 * CYCLE,
    toPs: 214 * CYCLE,
  });
  expect(words(diagram)).toEqual(['pixel 50', 'pixel 51', 'pixel 52']);
  expect(diagram.arrows.map(({ label }) => label)).toEqual(['20 ns', '80 ns']);
});

test('a pixel that differs is not folded, even when the data lane is hidden', () => {
  const trace = clocked(
    { LCD_WR_N: repeat([0, 1, 1, 1], 100), LCD_DATA: [...repeat([7], 200), 9, 9, 9, 9, 7] },
    { LCD_WR_N: { width: 1 } },
  );
  expect(words(lcdDiagram(trace, { signals: ['LCD_WR_N'] }))).toContain('word 51');
});

test('repeated operations fold as words, and none is lost from the count', () => {
  const diagram = lcdDiagram(tableTrace(repeat([CURSOR], 12)));
  expect(folds(diagram)).toEqual([`${12 * 6 - words(diagram).length} more words`]);
});

test('fitColumns ends with an operation', () => {
  const cursors = [1, 7, 3, 9].map((x) => ({ cursor: [x, 0] }));
  const { columns, cut } = lcdDiagram(tableTrace(cursors), { fitColumns: 70 });
  expect([columns.length, cut]).toEqual([52, true]);
});

test('a strobe without chip select is no word', () => {
  const bit = { width: 1 };
  const trace = clocked(
    { LCD_WR_N: [1, 0, 1, 0, 1], LCD_CS_N: [1, 1, 1, 0, 1] },
    { LCD_WR_N: bit, LCD_CS_N: bit },
  );
  expect(boxes(lcdDiagram(trace))).toMatchObject([{ from: 3, text: 'word 1' }]);
});

test('any port may be absent, and so may the clock', () => {
  const trace = tableTrace([{ draw: [0x1c, 1] }]);
  const without = (port) => ({
    ...trace,
    signals: trace.signals.filter(({ name }) => name !== port),
  });
  expect(words(lcdDiagram(without('LCD_CS_N')))).toEqual(['2C write', 'pixel 1']);
  expect(words(lcdDiagram(without('LCD_DATA')))).toEqual(['command', 'word 1']);
  expect(words(lcdDiagram(without('LCD_RS')))).toEqual(['word 1', 'word 2']);
  expect(words(lcdDiagram(without('LCD_WR_N')))).toBeUndefined();
  expect(words(lcdDiagram({ ...trace, clock: undefined }))).toEqual(['2C write', 'pixel 1']);
});

test('other commands get plain names, and the naming can be replaced', () => {
  expect([0, 1].map((position) => nameIli9341Word(0x36, position).label)).toEqual([
    '36 command',
    'parameter 1',
  ]);
  const nameWord = (command, position) => ({ label: `${command}.${position}`, plural: 'bytes' });
  expect(words(lcdDiagram(tableTrace([{ draw: [0, 1] }]), { nameWord }))).toEqual(['44.0', '44.1']);
});

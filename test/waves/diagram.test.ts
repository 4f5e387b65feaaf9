import { describe, expect, test } from 'vitest';
import { buildDiagram, MAX_COLUMNS } from '../../waves/diagram.js';
import { TraceRecorder } from '../../waves/recorder.js';
import { MAX_SIGNALS } from '../../waves/select-signals.js';
import { clocked, CYCLE } from './traces.js';

const squares = (length) => clocked({ D: Array.from({ length }, (_, n) => n * n) });
const ticks = (diagram) => diagram.columns.map(({ tick }) => tick).join(' ');

function pulses(times, endPs, clock = undefined) {
  const recorder = new TraceRecorder([{ name: 'a', width: 1 }], clock);
  times.forEach((time, index) => recorder.change(time, 0, index % 2));
  return recorder.finish(times[0], endPs);
}

describe('signals', () => {
  const trace = clocked({ go: [0], 'a.q': [0], 'b.q': [0], 'b.r': [0] });
  const names = (signals) => buildDiagram(trace, { signals }).lanes.map(({ name }) => name);

  test('come in the order asked for, in any case, or by the end of their name', () => {
    expect(names(['R', 'clk', 'GO', 'a.Q', 'go'])).toEqual(['CLK', 'b.r', 'go', 'a.q']);
  });

  test('that are unknown or ambiguous are refused with the choices', () => {
    expect(() => names(['stop'])).toThrow(
      'no signal "stop". The signals are CLK, go, a.q, b.q, b.r.',
    );
    expect(() => names(['q'])).toThrow('any of a.q, b.q');
  });

  test('are limited in number', () => {
    const many = (length) =>
      clocked(Object.fromEntries(Array.from({ length }, (_, n) => [`s${n}`, [0]])));
    expect(buildDiagram(many(MAX_SIGNALS)).lanes).toHaveLength(MAX_SIGNALS + 1);
    expect(() => buildDiagram(many(MAX_SIGNALS + 1))).toThrow('--signals');
  });
});

describe('the window', () => {
  test('keeps true cycle numbers and takes in partial cycles', () => {
    expect(ticks(buildDiagram(squares(9), { fromPs: 3.5 * CYCLE, toPs: 6 * CYCLE }))).toBe('3 4 5');
    expect(ticks(buildDiagram(squares(9), { fromPs: 7 * CYCLE, toPs: 99 * CYCLE }))).toBe('7 8');
  });

  test('may not be empty', () => {
    expect(() => buildDiagram(squares(9), { fromPs: 9 * CYCLE })).toThrow('cycles 0 to 8');
    expect(() => buildDiagram(squares(9), { fromPs: 5, toPs: 5 })).toThrow(
      '--from must come before',
    );
    expect(() => buildDiagram(squares(0))).toThrow('empty');
  });
});

describe('size', () => {
  test('is limited', () => {
    expect(buildDiagram(squares(MAX_COLUMNS)).columns).toHaveLength(MAX_COLUMNS);
    expect(() => buildDiagram(squares(MAX_COLUMNS + 1))).toThrow('--from and --to');
    expect(() => buildDiagram(squares(5), { fitColumns: 0 })).toThrow('at least 1 column');
  });

  test('fitColumns cuts only what does not fit, and says so', () => {
    expect(buildDiagram(squares(30), { fitColumns: 30 }).cut).toBe(false);
    const { cut, columns, foot } = buildDiagram(squares(31), { fitColumns: 30 });
    expect([cut, columns.length]).toEqual([true, 30]);
    expect(foot).toContain('Cut after cycle 29 of 30.');
  });

  test('fitColumns ends at a break, unless that loses a mark or most of the figure', () => {
    const length = (annotations) =>
      buildDiagram(squares(99), { fitColumns: 30, annotations }).columns.length;
    const breaks = [10 * CYCLE, 20 * CYCLE, 31 * CYCLE];
    expect(length({ breaks })).toBe(20);
    expect(length({ breaks, marks: [{ label: 'r', timePs: 25 * CYCLE }] })).toBe(30);
    expect(length({ breaks: [2 * CYCLE] })).toBe(30);
  });
});

test('a pulse inside one cycle shows as a glitch', () => {
  const trace = pulses([0, 23, 26], 60, { name: 'CLK', periodPs: 20, originPs: 0 });
  expect(buildDiagram(trace).lanes[1].segments).toMatchObject([
    { from: 0, to: 1, shape: 'low' },
    { from: 1, to: 3, shape: 'low' },
  ]);
});

describe('without a clock', () => {
  test('changes on a grid are drawn to scale', () => {
    const diagram = buildDiagram(pulses([0, 20_000, 40_000, 100_000], 120_000));
    expect([ticks(diagram), diagram.foot]).toEqual(['0 20 40 60 80 100', 'Time in ns.']);
  });

  test('other changes get a column each', () => {
    const diagram = buildDiagram(pulses([0, 1300, 7000, 90_100], 100_000));
    expect([ticks(diagram), diagram.foot]).toEqual(['0 1.3 7 90.1', 'Time in ns, not to scale.']);
  });

  test('late times are counted from the start of the window', () => {
    const diagram = buildDiagram(pulses([5e9, 5e9 + 20_000, 5e9 + 40_000], 5e9 + 60_000));
    expect([ticks(diagram), diagram.foot]).toEqual(['0 20 40', 'Time in ns after 5000000 ns.']);
  });

  test('an uneven burst still folds', () => {
    const times = Array.from({ length: 201 }, (_, n) => (n >> 1) * 100_000 + (n % 2) * 13_000);
    const folds = buildDiagram(pulses(times, 10_000_000)).columns.flatMap(({ fold }) => fold ?? []);
    expect(folds).toEqual(['96 more × 100 ns']);
  });
});

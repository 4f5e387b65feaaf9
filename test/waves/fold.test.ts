import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildDiagram } from '../../waves/diagram.js';
import { clocked, CYCLE, repeat } from './traces.js';

const folds = (trace, options = {}) =>
  buildDiagram(trace, options).columns.flatMap(({ fold }) => fold ?? []);

test('idle clocks fold once 12 can be hidden with 3 left on each side', () => {
  expect(folds(clocked({ a: repeat([0], 17) }))).toEqual([]);
  expect(folds(clocked({ a: repeat([0], 18) }))).toEqual(['12 idle clocks']);
  expect(folds({ ...clocked({ a: [0] }), endPs: 1e9 * CYCLE })).toEqual([
    '999,999,994 idle clocks',
  ]);
});

test('a burst folds with two repeats left on each side', () => {
  expect(folds(clocked({ a: repeat([0, 1, 1, 1], 6) }))).toEqual([]);
  expect(folds(clocked({ a: repeat([0, 1, 1, 1], 7) }))).toEqual(['3 more × 4 clocks']);
});

test('a counter folds while it steps evenly, but named states never count', () => {
  const count = Array.from({ length: 100 }, (_, n) => 500 - 2 * n);
  expect(folds(clocked({ N: count }))).toEqual(['94 more clocks']);
  expect(folds(clocked({ N: count.with(50, 0) }))).toEqual(['44 more clocks', '43 more clocks']);
  expect(folds(clocked({ N: count }, { N: { labels: [] } }))).toEqual([]);
});

test('whatever a fold hides repeats what is shown before it, and marks stay in view', () => {
  const pattern = fc.array(fc.constantFrom(0, 1, 5, 'x'.repeat(16)), {
    minLength: 1,
    maxLength: 6,
  });
  const lane = fc
    .array(fc.tuple(pattern, fc.integer({ min: 1, max: 40 })), { minLength: 1, maxLength: 4 })
    .map((bursts) => bursts.flatMap(([levels, times]) => repeat(levels, times)));
  let folded = 0;
  fc.assert(
    fc.property(lane, lane, fc.nat(), (A, B, pick) => {
      const length = Math.max(A.length, B.length);
      const marked = pick % length;
      const marks = [{ label: 'rule', timePs: marked * CYCLE }];
      const diagram = buildDiagram(clocked({ A, B }), { annotations: { marks } });
      const at = (cycle) => `${A[cycle] ?? A.at(-1)} ${B[cycle] ?? B.at(-1)}`;

      expect(diagram.columns[diagram.marks[0].to].tick).toBe(String(marked));
      let cycle = 0;
      let shown = 0;
      for (const { startPs, endPs, tick, fold } of diagram.columns) {
        expect([startPs, tick]).toEqual([cycle * CYCLE, fold ? '' : String(cycle)]);
        const hidden = Array.from({ length: endPs / CYCLE - cycle }, (_, n) => cycle + n);
        if (fold) {
          const periods = Array.from({ length: shown }, (_, n) => n + 1);
          expect(periods.some((period) => hidden.every((n) => at(n) === at(n - period)))).toBe(
            true,
          );
          folded++;
        }
        shown = fold ? 0 : shown + 1;
        cycle += hidden.length;
      }
      expect(cycle).toBe(length);
    }),
  );
  expect(folded).toBeGreaterThan(20);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildDiagram } from '../../waves/diagram.js';
import { toText } from '../../waves/text.js';
import { clocked, CYCLE, repeat } from './traces.js';

test('draws bits, buses, unknown levels, arrows and marks', () => {
  const trace = clocked({ wr: [1, 0, 1, 1, 'x', 'z'], D: [0, 0, 0x2a, 0x2a, 'x'.repeat(16)] });
  const annotations = {
    arrows: [{ signal: 'wr', fromPs: CYCLE, toPs: 2 * CYCLE }],
    marks: [{ label: 'bus/hold', signal: 'D', sincePs: 2 * CYCLE, timePs: 4 * CYCLE }],
  };
  expect(toText(buildDiagram(trace, { title: 'A write', annotations }))).toBe(`A write
cycle 0   1   2   3   4   5
CLK   ┌─┐ ┌─┐ ┌─┐ ┌─┐ ┌─┐ ┌─┐
      ┘ └─┘ └─┘ └─┘ └─┘ └─┘ └─
wr    ────┐   ┌───────xxxxzzzz
          └───┘       xxxxzzzz
          ├───┤ 20 ns
              ╔═══════╗ bus/hold: 40 ns
D      0000   │002A   │xxxxxxx
Clock 50 MHz, 20 ns a cycle.`);
});

test('draws a fold, with the value on both sides', () => {
  expect(toText(buildDiagram(clocked({ D: repeat([7], 100) }))))
    .toBe(`cycle 0   1   2       97  98  99
             94 idle clocks
CLK   ┌─┐ ┌─┐ ┌─┐ ┌ ≈ ┌─┐ ┌─┐ ┌─┐
      ┘ └─┘ └─┘ └─┘ ≈ ┘ └─┘ └─┘ └─
D      0007         ≈  0007
Clock 50 MHz, 20 ns a cycle.`);
});

test('keeps to the width, with every value and mark, and no trailing space or control code', () => {
  const values = fc.array(fc.nat(0xffff), { minLength: 1, maxLength: 17 });
  const text = fc.string({ unit: 'binary', maxLength: 100, size: 'max' });
  fc.assert(
    fc.property(
      values,
      text,
      fc.integer({ min: 40, max: 120 }),
      fc.nat(),
      (D, title, width, pick) => {
        const marks = [{ label: 'some/rule', timePs: (pick % (D.length + 1)) * CYCLE }];
        const trace = clocked({ D, [`a${title}`]: [0, 1].slice(0, D.length) });
        const drawn = toText(buildDiagram(trace, { title, annotations: { marks } }), { width });
        for (const line of drawn.split('\n')) {
          expect(line.length).toBeLessThanOrEqual(width);
          expect(line).not.toMatch(/ $|\p{Cc}/u);
        }
        expect(drawn).toContain('some/rule');
        for (const value of D)
          expect(drawn).toContain(value.toString(16).toUpperCase().padStart(4, '0'));
      },
    ),
  );
});

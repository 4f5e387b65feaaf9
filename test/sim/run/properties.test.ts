import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectedScreen, simulate, UNWRITTEN } from '../../../sim/core.js';

const flag = fc.boolean();
const handshake = { pulse: flag, late: flag, brief: flag, busy: flag };
const upTo = (max, ...edges) => fc.oneof(fc.nat(max), fc.constantFrom(0, max, ...edges));
const kind = fc.constant;
const steps = fc.array(
  fc.oneof(
    fc.record({
      kind: kind('cursor'),
      x: upTo(239),
      y: upTo(319, 255, 256),
      both: flag,
      ...handshake,
    }),
    fc.record({
      kind: kind('draw'),
      colour: upTo(0xffff),
      count: upTo(600).map((n) => n + 1),
      ...handshake,
    }),
    fc.record({ kind: kind('wait'), cycles: fc.nat(5) }),
    fc.record({ kind: kind('reset') }),
  ),
  { maxLength: 10 },
);
const scripts = steps.map((list) => [...list, { kind: 'draw', colour: 0x1234, count: 2 }]);

test('for any operations and handshakes, every word takes 80 ns and no rule is broken', () => {
  const property = fc.property(scripts, (script) => {
    const run = simulate(script);
    expect(run.findings.filter(({ rule }) => !rule.startsWith('trap/'))).toEqual([]);

    const [{ times, levels }] = run.trace({ signals: ['LCD_WR_N'] }).signals;
    const falls = [...times.keys()].filter((index) => levels[index] === 0);
    const words = script.map((step) => ({ cursor: 6, draw: step.count + 1 })[step.kind] ?? 0);
    expect(falls).toHaveLength(words.reduce((sum, count) => sum + count));
    expect(new Set(falls.map((index) => times[index + 1] - times[index]))).toEqual(
      new Set([20_000]),
    );
    const spacings = falls.slice(1).map((index) => times[index] - times[index - 2]);
    expect(Math.min(...spacings)).toBe(80_000);
    // Only the first word of an operation may come later than 80 ns after the word before.
    expect(spacings.filter((ps) => ps !== 80_000)).toHaveLength(words.filter(Boolean).length - 1);
  });
  fc.assert(property, { numRuns: 200 });
});

test('for any operations and handshakes, the screen is the independently computed picture', () => {
  const property = fc.property(scripts, (script) => {
    const run = simulate(script);
    const wrong = expectedScreen(script).findIndex(
      (colour, at) => colour !== (run.pixel(at % 240, Math.floor(at / 240)) ?? UNWRITTEN),
    );
    expect(wrong).toBe(-1);
  });
  fc.assert(property, { numRuns: 100 });
});

test('a reset in any cycle of either operation breaks no rule', () => {
  for (let cycle = 1; cycle < 30; cycle++) {
    const run = simulate(
      `cursor 9 300 reset=${cycle}\ncursor 5 6\ndraw red 3 reset=${cycle}\ncursor 1 1\ndraw blue 1`,
    );
    expect(run.findings).toEqual([]);
    expect(run.pixel(1, 1)).toBe(0x001f);
  }
});

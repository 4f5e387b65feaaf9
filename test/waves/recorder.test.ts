import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatLevel, levelAt } from '../../waves/levels.js';
import { TraceRecorder } from '../../waves/recorder.js';
import { WaveError } from '../../waves/wave-error.js';

const BUS = { name: 'bus', width: 32 };

test('a trace has the last level given at each time, and only real changes', () => {
  const level = fc.constantFrom(0, 1, 0xffffffff, 'x'.repeat(32));
  const changes = fc.array(fc.tuple(fc.nat(2), level), { maxLength: 400, size: 'max' });
  fc.assert(
    fc.property(changes, (steps) => {
      const recorder = new TraceRecorder([BUS]);
      const expected = new Map();
      let now = 0;
      for (const [delay, value] of steps) {
        recorder.change((now += delay), 0, value);
        expected.set(now, value);
      }
      const [signal] = recorder.finish(0, now + 1).signals;
      expect([...expected.keys()].map((time) => levelAt(signal, time))).toEqual([
        ...expected.values(),
      ]);
      expect(levelAt(signal, -1)).toBeUndefined();
      expect(Array.from(signal.levels).some((value, n) => value === signal.levels[n - 1])).toBe(
        false,
      );
    }),
  );
});

test('a change at the very end is outside the trace', () => {
  const recorder = new TraceRecorder([BUS]);
  [0, 9, 10].forEach((time) => recorder.change(time, 0, time));
  expect(Array.from(recorder.finish(0, 10).signals[0].times)).toEqual([0, 9]);
});

test('changes out of order or of an unknown signal are refused', () => {
  const recorder = new TraceRecorder([BUS]);
  recorder.change(5, 0, 1);
  expect(() => recorder.change(4, 0, 2)).toThrow(WaveError);
  expect(() => recorder.change(6, 1, 2)).toThrow(WaveError);
});

test.each([
  [{ width: 9 }, 0xa0, '0A0'],
  [{ width: 17, radix: 'decimal' }, 76800, '76800'],
  [{ width: 2, labels: ['E0', 'E1'] }, 1, 'E1'],
  [{ width: 2, labels: ['E0', 'E1'] }, 3, '3'],
  [{ width: 13 }, '1zzzz0x001010', '1ZXA'],
  [{ width: 33, radix: 'decimal' }, `1${'0'.repeat(32)}`, '4294967296'],
  [{ width: 64 }, '10', '10'],
])('formatLevel %j %s', (info, level, text) => {
  expect(formatLevel({ name: 's', ...info }, level)).toBe(text);
});

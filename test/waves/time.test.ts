import { expect, test } from 'vitest';
import { formatTime, parseTime } from '../../waves/time.js';

test.each([
  ['80ns', 80_000],
  ['1.5 us', 1_500_000],
  ['2µs', 2_000_000],
  ['2μs', 2_000_000],
  [' 3MS ', 3e9],
  ['.5s', 5e11],
  ['7ps', 7],
  ['1.001ns', 1001],
])('parseTime reads %s', (text, picoseconds) => {
  expect(parseTime(text)).toBe(picoseconds);
});

test.each(['', '80', 'ns', '-1ns', '1.2.3ns', '5 weeks', '9999999s'])(
  'parseTime refuses "%s"',
  (text) => {
    expect(parseTime(text)).toBeUndefined();
  },
);

test('formatTime picks the unit', () => {
  expect([500, 80_000, 6_144_120_000].map(formatTime)).toEqual(['0.5 ns', '80 ns', '6.144 ms']);
});

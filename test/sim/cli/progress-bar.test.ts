import { expect, test } from 'vitest';
import { ProgressBar } from '../../../sim/cli/progress-bar.js';

function shown(isTTY, afterMs) {
  const written = [];
  let now = 0;
  const bar = new ProgressBar({ isTTY, write: (text) => written.push(text) }, () => now);
  now = afterMs;
  bar.update(0.5, 'line 7');
  bar.clear();
  return written;
}

test('a long run in a terminal gets a bar, which is then wiped', () => {
  expect(shown(true, 300)).toEqual([
    expect.stringMatching(/█{12}░{12} {2}50% {2}line 7/),
    '\r\u001b[K',
  ]);
});

test('a short run and a pipe get none', () => {
  expect([shown(true, 299), shown(false, 5000)]).toEqual([[], []]);
});

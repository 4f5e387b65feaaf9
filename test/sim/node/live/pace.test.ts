import { expect, test } from 'vitest';
import { Pace } from '../../../../sim/node/live/pace.js';

/** On a made-up clock. A simulated millisecond costs `cost` of it. */
function paced(cost) {
  const run = { nowMs: 0, ranMs: 0, longestMs: 0 };
  const pace = new Pace(() => run.nowMs);
  const turn = (afterMs) => {
    const startMs = (run.nowMs += afterMs);
    pace.turn((timePs) => {
      run.ranMs += timePs / 1e9;
      run.nowMs += (cost * timePs) / 1e9;
      return timePs;
    });
    run.longestMs = Math.max(run.longestMs, run.nowMs - startMs);
  };
  turn(0);
  return { run, pace, turn };
}

test('a quick design keeps up with the clock, and never passes it', () => {
  const { run, pace, turn } = paced(0);
  for (let turns = 1; turns <= 50; turns++) {
    turn(30);
    expect(run.ranMs).toBeCloseTo(30 * turns);
  }
  expect(pace.speed).toBeCloseTo(1);
});

test('a slow design says how slow, and its turns stay short', () => {
  const { run, pace, turn } = paced(250);
  for (let turns = 0; turns < 100; turns++) turn(0.1);
  expect(pace.speed * 250).toBeCloseTo(1, 1);
  expect(run.longestMs).toBeLessThan(50);
});

test('neither a pause nor a stall is made up for, and a reset is paid for', () => {
  const { run, pace, turn } = paced(0);
  pace.rest();
  turn(5000);
  expect(run.ranMs).toBe(0);
  turn(5000);
  expect(run.ranMs).toBeCloseTo(60);
  pace.restart(50e9);
  [0, 30, 30].forEach(turn);
  expect(run.ranMs).toBeCloseTo(70);
});

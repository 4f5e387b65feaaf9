import { expect, test } from 'vitest';
import { Bench, CS1, CS2, DI, E, NS, RESET_N, RW, US } from './bench.js';

const ON = RESET_N | CS1;
const READ = ON | RW | DI;
const pulse = (bench, highPs = US) => bench.set(ON, 0x40, US).set(ON | E, 0x40, highPs);

// prettier-ignore
const LIMITS = [
  ['error tc', 1000, (b, t) => pulse(b).set(ON, 0x40, 500 * NS).set(ON | E, 0x40, t - 500 * NS).set(ON, 0x40)],
  ['error twh', 450, (b, t) => pulse(b, t).set(ON, 0x40)],
  ['error twl', 450, (b, t) => pulse(b).set(ON, 0x40, t).set(ON | E, 0x40, US).set(ON, 0x40)],
  ['error tasu', 140, (b, t) => b.set(ON, 0x40, t).set(ON | E, 0x40, US).set(ON, 0x40)],
  ...[DI, RW, CS1, CS2].map((pin) =>
    ['error tah', 10, (b, t) => pulse(b).set(ON, 0x40, t).set(ON ^ pin, 0x40)]),
  ['error tdsu', 200, (b, t) => pulse(b).set(ON | E, 0x41, t).set(ON, 0x41)],
  ['error tdhw', 10, (b, t) => pulse(b).set(ON, 0x40, t).set(ON, 0x41)],
  ['warning td', -320, (b, t) => b.set(READ, 0, US).set(READ | E, 0, -t).set(READ | E, 1, US).set(READ, 1)],
  ['warning tdhr', 20, (b, t) => b.set(READ, 0, US).set(READ | E, 0, US).set(READ, 0, t).set(READ, 1)],
  ['error trs', 1000, (b, t) => b.set(0, 0, t).set(RESET_N, 0)],
];

test.each(LIMITS)('%s is quiet at %d ns and fires a picosecond past', (rule, ns, play) => {
  const rulesAt = (ps) => {
    const bench = new Bench({ busyPs: 0 }).start();
    bench.chip.compareReads = true;
    bench.timePs += US;
    play(bench, ps);
    return bench.rules();
  };
  expect(rulesAt(ns * NS)).toEqual([]);
  expect(rulesAt(ns * NS - 1)).toEqual([rule]);
});

test.each([
  ['high', RESET_N],
  ['low', RESET_N | CS1 | CS2],
])('with select %s, strobes for other devices are ignored', (select, idle) => {
  const bench = new Bench({ select })
    .set(idle, 0, NS)
    .set(idle | E, 1, NS)
    .set(idle, 2);
  expect([bench.rules(), bench.chip.words]).toEqual([[], 0]);
});

test.each([
  [12 * US, []],
  [12 * US - 1, ['warning maybe-busy']],
  [2.5 * US, ['warning maybe-busy']],
  [2.5 * US - 1, ['error busy']],
])('an access %d ps after the last gives %j', (gapPs, rules) => {
  const bench = Object.assign(new Bench().start(), { gapPs });
  expect(bench.command(CS1, 0x3e).rules()).toEqual(rules);
  bench.gapPs = 20 * US;
  expect(bench.access(CS1 | RW)).toBe(rules[0] === 'error busy' ? 0 : 0x20);
});

test('each chip is busy by itself, and a status read makes neither busy', () => {
  const bench = new Bench().start().command(CS1, 0x40);
  bench.gapPs = 1.2 * US;
  expect([bench.access(CS1 | RW), bench.access(CS2 | RW)]).toEqual([0x80, 0]);
  expect(bench.command(CS2, 0x40).rules()).toEqual([]);
});

test.each([
  [3 * US, 0x00, []],
  [3 * US, 0x80, ['warning maybe-busy']],
  [1.2 * US, 0x00, ['error read-mismatch']],
  [59 * US, 0x80, []],
  [61 * US, 0x80, ['error read-mismatch']],
])('a recorded status after %d ps of %d, then a write, gives %j', (gapPs, status, rules) => {
  const bench = Object.assign(new Bench().start(), { gapPs });
  bench.chip.compareReads = true;
  bench.access(CS1 | RW, status);
  expect(bench.command(CS1, 0x40).rules()).toEqual(rules);
});

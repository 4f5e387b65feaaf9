import { describe, expect, test } from 'vitest';
import { cold, IDLE, MS, NS, ready, US } from './bench.js';

const WORD = 120 * NS;
const window = (x0, x1) => [0x2a, 0, x0, 0, x1];
const panel = (width, height) => [
  0xb0,
  0x20,
  0,
  ...[width - 1, height - 1].flatMap((size) => [size >> 8, size & 255]),
  0,
];
const ratio = (m, n) => [[0xe2, m, n, 4]];

function after(steps, bench = ready()) {
  bench.send(...steps);
  bench.chip.finish(bench.bus.timePs);
  return bench.rules();
}

// prettier-ignore
test.each([
  ['soft-reset-wait', [[0x01], 5 * MS - WORD - 1, [0]], [[0x01], 5 * MS - WORD, [0]]],
  ['sleep-wait', [[0x10], 5 * MS - WORD - 1, [0]], [[0x10], 5 * MS - WORD, [0]]],
  ['wake-wait', [[0x11], 5 * MS - WORD - 1, [0]], [[0x11], 5 * MS - WORD, [0]]],
  ['reserved-command', [[0x3a, 0x60]], [[0x39]]],
  ['unknown-command', [[0xe1]], [[0xe3]]],
  ['surplus-parameter', [[0x36, 0, 0]], [[0x36, 0]]],
  ['missing-parameter', [[0x2a, 0, 0, 0], [0]], [window(0, 0), [0]]],
  ['reserved-bit', [[0xb0, 0, 0x80]], [[0xb0, 0, 0x60]]],
  ['panel-size', [panel(865, 480)], [panel(864, 480)]],
  ['panel-size', [panel(864, 481)], [panel(1, 1)]],
  ['pixel-format', [[0xf0, 7]], [[0xf0, 6]]],
  ['vco-range', ratio(23, 2), ratio(24, 2)],
  ['vco-range', ratio(80, 7), ratio(79, 7)],
  ['system-clock', ratio(33, 2), ratio(32, 2)],
  ['system-clock', ratio(33, 2), [[0xe2, 33, 2, 0]]],
  ['deep-sleep', [[0xe5], [0]], [[0xe5]]],
  ['window', [window(2, 1), [0x2c, 1]], [window(1, 1), [0x2c, 1]]],
  ['outside', [window(3, 3), [0x2c, 1]], [window(2, 3), [0x2c, 1]]],
  ['overrun', [window(0, 0), [0x2c, 1, 2, 3]], [window(0, 0), [0x2c, 1, 2]]],
  ['partial-pixel', [[0xf0, 0], [0x2c, 1, 2], [0]], [[0xf0, 0], [0x2c, 1, 2, 3], [0]]],
  ['partial-pixel', [[0xf0, 2], [0x2c, 1], [0]], [[0xf0, 2], [0x2c, 1, 2], [0]]],
  ['pointer-undefined', [[0x2c], window(0, 1), [0x3c]], [[0x2c], [0], [0x3c]]],
  ['scroll-areas', [[0x33, 0, 1, 0, 1, 0, 1]], [[0x33, 0, 1, 0, 1, 0, 0]]],
  ['scroll-areas', [[0x37, 0, 1]], [[0x33, 0, 0, 0, 2, 0, 0], [0x37, 0, 1]]],
  ['not-shown', [[0x2c, 1], [0x28]], [[0x28]]],
])('%s', (id, faulty, right) => {
  expect(after(faulty)).toEqual([id]);
  expect(after(right)).toEqual([]);
});

describe('bringing up the PLL', () => {
  const SLOW_WORD = 280 * NS;
  const [set, run, use] = [[0xe2, 29, 2, 4], [0xe0, 1], [0xe0, 3]]; // prettier-ignore
  const lock = 100 * US - 2 * SLOW_WORD;
  const fromCold = (steps) => {
    const bench = cold();
    bench.bus.timing.writeHighPs = 200 * NS;
    return after(steps, bench);
  };

  test.each([
    [[], [set, run, lock, use, [0xe4], [0x01]]],
    [['pll-wait'], [set, run, lock - 1, use]],
    [['pll-wait'], [set, use]],
    [
      ['pll-unset', 'system-clock'],
      [run, lock, use],
    ],
    [['pll-no-reset'], [set, run, lock, use, [0x29]]],
  ])('gives %j', (ids, steps) => expect(fromCold(steps)).toEqual(ids));

  test.each(['2.5MHz', '6MHz', '12MHz', '27MHz'])(
    'the host suits a reference of %s',
    (reference) => {
      const { chip, rules } = ready({ reference }, { width: 640, height: 480 });
      expect(rules()).toEqual([]);
      expect(chip.clocks.frameHz).toBeCloseTo(60, 2);
    },
  );
});

test('data before any command is reported, unless its command may have been missed', () => {
  const [fresh, late] = [cold(), cold()];
  late.chip.awaitCommand();
  for (const { bus } of [fresh, late]) bus.data(1);
  expect([fresh.rules(), late.rules()]).toEqual([['no-command'], []]);
});

test('reads need DC high and something to return', () => {
  const { ask, bus, rules } = ready();
  ask(0xa1, 5);
  expect(rules()).toEqual([]);
  expect([bus.read(), bus.read(0)]).toEqual([undefined, undefined]);
  expect(rules()).toEqual(['surplus-read', 'read-dc-low']);
});

test.each([
  [1, ['deep-sleep']],
  [2, []],
])('after deep sleep and %d reads, a command gives %j', (reads, ids) => {
  const bench = ready();
  bench.ask(0xe5, reads);
  expect(after([[0]], bench)).toEqual(ids);
});

describe("the application note's initialisation", () => {
  function run() {
    const bench = cold();
    // prettier-ignore
    const strings = [
      [0xe0, 1], [0xe0, 3], [0xb0, 0x0c, 0x80, 2, 0x7f, 1, 0xdf, 0], [0xf0, 0], [0x3a, 0x60],
      [0xe6, 2, 0xff, 0xff], [0xb4, 2, 0xf8, 0, 0x44, 0x0f, 0, 0, 0], [0xb6, 1, 0xf8, 0, 0x13, 7, 0, 0],
    ].map((bytes) => [...bytes, 0x55]);
    bench.bus.timing.writeHighPs = 200 * NS;
    bench.chip.drive(0, 0, 0);
    bench.chip.drive(50 * NS, IDLE, 0);
    bench.bus.wait(1000 * MS);
    expect(bench.rules(), 'the dip as the port is set up').toEqual([]);
    bench.bus.reset(10 * MS);
    bench.send(100 * MS, [1], [1], [1], 100 * MS, ...strings.slice(0, 2), 10 * MS);
    bench.send(...strings.slice(2), [0x29]);
    return bench;
  }

  test('has each of its faults reported', () => {
    const counts = run()
      .findings()
      .map(({ rule, count }) => [rule.replace('ssd1963/', ''), count]);
    expect(Object.fromEntries(counts)).toEqual({
      'soft-reset-wait': 2,
      // The eighth follows 3A, which is ignored whole.
      'surplus-parameter': 7,
      'pll-wait': 1,
      'pll-unset': 1,
      'system-clock': 1,
      'pll-no-reset': 1,
      'reserved-bit': 1,
      'reserved-command': 1,
    });
  });

  test('still draws, at 21.6 MHz and 56 frames a second', () => {
    const { chip, host, colours } = run();
    host.plot(10, 20, 0x00ff00);
    expect(colours()[20 * 640 + 10]).toBe(0x00ff00);
    const { systemHz, pixelHz, frameHz } = chip.clocks;
    expect([systemHz, pixelHz, Math.round(frameHz)]).toEqual([115e6, 21_562_500, 56]);
  });
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Bus, check, checkBus, csv, found, NS, RED, shown, US } from './recordings.js';

const words = (low, high, bus = new Bus()) =>
  Object.assign(bus, { lowPs: low * NS, highPs: high * NS }).draw(0, 0, ...Array(40).fill(RED));
const limit = ({ summary }, symbol) => summary.timing.find((row) => row.symbol === symbol);

test("a simulator's times are exact, however round", () => {
  const result = checkBus(words(20, 40));
  expect([found(result), result.summary.resolutionPs]).toEqual([['error twc'], undefined]);
});

test.each([1, 2, 4, 10, 20])('60 ns words are an error when sampled every %i ns', (step) => {
  const result = check(csv(words(20, 40), { stepPs: step * NS }));
  expect([found(result), limit(result, 'twc').doubtful]).toEqual([['error twc'], undefined]);
});

test('66 ns words, which read as 60 and 70 ns, only warn', () => {
  const result = check(csv(words(30, 36), { stepPs: 10 * NS }));
  expect([found(result), result.summary.resolutionPs]).toEqual([['warning twc'], 10 * NS]);
  expect(limit(result, 'twc')).toMatchObject({ worstPs: 60 * NS, doubtful: true });
});

test('a limit that is missed by a whole step is broken', () => {
  const once = (low) => {
    const bus = words(21, 60)
      .set({ cs: 0 }, 30 * NS)
      .set({ wr: 0 }, low * NS)
      .set({ wr: 1 }, US);
    return found(check(csv(bus, { stepPs: NS })));
  };
  expect([once(14), once(15)]).toEqual([['error twrl'], []]);
});

test('a limit that is met by less than a step is no finding, but is said to be unsettled', () => {
  const result = check(csv(words(20, 60), { stepPs: 20 * NS }));
  expect(found(result)).toEqual([]);
  expect([limit(result, 'twrl').doubtful, limit(result, 'twrh').doubtful]).toEqual([
    true,
    undefined,
  ]);
  expect(result.summary.notes.join()).toMatch(/20 ns apart.*twrl/);
});

test('a step of 41.667 ns is seen through times rounded to 1 ns', () => {
  const { summary } = check(csv(words(130, 170), { stepPs: 1e6 / 24 }));
  expect([summary.resolutionPs, summary.ok]).toEqual([42 * NS, true]);
});

test('a finer step that shows only late in the recording counts', () => {
  const bus = new Bus();
  for (let draws = 0; draws < 12; draws++) words(200, 200, bus);
  expect(found(check(csv(words(10, 71, bus), { stepPs: NS })))).toEqual([
    'error tcs',
    'error twrl',
  ]);
});

test('edges that come together may fall into neighbouring samples', () => {
  const bus = new Bus()
    .draw(0, 0)
    .set({ cs: 0, wr: 0 }, 4 * NS)
    .set({ rs: 1, data: RED }, 16 * NS);
  bus.set({ cs: 1 }, 4 * NS).set({ wr: 1 }, US);
  const sampled = check(csv(bus, { stepPs: 4 * NS }));
  expect([found(sampled), shown(sampled, 0, 0)]).toEqual([['warning write-doubtful'], 'red']);
  const exact = checkBus(bus);
  expect([found(exact), shown(exact, 0, 0)]).toEqual([
    ['warning write-lost', 'warning nothing-drawn'],
    'unwritten',
  ]);

  const late = new Bus()
    .draw(0, 0)
    .set({ cs: 0, wr: 0 }, 4 * NS)
    .set({ rs: 1 }, 16 * NS)
    .set({ wr: 1 }, US);
  expect(found(check(csv(late, { stepPs: 4 * NS })))).toEqual(['warning tast']);
  expect(found(checkBus(late))).toEqual(['error tast']);
});

test('no legal bus is an error, at any step that catches its strobes', () => {
  const lengths = fc.integer({ min: 15, max: 60 });
  fc.assert(
    fc.property(
      lengths,
      lengths,
      fc.constantFrom(1, 2, 4, 5, 8, 10, 1e3 / 96),
      (low, high, step) => {
        const result = check(csv(words(low, Math.max(high, 66 - low)), { stepPs: step * NS }));
        expect([result.ok, shown(result, 39, 0)]).toEqual([true, 'red']);
      },
    ),
    { numRuns: 40 },
  );
});

test('times that are only sample numbers give the picture, and no timing', () => {
  const result = checkBus(words(0.001, 0.003));
  expect([found(result), result.summary.timing]).toEqual([['warning no-time-scale'], []]);
  expect(shown(result, 39, 0)).toBe('red');
});

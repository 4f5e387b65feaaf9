import { expect, test } from 'vitest';
import { cold, CS, DC, NS, RD, ready, RESET, US, WR } from './bench.js';

const L = 200 * NS;
const NOP = CS | DC;
// prettier-ignore
const getId = (lowPs = L) => [[L, NOP, 0xa1], [5 * NS, NOP | WR, 0xa1], [20 * NS, NOP, 0xa1], [lowPs - 25 * NS, 0, 0xa1]];

/** The datasheet's figure in ns, the severity, and pins on which only that interval is tight. */
// prettier-ignore
const LIMITS = {
  tcs: [2, 'error', (t) => [[L, DC], [L, NOP], [t, NOP | WR], [L, NOP]]],
  tas: [1, 'error', (t) => [[L, CS], [L, NOP], [t, NOP | WR], [L, NOP]]],
  tah: [2, 'error', (t) => [[L, NOP], [L, NOP | WR], [L, NOP], [t, CS]]],
  tpwlw: [12, 'error', (t) => [[L, NOP], [L, NOP | WR], [t, NOP]]],
  tdsw: [4, 'error', (t) => [[L, NOP, 1], [L, NOP | WR, 1], [L, NOP | WR], [t, NOP]]],
  tdhw: [1, 'error', (t) => [[L, NOP], [L, NOP | WR], [L, NOP], [t, NOP, 1]]],
  tpwlr: [36, 'error', (t) => [...getId(), [L, CS, 1], [L, CS | RD, 1], [t, CS, 1]]],
  tacc: [32, 'warning', (t) => [...getId(), [L, CS], [L, CS | RD], [t, CS | RD, 1], [L, CS, 1]]],
  tdhr: [1, 'warning', (t) => [...getId(), [L, CS, 1], [L, CS | RD, 1], [L, CS, 1], [t, CS]]],
  tcsh: [3, 'error', (t) => [...getId(), [L, CS, 1], [L, CS | RD, 1], [L, CS, 1], [t, 0, 1]]],
  'tpwcsl-before-read': [80, 'error', (t) => [...getId(t), [L, CS, 1], [L, CS | RD, 1], [L, CS, 1]]],
  'tpwcsl-read': [80, 'error', (t) => [...getId(), [L, CS, 1], [5 * NS, CS | RD, 1], [50 * NS, CS, 1], [t - 55 * NS, 0, 1]]],
  tpwcsh: [13, 'error', (t) => [...getId(), [t, CS]]],
  'tpwcsh-read': [30, 'error', (t) => [...getId(), [L, CS, 1], [L, CS | RD, 1], [L, CS, 1], [L, 0, 1], [t, CS, 1]]],
  twc: [26, 'warning', (t) => [[L, NOP], [L, NOP | WR], [13 * NS, NOP], [t - 13 * NS, NOP | WR], [L, NOP]]],
  'reset-pulse': [100_000, 'error', (t) => [[L, RESET], [t, 0]]],
};

function found(steps, bench = ready()) {
  bench.chip.compareReads = true;
  bench.play(...steps);
  return bench.findings().map(({ rule, severity }) => `${severity} ${rule}`);
}

test.each(Object.entries(LIMITS))('%s is met at its figure only', (id, [ns, severity, steps]) => {
  expect(found(steps(ns * NS))).toEqual([]);
  expect(found(steps(ns * NS + (id === 'tacc' ? 1 : -1)))).toEqual([`${severity} ssd1963/${id}`]);
});

test('tpwcsl is met at 13 ns, which is less than tCS and tPWLW together', () => {
  // prettier-ignore
  const pulse = (t) => [[L, DC], [L, NOP], [2 * NS, NOP | WR], [t - 2 * NS, DC]];
  expect(found(pulse(13 * NS))).toEqual(['error ssd1963/tpwlw']);
  expect(found(pulse(13 * NS - 1))).toContain('error ssd1963/tpwcsl');
});

test('a short write is in order if another write comes before the read', () => {
  const steps = LIMITS['tpwcsl-read'][2](L);
  expect(found([...getId(30 * NS), ...steps])).toEqual([]);
});

test.each([
  ['10MHz', 200],
  ['8MHz', 250],
])('without the PLL, a reference of %s allows a word in %d ns', (reference, ns) => {
  // prettier-ignore
  const two = (t) => [[L, NOP], [L, NOP | WR], [50 * NS, NOP], [t - 50 * NS, NOP | WR], [50 * NS, NOP]];
  expect(found(two(ns * NS), cold({ reference }))).toEqual([]);
  expect(found(two(ns * NS - 1), cold({ reference }))).toEqual(['warning ssd1963/slow-cycle']);
  expect(found(two(ns * NS - 1), ready({ reference }))).toEqual([]);
});

test('the unconfirmed write cycle is an option', () => {
  const steps = LIMITS.twc[2];
  expect(found(steps(50 * NS), ready({ twc: '50ns' }))).toEqual([]);
  expect(found(steps(50 * NS - 1), ready({ twc: '50ns' }))).toEqual(['warning ssd1963/twc']);
});

test('every limit of the table is tested here', () => {
  const ids = [...Object.keys(LIMITS), 'tpwcsl', 'slow-cycle'].map((id) => `ssd1963/${id}`);
  const rules = cold()
    .chip.timing()
    .map(({ rule }) => rule);
  expect(rules.sort()).toEqual(ids.sort());
});

// prettier-ignore
test.each([
  ['write-lost', [[L, NOP], [L, NOP | WR], [L, DC | WR], [1, DC]]],
  ['read-lost', [...getId(), [L, CS], [L, CS | RD], [L, RD], [1, 0]]],
  ['both-strobes', [...getId(), [L, CS], [L, CS | RD], [L, CS | RD | WR]]],
  ['in-reset', [[L, RESET], [L, RESET | CS | WR], [L, RESET | CS], [100 * US, 0]]],
])('%s', (id, steps) => {
  expect(found(steps)).toEqual([expect.stringContaining(` ssd1963/${id}`)]);
});

test('chip select may rise with the write strobe, or one sample before it', () => {
  const write = (...end) => [[L, NOP], [L, NOP | WR], ...end]; // prettier-ignore
  expect(found(write([L, DC]))).toEqual([]);
  const sampled = ready();
  const { words } = sampled.chip;
  sampled.chip.setResolution(10 * NS);
  const late = write([L, DC | WR], [10 * NS, DC]);
  expect(found(late, sampled)).toEqual(['warning ssd1963/strobe-doubtful']);
  expect(sampled.chip.words).toBe(words + 1);
});

test("another device's strobes are not judged", () => {
  expect(found([[L, WR], [1, 0, 1], [1, RD], [1, DC]])).toEqual([]); // prettier-ignore
});

test('only the lines in use must be defined', () => {
  const { chip, host, rules } = ready({ bus: '16' });
  chip.setUndefined(0, 0xff0000);
  host.plot(0, 0, 0);
  expect(rules()).toEqual([]);
  chip.setUndefined(0, 0xff8000);
  host.plot(0, 0, 0);
  expect(rules()).toEqual(['undefined']);
});

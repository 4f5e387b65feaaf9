import { describe, expect, test } from 'vitest';
import { Sed1335, SED1335_PINS } from '../../../../sim/chips/sed1335/index.js';

const { CS_N, WR_N, RD_N, A0, RESET_N } = SED1335_PINS;
const NS = 1000;
const FALL = 1000 * NS;
const RISE = 1300 * NS;

/** Plays `[time, pin, level]` into a chip that is selected, with A0 high. Data may be 'Z'. */
function play(changes, options) {
  const chip = new Sed1335(undefined, options);
  let [control, data] = [WR_N | RD_N | A0 | RESET_N, 0x4c];
  chip.compareReads = true;
  chip.assume(0, control, data);
  for (const time of [...new Set(changes.map(([at]) => at))].sort((a, b) => a - b)) {
    for (const [, pin, level] of changes.filter(([at]) => at === time)) {
      if (pin === 'data') data = level;
      else control = level ? control | pin : control & ~pin;
    }
    chip.setUndefined(0, data === 'Z' ? 0xff : 0);
    chip.drive(time, control, data === 'Z' ? 0 : data);
  }
  return chip.findings.list();
}

const pulse = (pin, from = FALL, to = RISE) => [
  [from, pin, 0],
  [to, pin, 1],
];
const cycle = (opcode, second) => (ps) => [
  [1, 'data', opcode],
  ...pulse(WR_N),
  [RISE + 20 * NS, A0, 0],
  ...pulse(second, FALL + ps, FALL + ps + 300 * NS),
];
const width = (pin) => (ps) => pulse(pin, FALL, FALL + ps);
const access = (ps) => [...pulse(RD_N), [FALL + ps, 'data', 1]];
const release = (ps) => [...pulse(RD_N), [RISE + ps, 'data', 'Z']];
const LOW_SUPPLY = { supply: '3.3V' };

// prettier-ignore
describe.each([
  ['taw8', 0, -1, 'error', (ps) => [...pulse(WR_N), [FALL - ps, A0, 0]]],
  ['taw8', 0, -1, 'error', (ps) => [[1, CS_N, 1], ...pulse(RD_N), [FALL - ps, CS_N, 0]]],
  ['tah8', 10, -1, 'error', (ps) => [...pulse(WR_N), [RISE + ps, A0, 0]]],
  ['tah8', 10, -1, 'error', (ps) => [...pulse(RD_N), [RISE + ps, CS_N, 1]]],
  ['tcc', 120, -1, 'error', width(WR_N)],
  ['tcc', 120, -1, 'error', width(RD_N)],
  ['tcc', 150, -1, 'error', width(WR_N), LOW_SUPPLY],
  ['tcyc8', 550, -1, 'error', cycle(0x46, WR_N)],
  ['tcyc8', 550, -1, 'error', cycle(0x47, RD_N)],
  ['tcyc8', 580, -1, 'error', cycle(0x46, WR_N), LOW_SUPPLY],
  ['tcyc8', 650, -1, 'error', cycle(0x46, WR_N), { oscillator: '8MHz' }],
  ['tcyc8-memory', 515, -1, 'error', cycle(0x42, WR_N)],
  ['tcyc8-memory', 515, -1, 'error', cycle(0x43, RD_N)],
  ['tcyc8-memory', 515, -1, 'error', cycle(0x40, WR_N)],
  ['tcyc8-memory', 465, -1, 'error', cycle(0x42, WR_N), { 'memory-access': '70ns' }],
  ['tds8', 120, -1, 'error', (ps) => [...pulse(WR_N), [RISE - ps, 'data', 0x4d]]],
  ['tdh8', 5, -1, 'error', (ps) => [...pulse(WR_N), [RISE + ps, 'data', 0x4d]]],
  ['tacc8', 50, 1, 'warning', access],
  ['tacc8', 80, 1, 'warning', access, LOW_SUPPLY],
  ['toh8', 10, -1, 'warning', release],
  ['toh8-max', 50, 1, 'warning', release],
  ['toh8-max', 55, 1, 'warning', release, LOW_SUPPLY],
  ['tres', 1000, -1, 'error', width(RESET_N)],
  ['tres', 2000, -1, 'error', width(RESET_N), { oscillator: '5MHz' }],
  ['reset-pulse', 200_000, -1, 'warning', width(RESET_N)],
  ['reset-pulse', 1_000_000, -1, 'warning', width(RESET_N), { 'reset-pulse': '1ms' }],
  ['reset-wait', 3_000_000, -1, 'warning',
    (ps) => [...pulse(RESET_N), ...pulse(WR_N, RISE + ps - 300 * NS, RISE + ps)]],
])('%s of %d ns', (id, ns, past, severity, changes, options) => {
  const found = (ps) => play(changes(ps), options).filter(({ rule }) => rule === `sed1335/${id}`);
  test('is met exactly', () => expect(found(ns * NS)).toEqual([]));
  test('is broken by a picosecond', () =>
    expect(found(ns * NS + past)).toMatchObject([{ severity }]));
});

test.each([
  ['both-strobes', [...pulse(WR_N), ...pulse(RD_N, RISE - 1, 2 * RISE)], true],
  ['both-strobes', [...pulse(WR_N), ...pulse(RD_N, RISE, 2 * RISE)], false],
  ['strobe-cut', [...pulse(WR_N), [RISE - 1, CS_N, 1]], true],
  ['strobe-cut', [...pulse(WR_N), [RISE, CS_N, 1]], false],
  ['in-reset', [...pulse(WR_N), [1, RESET_N, 0]], true],
  ['in-reset', [...pulse(WR_N), ...pulse(RESET_N, 1, FALL)], false],
  ['undefined', [...pulse(WR_N), [1, 'data', 'Z']], true],
  ['undefined', [...pulse(WR_N), [2 * RISE, 'data', 'Z']], false],
])('%s, case %#', (id, changes, fires) => {
  expect(play(changes).some(({ rule }) => rule === `sed1335/${id}`)).toBe(fires);
});

test("another device's strobes are not judged", () => {
  expect(play([[1, CS_N, 1], ...width(WR_N)(NS), ...pulse(RD_N, FALL, FALL + 2)])).toEqual([]);
});

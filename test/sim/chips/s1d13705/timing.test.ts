import { describe, expect, test } from 'vitest';
import { access, bench, CS_N, IDLE, RD_N, REGISTERS, WAIT_N, WE_N } from './bench.js';

function recorded(strobe, times, options = {}, stepPs = 0) {
  const { chip, found } = bench(options);
  chip.compareReads = true;
  chip.setResolution(stepPs);
  access(chip, strobe, { ...(strobe === WE_N ? { at: 0x100 } : { valid: 10e3 }), ...times });
  return found();
}

describe.each([
  ['warning tas', WE_N, 'address', 0, +1],
  ['warning tas', RD_N, 'select', 0, +1],
  ['warning tas', WE_N, 'address', -7e3, +1, { tas: '7ns' }],
  ['warning tah', WE_N, 'move', 200e3, -1],
  ['warning tah', WE_N, 'deselect', 200e3, -1],
  ['warning tds', WE_N, 'valid', 20e3, +1],
  ['warning tds', WE_N, 'valid', 80e3, +1, { bclk: '25MHz', tds: '2' }],
  ['warning tdh', WE_N, 'release', 203e3, -1, { tdh: '3ns' }],
  ['warning twl', WE_N, 'waitLow', 15e3, +1],
  ['warning trdd', RD_N, 'valid', 16e3, +1],
  ['warning trdv', RD_N, 'valid', 100e3, +1, {}, { driven: 5e3 }],
  ['warning trdz', RD_N, 'release', 210e3, +1],
  ['error twhw', WE_N, 'waitHigh', 180e3, +1],
  ['error twhw', WE_N, 'waitHigh', 100e3, +1, { bclk: '10MHz' }],
  ['warning twhr', RD_N, 'waitHigh', 180e3, +1],
])('%s (strobe %i), by %s at %i ps', (finding, strobe, edge, limitPs, past, ...more) => {
  const [options, others] = more;
  const at = (timePs) => recorded(strobe, { ...others, [edge]: timePs }, options);
  test('is quiet at the limit', () => expect(at(limitPs)).toEqual([]));
  test('fires a picosecond past it', () => expect(at(limitPs + past)).toEqual([finding]));
});

test('write data may change as the strobe rises; sooner, it is late data', () => {
  expect(recorded(WE_N, { release: 200e3 })).toEqual([]);
  expect(recorded(WE_N, { release: 200e3 - 1 })).toEqual(['error undefined', 'warning tds']);
});

test('the bus clock may be 50 MHz, or what bclk-max allows', () => {
  expect(bench({ bclk: '50MHz' }).finish()).toEqual([]);
  expect(bench({ bclk: '50.002MHz' }).finish()).toEqual(['warning bus-clock']);
  expect(bench({ bclk: '60MHz', 'bclk-max': '60MHz' }).finish()).toEqual([]);
});

describe('WAIT#', () => {
  test.each([WE_N, RD_N])('strobe %i ended while it is low is an error', (strobe) => {
    expect(recorded(strobe, { waitHigh: 203e3 })).toEqual(['error wait-ignored']);
    expect(recorded(strobe, { waitHigh: 200e3 })).toEqual(['error wait-ignored']);
  });

  test('rising in the same coarse sample as the strobe only warns', () => {
    const same = { waitHigh: 200e3 };
    expect(recorded(WE_N, same, {}, 20_001)).toEqual(['warning wait-doubtful']);
    expect(recorded(WE_N, same, {}, 20_000)).toEqual(['error wait-ignored']);
  });

  test("a recording is judged by its own level, not by the model's wait", () => {
    expect(recorded(WE_N, { waitHigh: 10e3, end: 30e3 })).toEqual([]);
    expect(recorded(WE_N, { waitLow: Infinity, end: 30e3 })).toEqual([]);
  });

  test.each([
    [80e3 - 1, ['error wait-ignored']],
    [80e3, ['error twhw']],
    [100e3 - 1, ['error twhw']],
    [100e3, []],
  ])("a driver that does not show it is held to the model's: a strobe of %i ps", (end, wanted) => {
    const { chip, found } = bench({ wait: '80ns' });
    access(chip, WE_N, { at: 0, waitLow: Infinity, end });
    expect(found()).toEqual(wanted);
  });

  test('is high while it floats', () => {
    const { chip, found } = bench();
    chip.drive(0, IDLE & ~(CS_N | WE_N | WAIT_N), 0);
    chip.setUndefined(WAIT_N, 0);
    chip.drive(100e3, IDLE & ~(CS_N | WE_N | WAIT_N), 0);
    chip.drive(200e3, IDLE, 0);
    expect([found(), chip.words]).toEqual([[], 1]);
  });

  test('read data comes as it rises, and goes with the strobe', () => {
    const { chip } = bench({ wait: '300ns' });
    chip.drive(0, IDLE & ~(CS_N | RD_N), 0, REGISTERS);
    expect([chip.readyPs, chip.output(300e3 - 1), chip.output(300e3)]).toEqual([
      300e3,
      undefined,
      0x24,
    ]);
    chip.drive(400e3, IDLE, 0, REGISTERS);
    expect(chip.output(400e3 + 1)).toBeUndefined();
  });
});

test("another device's strobe, and the lane not in use, are not timed", () => {
  expect(recorded(WE_N, { select: Infinity, address: 50e3, valid: 90e3, waitLow: 60e3 })).toEqual(
    [],
  );
  const { chip, found } = bench();
  chip.drive(0, IDLE & ~(CS_N | WE_N), 0x0001);
  chip.drive(90e3, IDLE & ~(CS_N | WE_N), 0xff01);
  chip.drive(200e3, IDLE, 0xff01);
  expect(found()).toEqual([]);
});

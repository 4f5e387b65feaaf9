import { expect, test } from 'vitest';
import { captureCheck } from '../../../sim/report/session/capture.js';
import { openSession } from '../../../sim/report/session/open.js';
import { Bus, check, found, NS, US, vcd } from './recordings.js';

/** One 6800 write. */
function write(bus: Bus, levels: Record<string, number>) {
  bus
    .set(levels, 200 * NS)
    .set({ e: 1 }, 600 * NS)
    .set({ e: 0 }, 15 * US);
}

function lit({ width, rgba }) {
  const dots = Array.from({ length: rgba.length / 4 }, (_, at) => at);
  return dots.filter((at) => rgba[4 * at] > 128).map((at) => [at % width, Math.floor(at / width)]);
}

test.each([0, 1])('a KS0108 module with three selects, active at %d', (active) => {
  const selects = (...chips: number[]) =>
    Object.fromEntries(
      [1, 2, 3].map((chip) => [`cs${chip}`, chips.includes(chip) ? active : 1 - active]),
    );
  const bus = new Bus({ e: 0, ...selects() });
  write(bus, { ...selects(1, 2, 3), rs: 0, data: 0x3f });
  for (const chip of [1, 2, 3]) {
    for (const data of [0xb9, 0x45]) write(bus, { ...selects(chip), rs: 0, data });
    write(bus, { rs: 1, data: 1 << chip });
  }
  const names = { e: 'E', rs: 'DI', cs1: 'CS1', cs2: 'CS2', cs3: 'CS3', data: 'DB' };
  const result = check(vcd([bus, names]), { chip: 'ks0108' });
  expect(found(result)).toEqual([]);
  expect(result.screen()).toMatchObject({ width: 192, height: 64 });
  expect(lit(result.screen())).toEqual([
    [5, 9],
    [69, 10],
    [133, 11],
  ]);
  const page = openSession(captureCheck(result));
  expect(page.at(page.endPs).screen).toEqual(result.screen());
  const mapped = check(vcd([bus, { ...names, cs3: 'probe7' }]), {
    chip: 'ks0108',
    map: 'CS3=probe7',
  });
  expect(mapped.screen().width).toBe(192);
});

function sed1335(fault = (bus: Bus): unknown => bus) {
  const bus = new Bus({ e: 0, rw: 0, cs: 0 });
  // The assumed set-up has graphics at 04B0, 40 bytes to a line.
  for (const [rs, data] of [
    [1, 0x46],
    [0, 0xb1 + 40],
    [0, 0x04],
    [1, 0x42],
    [0, 0x81],
  ])
    write(bus, { rs, data });
  fault(bus);
  const names = { e: 'E', rw: 'R_W', rs: 'A0', cs: 'CS', data: 'D' };
  return check(vcd([bus.wait(US), names]), { chip: 'sed1335' });
}

test('the SED1335 on a 6800 bus takes a byte as E falls', () => {
  const result = sed1335();
  expect(found(result)).toEqual([]);
  expect(lit(result.screen())).toEqual([
    [8, 1],
    [15, 1],
  ]);
});

test('on a 6800 bus RW reads, must be steady, and E has a least width', () => {
  const readBack = (data: number) => (bus: Bus) => {
    for (const [rs, data] of [
      [1, 0x46],
      [0, 0xb1 + 40],
      [0, 0x04],
      [1, 0x43],
    ])
      write(bus, { rs, data });
    write(bus, { rw: 1, rs: 1, data });
  };
  expect([found(sed1335(readBack(0x81))), found(sed1335(readBack(0x80)))]).toEqual([
    [],
    ['error read-mismatch'],
  ]);
  const pulse = (ps: number) => found(sed1335((bus) => bus.set({ e: 1 }, ps).set({ e: 0 })));
  expect([pulse(120 * NS), pulse(120 * NS - 1)]).toEqual([[], ['error tcc']]);
  const turned = sed1335((bus) => bus.set({ e: 1 }, US).set({ rw: 1 }, US).set({ e: 0 }));
  expect(found(turned)).toEqual(['error rw-moved']);
});

import { expect, test } from 'vitest';
import { box, GRAPHICS, initialised } from './bench.js';

function cursorOf(bus) {
  bus.command(0x47);
  return bus.read(1) + 256 * bus.read(1);
}

test.each([
  [0x4c, 0xffff, 1],
  [0x4d, 1, 0xffff],
  [0x4e, 100, 20],
  [0x4f, 100, 180],
])('after direction %d a write and a read step the cursor from %d to %d', (opcode, from, to) => {
  const { host, bus } = initialised();
  bus.command(opcode);
  host.write(from, [1]);
  bus.command(0x43);
  bus.read(1);
  expect(cursorOf(bus)).toBe(to);
});

test("CSRW's low byte acts alone", () => {
  const { bus } = initialised();
  bus.command(0x46, 0x34, 0x12);
  bus.command(0x46, 0x56);
  expect(cursorOf(bus)).toBe(0x1256);
});

test('MREAD has no dummy read, and unwritten memory has no value', () => {
  const { host, bus } = initialised();
  host.write(0x4000, [7, 9]);
  expect([host.read(0x4000), bus.read(1), bus.read(1)]).toEqual([7, 9, undefined]);
});

test('a read has no value before the access time', () => {
  const { host, bus } = initialised();
  const readIn = (ps) => {
    bus.timing.readLowPs = ps;
    return host.read(0);
  };
  expect([readIn(50_000), readIn(49_999)]).toEqual([0x20, undefined]);
});

test('smaller memory repeats', () => {
  const { host } = initialised({ memory: '32KB' });
  host.write(0xc000, [5]);
  expect(host.read(0x4000)).toBe(5);
});

test('the status is 1 for 40 of the 60 bytes of a line, and leaves a burst alone', () => {
  const { host, bus, rules } = initialised();
  host.write(0x4000, [1]);
  const samples = Array.from({ length: 540 }, () => {
    bus.timePs = Math.ceil(bus.timePs / 700_000) * 700_000;
    return host.isScanning();
  });
  bus.data(2);
  expect(samples.filter(Boolean).length).toBe(360);
  expect([host.read(0x4001), rules()]).toEqual([2, []]);
});

test('a byte stored is told as its dots, and the pointer follows', () => {
  const { host, chip } = initialised();
  const stored = [];
  chip.onPixel = (_, x, y) => stored.push(`${x},${y}`);
  host.write(41, [0x41]);
  host.write(GRAPHICS + 82, [0]);
  expect(stored).toEqual([...box(8, 8, 8, 8), ...box(16, 2, 8, 1)]);
  expect(chip.pointer).toEqual({ x: 24, y: 2 });
});

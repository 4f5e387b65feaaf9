import { expect, test } from 'vitest';
import { freshPanel, NS, play, readyPanel, US } from './bench.js';

test.each([
  [0xd3, [0x00, 0x93, 0x41]],
  [0x09, [0x00, 0x61, 0x00, 0x00]],
  [0x0a, [0x08]],
  [0x0c, [0x06]],
  ...[0x0b, 0x0d, 0x0e, 0x0f, 0x52, 0x54, 0x56, 0x5f].map((opcode) => [opcode, [0]]),
  [0x04, Array(3).fill(undefined)],
  ...[0x45, 0xd2].map((opcode) => [opcode, [undefined, undefined]]),
  ...[0xda, 0xdb, 0xdc].map((opcode) => [opcode, [undefined]]),
])('after reset, command %d returns %o and no more', (opcode, expected) => {
  const { host, read, rules } = freshPanel();
  expect(read(opcode, expected.length)).toEqual(expected);
  expect(rules()).toEqual([]);
  host.read();
  expect(rules()).toEqual(['surplus-read']);
});

test('the status follows the modes', () => {
  const { host, read } = readyPanel();
  host.command(0x36, 0xe8);
  host.command(0x35, 1);
  host.command(0x39);
  host.command(0x12);
  expect(read(0x09, 4)).toEqual([0xf4, 0x5e, 0x06, 0x20]);
  expect([...read(0x0a, 1), ...read(0x0e, 1)]).toEqual([0xf4, 0xc0]);
});

test('16-bit pixels read back as 18-bit, through the pointer that writes use', () => {
  const { chip, host, read, rules } = readyPanel();
  host.command(0x2c, 0xf800, 0x07ff, 0xffff);
  expect(read(0x2e, 3)).toEqual([0xfc00, 0x0000, 0xfcfc]);
  expect(read(0x3e, 2)).toEqual([0xfcfc, 0xfc00]);
  host.command(0x3c, 0x1234);
  expect(chip.pixel565(3, 0)).toBe(0x1234);
  expect(rules()).toEqual([]);
});

test('data is valid from the access time until the hold time', () => {
  const { chip, host, read } = freshPanel();
  read(0xd3, 1);
  const start = host.timePs;
  chip.drive(start, 22, 0);
  expect([chip.output(start + 40 * NS - 1), chip.output(start + 40 * NS)]).toEqual([
    undefined,
    0x93,
  ]);
  chip.drive(start + US, 31, 0);
  expect([0, 1].map((late) => chip.output(start + US + 20 * NS + late))).toEqual([0x93, undefined]);
});

test('with RS low the bus floats', () => {
  const { host, read, rules } = freshPanel();
  read(0xd3, 1);
  expect([host.read(0), host.read()]).toEqual([undefined, 0x93]);
  expect(rules()).toEqual(['read-rs-low']);
});

test.each([
  [{ data: 0x93 }, []],
  [{ data: 0xab93, z: 0x4400 }, []],
  [{ data: 0x92 }, ['read-mismatch']],
  [{ data: 0x93, z: 1 }, ['undefined']],
])('a recorded read of %o gives %o', (bus, broken) => {
  const panel = freshPanel();
  panel.read(0xd3, 1);
  panel.chip.compareReads = true;
  play(panel, [
    [0, { cs: 0, rd: 0, ...bus }],
    [US, { cs: 1, rd: 1 }],
  ]);
  expect(panel.rules()).toEqual(broken);
});

import { expect, test } from 'vitest';
import { checkRecording } from '../../../../sim/recording/check.js';
import { simulateChip } from '../../../../sim/run/chip/simulate-chip.js';
import { readRecording } from '../../../../waves/read/read-recording.js';
import { bytesSource } from '../../../../waves/read/recording.js';
import { Bench, CS1, CS2, DI, dots, E, named, NS, RESET_N, RW, US } from './bench.js';

const ANALYSER = { 'D/I': DI, 'R/W': RW, E, CS1, CS2 };
const LINES = [0, 1, 2, 3, 4, 5, 6, 7];

function csv({ rows }, pins = ANALYSER, stem = 'DB') {
  const cells = rows.map(([timePs, control, data]) => [
    (timePs / 1e12).toFixed(9),
    ...LINES.map((line) => (data >> line) & 1),
    ...Object.values(pins).map((pin) => Number((control & pin) !== 0)),
  ]);
  const headings = ['Time[s]', ...LINES.map((line) => stem + line), ...Object.keys(pins)];
  return [headings, ...cells].map((row) => `${row.join(', ')}\n`).join('');
}

const check = (text, options = {}) =>
  checkRecording(readRecording(bytesSource('capture', new TextEncoder().encode(text))), {
    chip: 'ks0108',
    ...options,
  });

/** Noise, then a host that sets a dot by read-modify-write in unwritten and in written memory. */
function module(readBack = 0x01) {
  const bench = new Bench().set(RESET_N, 0, US);
  for (const [pins, data] of [
    [CS1 | CS2 | DI | RW, 0xff],
    [CS1, 0xff],
    [CS2, 0x10],
  ])
    bench.set(RESET_N | pins | E, data, 50 * NS).set(RESET_N, 0, 3 * US);
  bench.timePs += 5000 * US;
  bench
    .start()
    .data(CS1 | CS2, 0x01)
    .command(CS2, 0xbb, 0x45)
    .reads(CS2, 0x5a, 0x80);
  bench.command(CS2, 0x45).data(CS2, 0x82).command(CS1, 0x40).reads(CS1, 0x33, readBack);
  return bench.command(CS1, 0x40).data(CS1, 0x03);
}

test("an analyser's CSV of a working module passes, with its picture", () => {
  const result = check(csv(module()));
  expect(result.findings).toEqual([]);
  expect(dots(result.screen())).toEqual(['0,0', '64,0', '0,1', '69,25', '69,31']);
  expect(result.summary).toMatchObject({
    start: 'power-up',
    reads: 4,
    pins: { DI: 'D/I', RW: 'R/W' },
  });
  expect(result.summary.notes.join()).toContain('3 stray strobes');
  expect(result.commands[4]).toMatchObject({ name: 'page 3 R' });
});

test('a wrong recorded read is an error', () => {
  expect(named(check(csv(module(0x05))).findings)).toEqual(['error read-mismatch']);
});

test.each([
  [{ RS: DI, EN: E, CSA: CS1, CSB: CS2 }, 'D'],
  [
    { GLCD_D_I: DI, GLCD_R_W: RW, GLCD_E: E, GLCD_CS1: CS1, GLCD_CS2: CS2, GLCD_RST: RESET_N },
    'GLCD_DB',
  ],
])('a capture with %j that begins midway draws from its first address', (pins, stem) => {
  const bench = new Bench().data(CS2, 0xff).command(CS2, 0xb9, 0x42).data(CS2, 1);
  const result = check(csv(bench, pins, stem));
  expect([result.findings, result.summary.start]).toEqual([[], 'after set-up']);
  expect(Object.values(result.summary.pins)).toEqual(expect.arrayContaining(Object.keys(pins)));
  expect(dots(result.screen())).toEqual(['66,8']);
});

test('a status of "off" is no mismatch when the reset was not recorded', () => {
  const bench = new Bench();
  bench.access(CS1 | RW, 0x20);
  expect(check(csv(bench.command(CS1, 0xb8, 0x40).data(CS1, 1).start())).findings).toEqual([]);
});

test('a VCD with other names, a clock beside them and active-low selects gives the same screen', () => {
  const chipOptions = { select: 'low' };
  const run = simulateChip('hd61202', 'line 60 3 70 12 white', { chipOptions });
  let vcd = '';
  run.writeVcd((chunk) => (vcd += chunk));
  const names = { E: 'en', RW: 'r_w', DI: 'rs', CS1: 'cs1_n', CS2: 'cs2_n', DATA: 'db' };
  vcd = vcd
    .replace(/(\$var \w+ \d+ \S+ )(\w+)/g, (_, start, name) => start + (names[name] ?? name))
    .replace('$upscope', '$var wire 1 ~~ clk $end\n$upscope');
  const result = check(vcd, { chipOptions });
  expect([result.findings, result.summary.pins.RW]).toEqual([[], 'hd61202.r_w']);
  expect(dots(result.screen())).toEqual(dots(run.screen()));
});

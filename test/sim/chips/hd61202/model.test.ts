import { expect, test } from 'vitest';
import { Bench, CS1, CS2, DI, dots, E, RESET_N, RW, US } from './bench.js';

const shown = ({ chip }) => dots(chip.screen());

test('a byte is eight dots downward, and the column wraps within its page', () => {
  const bench = new Bench().start().command(CS2, 0xba, 0x7f).data(CS2, 0x01, 0x80);
  expect(shown(bench)).toEqual(['127,16', '64,23']);
  expect(bench.chip.pointer).toEqual({ x: 65, y: 16 });
});

test('a write goes to both chips, and each has its own start line', () => {
  const bench = new Bench()
    .start()
    .data(CS1 | CS2, 0x01)
    .command(CS2, 0xc3);
  expect([shown(bench), bench.rules()]).toEqual([['0,0', '64,61'], []]);
});

test('with select low, the low pin selects', () => {
  const bench = new Bench({ select: 'low' }).command(0, 0x3f, 0xb8, 0x40).data(CS2, 1);
  expect(shown(bench)).toEqual(['0,0']);
});

test('a read returns the latch, which writes and addressing leave alone', () => {
  const bench = new Bench().start().data(CS1, 1, 2, 3).command(CS1, 0x40);
  expect(bench.reads(CS1, 0, 0)).toEqual([undefined, 1]);
  bench.command(CS1, 0x41).data(CS1, 9).command(CS1, 0x41);
  expect(bench.reads(CS1, 0, 0, 0, 0)).toEqual([2, 9, 3, undefined]);
});

test('reset switches off and clears the start line, and keeps memory and address', () => {
  const bench = new Bench().start().command(CS1, 0xb9).data(CS1, 1).command(CS1, 0xc5);
  bench.set(0, 0, US).running = 0;
  expect(bench.access(CS1 | RW)).toBe(0x30);
  bench.running = RESET_N;
  expect([bench.access(CS1 | RW), shown(bench)]).toEqual([0x20, []]);
  expect(shown(bench.command(CS1, 0x3f).data(CS1, 1))).toEqual(['0,8', '1,8']);
  expect(bench.rules()).toEqual([]);
});

// prettier-ignore
test.each([
  ['error both-read', (b) => b.start().reads(CS1 | CS2, 0)],
  ['error deselected', (b) => b.set(RESET_N | CS1, 0, US).set(RESET_N | CS1 | E, 0, US).set(RESET_N | E, 0)],
  ['warning in-reset', (b) => Object.assign(b, { running: 0 }).command(CS1, 0x3f)],
  ...[0x00, 0x3d, 0x80, 0xb7].map((byte) => ['warning unknown-command', (b) => b.command(CS1, byte)]),
  ['warning no-address', (b) => b.command(CS1, 0x3f, 0xb8).data(CS1, 1)],
  ['warning not-shown', (b) => b.command(CS1, 0xb8, 0x40).data(CS1, 1)],
  ['error undefined', (b) => { b.start().chip.setUndefined(0, 4); b.data(CS1, 1); }],
  ['error undefined', (b) => { b.start().chip.setUndefined(DI, 0); b.command(CS1, 0x40); }],
])('%s', (rule, play) => {
  const bench = new Bench();
  play(bench);
  expect(bench.rules()).toEqual([rule]);
});

test('the first and last of each instruction are quiet, as is drawing before switching on', () => {
  const bench = new Bench().command(CS1, 0x3e, 0x40, 0x7f, 0xff, 0xc0, 0xb8, 0xbf).data(CS1, 1);
  expect(bench.command(CS1, 0x3f, 0x3e).rules()).toEqual([]);
});

test("the note's text on row 8 lands on the page before, and row 9 scrolls", () => {
  const printAt = (row) =>
    new Bench()
      .start()
      .command(CS1, 0xbf, 0x40)
      .data(CS1, 1)
      .command(CS1, 0xb8 + row, 0x44)
      .data(CS1, 1);
  expect(printAt(7).rules()).toEqual([]);
  expect([printAt(8).rules(), shown(printAt(8))]).toEqual([
    ['warning page-overflow'],
    ['0,56', '4,56'],
  ]);
  expect([printAt(9).rules(), shown(printAt(9))]).toEqual([
    ['warning page-overflow'],
    ['0,55', '4,55'],
  ]);
});

test("the note's tall character on row 7 overwrites its upper half", () => {
  const bench = new Bench().start().command(CS1, 0xbf, 0x40).data(CS1, 1);
  bench.command(CS1, 0xb9 + 7, 0x40).data(CS1, 2);
  expect([bench.rules(), shown(bench)]).toEqual([['warning page-overflow'], ['0,57']]);
});

test('scrolling with a page, in either order, is no overflow', () => {
  const bench = new Bench().start().data(CS1, 1).command(CS1, 0xc1, 0xb9, 0x40).data(CS1, 1);
  expect(bench.command(CS1, 0xba, 0xc2, 0x40).data(CS1, 1).rules()).toEqual([]);
});

import { describe, expect, test } from 'vitest';
import { box, GRAPHICS, initialised, poweredUp } from './bench.js';

const send =
  (...commands) =>
  ({ bus }) =>
    commands.forEach((bytes) => bus.command(...bytes));
const system = (...bytes) => send([0x40, ...bytes], [0x59]);
const reads =
  (opcode, count) =>
  ({ bus }) => {
    bus.command(opcode);
    for (let read = 0; read < count; read++) bus.read(1);
  };
const writeAt =
  (address) =>
  ({ host }) =>
    host.write(address, [1]);
const afterReset = (first) => (bench) => {
  bench.bus.reset(1e9);
  bench.bus.wait(3e9);
  first(bench);
  bench.host.configure();
  bench.host.show();
};

// prettier-ignore
describe.each([
  ['unknown-command', send([0x41, 1, 2]), send([0x42, 1, 2])],
  ['surplus-parameter', send([0x4c, 0]), send([0x4c])],
  ['surplus-read', reads(0x47, 3), reads(0x47, 2)],
  ['surplus-read', reads(0x42, 1), reads(0x43, 3)],
  ['no-command', afterReset(({ bus }) => bus.data(0x40)), afterReset(send())],
  ['system-set-first', afterReset(send([0x4c])), afterReset(send([0x40], [0x4c]))],
  ['no-cursor', afterReset(send([0x40], [0x42, 0])), afterReset(send([0x40], [0x46, 0], [0x42, 0]))],
  ['asleep', send([0x53], [0x4c], [0x40, 0x30], [0x59]), send([0x53], [0x40, 0x30], [0x59])],
  ['fixed-bit', system(0x20), system(0x30)],
  ['external-font', system(0x31), system(0x32)],
  ['line-bytes', system(0x30, 0x87, 7, 240), system(0x30, 0x87, 7, 239)],
  ['line-length', system(0x30, 0x87, 7, 39, 42), system(0x30, 0x87, 7, 39, 43)],
  ['cursor-height', send([0x5d, 4, 0x80]), send([0x5d, 4, 0x81])],
  ['block-modes', send([0x5b, 0x04]), send([0x5b, 0x0c])],
  ['block-modes', send([0x5b, 0x10]), send([0x5b, 0x1c])],
  ['scroll-margin', send([0x5a, 1]), send([0x40, 0x30, 0x87, 7, 40], [0x59], [0x5a, 7])],
  ['past-memory', writeAt(0x8000), writeAt(0x7fff), { memory: '32KB' }],
  ['uncleared', send([0x44, 0, 0, 239, 0xb1, 4], [0x59]), send([0x44, 0, 0, 239, 0xb0, 4], [0x59])],
  ['not-shown', send([0x58]), send([0x58], [0x59])],
  ['not-shown', send([0x59, 0x03]), send([0x59, 0x04])],
  ['not-shown', send([0x40, 0x30]), system(0x30)],
])('%s', (id, wrong, right, options) => {
  const rulesAfter = (act) => {
    const bench = initialised(options);
    act(bench);
    return bench.rules();
  };
  test('fires', () => expect(rulesAfter(wrong)).toEqual([id]));
  test('is quiet', () => expect(rulesAfter(right)).toEqual([]));
});

test('a host that never sends SYSTEM SET fails', () => {
  const { host, rules } = poweredUp();
  host.write(0, [1]);
  expect(rules()).toEqual(['no-system-set', 'system-set-first']);
});

test('the oscillator warns above its unconfirmed limit, and is refused outside 1 to 18 MHz', () => {
  expect(initialised({ oscillator: '10.1MHz' }).rules()).toEqual(['max-oscillator']);
  expect(initialised({ oscillator: '18MHz', 'max-oscillator': '18MHz' }).rules()).toEqual([]);
  expect(initialised({ oscillator: '1MHz', supply: '3.3V' }).rules()).toEqual([]);
  for (const oscillator of ['999kHz', '18.1MHz'])
    expect(() => poweredUp({ oscillator })).toThrow('Give 1MHz to 18MHz');
});

describe("the application note's listing", () => {
  const LISTS = [
    [0x40, 0x30, 0x87, 7, 39, 59, 239, 40, 0],
    [0x44, 0, 0, 239, 0xb0, 4, 239, 0, 0, 0, 0],
    [0x5d, 0x04, 0x86],
    [0x5a, 0],
    [0x5b, 1],
    [0x59, 0x16],
  ];
  function listing(options = {}) {
    const bench = poweredUp(options);
    for (const list of LISTS) bench.bus.command(...list, 0xff);
    bench.host.clear();
    return bench;
  }

  test('sends a surplus byte after each list, and shows memory before clearing it', () => {
    const { chip, rules } = listing();
    expect(rules()).toEqual(['surplus-parameter', 'uncleared']);
    expect(chip.findings.list()[0]).toMatchObject({
      count: 6,
      message: expect.stringContaining('parameter 9 after command 40 SYSTEM SET'),
    });
  });

  test('still draws unscrolled, since those bytes are ignored', () => {
    const { host, dots } = listing();
    host.plot(9, 2);
    expect(dots()).toEqual(['9,2']);
  });

  test.each([
    ['on', box(16, 8, 5, 7)],
    ['off', []],
  ])('leaves a cursor of 5 × 7 flashing after its text: phase %s', (flash, expected) => {
    const { host, dots } = listing({ flash });
    host.print(1, 1, ' ');
    expect(dots()).toEqual(expected);
  });

  test('plots a point above the screen into the text layer', () => {
    const { host, dots } = listing({ flash: 'off' });
    const address = GRAPHICS + 40 * -1;
    host.write(address, [host.read(address) | 0x10]);
    expect(dots()).toContain('1,232');
  });
});

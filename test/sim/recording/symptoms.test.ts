import { describe, expect, test } from 'vitest';
import {
  ALL_PINS,
  BLUE,
  Bus,
  check,
  checkBus,
  csv,
  found,
  GREEN,
  LT24,
  MS,
  NS,
  RED,
  shown,
  US,
  vcd,
} from './recordings.js';

const three = (bus = new Bus()) => bus.draw(10, 300, RED, GREEN, BLUE);
const row = (result) => [9, 10, 11, 12, 13].map((x) => shown(result, x, 300));
const THREE = ['unwritten', 'red', 'green', 'blue', 'unwritten'];

describe('where a recording begins', () => {
  test("after initialisation: from LT24Setup's state, and it says so", () => {
    const result = checkBus(three());
    expect([found(result), row(result), result.summary.start]).toEqual([[], THREE, 'after set-up']);
    expect(result.summary.notes.join()).toContain('LT24Setup');
    expect(result.summary.words).toBe(10);
  });

  test.each([
    ['the reset pin', ALL_PINS],
    ['four pins', LT24],
  ])('with the initialisation, on %s: from power-up', (_, names) => {
    const result = checkBus(three(new Bus().reset().init()), names);
    expect([found(result), row(result), result.summary.start]).toEqual([[], THREE, 'power-up']);
  });

  test("the lab's set-up, which skips the waits, only warns", () => {
    const bus = new Bus()
      .reset(5 * US)
      .reset(1 * MS)
      .init({}, 80 * NS);
    const result = checkBus(three(bus), ALL_PINS);
    expect(found(result).sort()).toEqual([
      'warning reset-to-wake',
      'warning reset-wait',
      'warning wake-wait',
    ]);
    expect([result.ok, row(result)]).toEqual([true, THREE]);
  });

  test("inside LT24Setup's words: the part that is missing is assumed", () => {
    const bus = new Bus().send(0x3a, 0x55).send(0xf6, 1, 0x30, 0).send(0x29).send(0x2c);
    const result = checkBus(three(bus));
    expect([found(result), row(result)]).toEqual([[], THREE]);
  });

  test('inside a reset: its length is not known, and so not judged', () => {
    const bus = new Bus({ reset: 0 }).set({ reset: 1 }, 120 * MS).init();
    expect(found(checkBus(three(bus), ALL_PINS))).toEqual([]);
  });

  test('a later reset does not hide what was drawn before it', () => {
    const result = checkBus(three().reset().init(), ALL_PINS);
    expect([found(result), row(result), result.summary.start]).toEqual([[], THREE, 'after set-up']);
  });

  test('inside a run of pixels: they are timed but not drawn', () => {
    const begin = (highPs) => {
      const bus = Object.assign(new Bus({ cs: 0, wr: 0, data: RED }), { timePs: 10 * NS, highPs });
      bus
        .set({ cs: 1, wr: 1 }, 60 * NS)
        .word(1, RED)
        .word(1, RED)
        .word(1, RED);
      return checkBus(three(Object.assign(bus, { highPs: 60 * NS })));
    };
    const result = begin(60 * NS);
    expect([found(result), row(result), shown(result, 0, 0)]).toEqual([[], THREE, 'unwritten']);
    expect(found(begin(40 * NS))).toEqual(['error twc']);
  });

  test("pixels after a pause go where LT24Setup's last command left the pointer", () => {
    expect(shown(checkBus(new Bus().word(1, RED).word(1, BLUE)), 1, 0)).toBe('blue');
  });

  test('with undefined pins, which are a finding only once they are sampled', () => {
    const unknown = { cs: 'x', wr: 'x', rs: 'x', rd: 'x', reset: 'x', data: 'x' };
    const start = () => new Bus(unknown).set({ cs: 1, wr: 1, rd: 1, reset: 1, data: 'z' }, US);
    expect(found(checkBus(three(start()), { ...LT24, rd: 'LCD_RD_N' }))).toEqual([]);
    expect(found(checkBus(three(start().word(0, 'x')), { ...LT24, rd: 'LCD_RD_N' }))).toEqual([
      'error undefined',
    ]);
    expect(found(checkBus(three(start()).word(1, 'x'), { ...LT24, rd: 'LCD_RD_N' }))).toEqual([
      'error undefined',
    ]);
  });

  test("with an analyser's power-up noise", () => {
    const bus = new Bus({ cs: 0, wr: 0, rs: 0, rd: 0, reset: 0 });
    bus.set({ wr: 1, data: 0x0410 }, 4 * NS).set({ wr: 0, reset: 1 }, 2 * NS);
    bus.set({ wr: 1, rs: 1, data: 0xffff }, 6 * NS).set({ wr: 0, rd: 1, reset: 0 }, 8 * NS);
    bus
      .set({ cs: 1 }, 2 * NS)
      .set({ wr: 1, reset: 1 }, MS)
      .reset()
      .init();
    const result = check(
      csv(three(bus), { names: { cs: 'CS', wr: 'WR', rs: 'RS', rd: 'RD', reset: 'RST' } }),
    );
    expect([found(result), row(result)]).toEqual([[], THREE]);
    expect(result.summary.notes.join()).toContain('noise');
    expect(result.commands[0].name).toBe('11 sleep out');
  });

  test('a fault in the very first word is not noise', () => {
    const bus = Object.assign(new Bus(), { lowPs: 14 * NS }).word(0, 0x2c);
    expect(found(checkBus(Object.assign(bus, { lowPs: 20 * NS }).word(1, RED)))).toContain(
      'error twrl',
    );
    expect(found(checkBus(three(new Bus().send(0x77))))).toEqual(['warning unknown-command']);
  });

  test.each([
    ['still', new Bus().wait(MS)],
    ['undefined', new Bus({ cs: 'x', wr: 'x', rs: 'x', data: 'x' })],
    ["with only another device's strobes", new Bus().set({ wr: 0 }, US).set({ wr: 1 }, US)],
  ])('a bus that is %s is not a pass', (_, bus) => {
    const result = checkBus(bus);
    expect([result.ok, found(result)[0]]).toEqual([false, 'error nothing-checked']);
    expect(result.diagram().columns.length).toBeGreaterThan(0);
  });
});

describe('symptoms on the bus', () => {
  const readId = (waitPs, ...answers) =>
    checkBus(
      new Bus()
        .reset(waitPs)
        .send(0xd3)
        .read(...answers),
      ALL_PINS,
    );

  test('the ID reads as garbage: read too soon after reset', () => {
    expect(found(readId(MS, 0xd3, 0xd3, 0xd3, 0xd3))).toEqual([
      'error read-mismatch',
      'warning reset-wait',
      'warning nothing-drawn',
    ]);
    const right = readId(5 * MS, 0xff, 0, 0x93, 0x41);
    expect([found(right), right.commands[0].data]).toEqual([
      ['warning nothing-drawn'],
      'read FF 00 93 41',
    ]);
  });

  test('reads that nothing answers, in a simulation with no panel, are not compared', () => {
    const result = readId(5 * MS, 'z', 'z', 'z', 'z');
    expect(found(result)).toEqual(['warning nothing-drawn']);
    expect(result.summary.notes.join()).toContain('4 reads');
  });

  test('the window is wrong: coordinates sent as 16-bit words', () => {
    const result = checkBus(new Bus().send(0x2a, 10, 12).send(0x2b, 300, 300).send(0x2c, RED));
    expect(found(result)).toEqual(['error window', 'warning wide-coordinate']);
  });

  test('all blue: D15:8 not driven', () => {
    const result = checkBus(new Bus().draw(10, 300, 'zzzzzzzz00011111'));
    expect([found(result), shown(result, 10, 300)]).toEqual([['error undefined'], 'blue']);
  });

  test('only eight lines recorded: enough for commands, but not for a picture', () => {
    expect(found(check(csv(new Bus().init(), { lines: 8 })))).toEqual(['warning nothing-drawn']);
    expect(found(check(csv(three(), { lines: 8 })))).toEqual(['error data-lines']);
    expect(found(check(csv(three(), { lines: 8 }), { map: 'DATA=0+DB0..DB7' }))).toEqual([]);
  });

  test('wrong colours: the BGR bit', () => {
    expect(row(checkBus(three(new Bus().init({ 0x36: [0] }))))).toEqual(THREE.toReversed());
  });

  test('wrong colours: 16-bit pixels in the default 18-bit format', () => {
    expect(found(checkBus(three(new Bus().init({ 0x3a: null }))))).toEqual([
      'warning default-format',
    ]);
  });

  test('mirrored: the SS bit of B6', () => {
    const result = checkBus(three(new Bus().init({ 0xb6: [0x0a, 0x82] })));
    expect([229, 228, 10].map((x) => shown(result, x, 300))).toEqual(['red', 'green', 'unwritten']);
  });

  test.each([
    [15, 51, []],
    [14, 52, ['error tcs', 'error twrl']],
    [20, 45, ['error twc']],
    [20, 40, ['error twc']],
  ])('dropped pixels: WR low for %i ns and high for %i ns', (low, high, rules) => {
    const bus = Object.assign(new Bus(), { lowPs: low * NS, highPs: high * NS });
    expect(found(checkBus(three(bus)))).toEqual(rules);
  });

  test.each([
    ['woken', 0x11],
    ['switched on', 0x29],
  ])('a white screen: never %s', (_, opcode) => {
    const result = checkBus(three(new Bus().init({ [opcode]: null })));
    expect([found(result), shown(result, 10, 300)]).toEqual([['warning not-shown'], 'white']);
  });

  test.each([
    [
      'CS rises between words, after WR',
      (bus, rs, data) =>
        bus
          .set({ cs: 0, rs, data }, 20 * NS)
          .set({ wr: 0 }, 40 * NS)
          .set({ wr: 1 }, 20 * NS)
          .set({ cs: 1 }, US),
    ],
    ['CS and WR rise together', Function.call.bind(Bus.prototype.word)],
    [
      'WR idles low',
      (bus, rs, data) =>
        bus
          .set({ cs: 0, wr: 0, rs, data }, 40 * NS)
          .set({ wr: 1 }, 40 * NS)
          .set({ wr: 0 }),
    ],
  ])('no false alarm: %s', (_, word) => {
    const bus = new Bus();
    bus.word = (rs, data) => word(bus, rs, data);
    const result = checkBus(three(bus));
    expect([found(result), row(result)]).toEqual([[], THREE]);
  });

  test('no false alarm: CS tied low, whether recorded or not', () => {
    const bus = three();
    const { wr, rs, data } = LT24;
    for (const [, levels] of bus.rows) levels.cs = 0;
    for (const result of [checkBus(bus), check(vcd([bus, { wr, rs, data }]), { map: 'CS=0' })]) {
      expect([found(result), row(result)]).toEqual([[], THREE]);
    }
  });
});

describe('what a check gives', () => {
  test('commands, with pixels folded', () => {
    const bus = new Bus().draw(10, 300, RED, RED, BLUE).send(0x2c, ...Array(1000).fill(GREEN));
    expect(checkBus(bus.send(0x3c, 1, 2, 3, 4, 5)).commands).toEqual([
      { timePs: 220 * NS, name: '2A column', data: '00 0A' },
      { timePs: 460 * NS, name: '2B row', data: '01 2C' },
      { timePs: 700 * NS, name: '2C write', data: '3 pixel words: F800 × 2, 001F' },
      { timePs: 1020 * NS, name: '2C write', data: '1,000 pixel words: 07E0' },
      {
        timePs: 81_100 * NS,
        name: '3C write on',
        data: '5 pixel words: 0001, 0002, 0003, 0004, …',
      },
    ]);
  });

  test('a replay up to a time', () => {
    const pixels = [];
    const onPixel = (...pixel) => pixels.push(pixel);
    const chip = checkBus(three()).replay({ untilPs: 860 * NS, onPixel });
    expect(pixels).toEqual([
      [780 * NS, 10, 300],
      [860 * NS, 11, 300],
    ]);
    expect(shown(chip, 12, 300)).toBe('unwritten');
  });

  test('a diagram that shows a finding deep in a burst', () => {
    const bus = new Bus().draw(0, 0, ...Array.from({ length: 500 }, (_, at) => at));
    const { marks, lanes } = checkBus(
      Object.assign(bus, { highPs: 40 * NS })
        .word(1, 1)
        .word(1, 2),
    ).diagram();
    expect(marks.map(({ label }) => label).join()).toContain('ili9341/twc');
    expect(lanes.at(-1).segments.map(({ text }) => text)).toContain('pixel 501');
  });
});

test('pixels with no command at all are warned of, and one command is enough', () => {
  expect(found(checkBus(new Bus().word(1, 0x2c).word(1, RED)))).toEqual(['warning no-command']);
  expect(found(checkBus(new Bus().word(0, 0x2c).word(1, RED)))).toEqual([]);
});

import { describe, expect, test } from 'vitest';
import {
  ALL_PINS,
  BLUE,
  Bus,
  check,
  checkBus,
  found,
  GREEN,
  LT24,
  RED,
  shown,
  vcd,
} from './recordings.js';

type Commands = number[][];

const bytes = (...values: number[]) => values.flatMap((value) => [value >> 8, value & 255]);
const pixels = (count: number, opcode = 0x2c) => [opcode, ...Array(count).fill(RED)];
const box = (width: number, height: number, x = 30, y = 40): Commands => [
  [0x2a, ...bytes(x, x + width - 1)],
  [0x2b, ...bytes(y, y + height - 1)],
];
const cursor = (x: number, y: number): Commands => [
  [0x2a, ...bytes(x)],
  [0x2b, ...bytes(y)],
];
const DOT = [...box(1, 1, 0, 0), pixels(1)];

function sent(commands: Commands, options = {}, bus = new Bus().init()) {
  for (const [opcode, ...words] of commands) bus.send(opcode, ...words);
  return check(vcd([bus, LT24]), options);
}

// prettier-ignore
test.each<[string, Commands, string, string]>([
  ['a column too wide', [...box(7, 4), pixels(24)], 'sheared', 'one column narrower (6 × 4)'],
  ['a column and a row too wide', [...box(7, 5), pixels(24), ...DOT], 'sheared', '(6 × 4)'],
  ['a column too narrow', [...box(5, 4), pixels(24)], 'sheared', 'one column wider'],
  ['the smallest shear', [...box(5, 3), pixels(12)], 'sheared', '(4 × 3)'],
  ['one pixel more', [...box(4, 5), pixels(21)], 'surplus-pixels', '21 pixels for a window of 20'],
  ['one more, through 3C', [...box(4, 5), pixels(20), pixels(1, 0x3c)], 'surplus-pixels', '21'],
  ['part of a frame, then a command', [...box(4, 5), pixels(35), ...DOT], 'surplus-pixels', '35'],
  ['column 240', [...box(11, 1, 230), pixels(3)], 'past-edge', 'the last column is 239'],
  ['row 320', [...box(1, 11, 0, 310), pixels(3)], 'past-edge', 'the last row is 319'],
  ['row 240 in landscape', [[0x36, 0x28], ...box(1, 11, 0, 230), pixels(3)], 'past-edge', 'row is 239'],
  ['start and end as words', [[0x2a, 0, 4], [0x2b, 0, 2], pixels(15)], 'window-as-words', '(5 × 3)'],
  ['three bytes for two', [...box(4, 4), pixels(24)], 'wrong-format', '3A 66'],
  ['two bytes for three', [[0x3a, 0x66], ...box(6, 4), pixels(24)], 'wrong-format', '3A 55'],
  ['a last parameter lost', [...DOT, [0x2a, 0, 0, 0], pixels(1)], 'lost-parameter', '3 parameters'],
  ['312 lines', [[0xb6, 0x0a, 0xa2, 0x26], ...DOT], 'few-lines', 'rows from 312'],
  ['SM', [[0xb6, 0x0a, 0xb2], ...DOT], 'interlaced', 'SM'],
  ['DTE clear', [[0xb7, 0x05], ...DOT], 'gates-off', 'B7 05'],
  ['RM', [[0xf6, 1, 0, 2], ...DOT], 'rgb-interface', 'are lost'],
  ['DM', [[0xf6, 1, 0, 4], ...DOT], 'rgb-interface', 'blank'],
])('%s is named', (_, commands, rule, text) => {
  const result = sent(commands);
  expect(found(result)).toEqual([`warning ${rule}`]);
  expect(result.findings[0].message).toContain(text);
});

// prettier-ignore
test.each<[string, Commands]>([
  ['a full window', [...box(7, 4), pixels(28)]],
  ['a pixel short of a shear', [...box(7, 4), pixels(23)]],
  ['whole rows', [...box(4, 4), pixels(12)]],
  ['a tiny burst that stops short', [...box(3, 2), pixels(4)]],
  ['one row that stops short', [...box(20, 1), pixels(19)]],
  ['whole frames', [...box(4, 5), pixels(60), ...DOT]],
  ['a stream that the recording cuts', [...box(4, 5), pixels(29)]],
  ['the last column and row', [...box(10, 10, 230, 310), pixels(3)]],
  ['an end past the edge, never used', [...box(241, 321, 0, 0), [0x2c], ...DOT]],
  ['a cursor, a pixel off the words', [...cursor(4, 2), pixels(16)]],
  ['a cursor that fits by chance', [...cursor(4, 2), pixels(15), ...cursor(9, 9), pixels(7)]],
  ['a cursor whose run wraps', [...cursor(238, 318), pixels(5), ...DOT]],
  ['the usual settings', [[0xb6, 0x08, 0xa2, 0x27], [0xb7, 0x07], [0xf6, 1, 0x30, 0], ...DOT]],
  ["Adafruit's extras", [[0xef, 3, 0x80, 2], [0x37, 0], [0x29, 0], [0xd9, 0x10], ...DOT]],
])('%s is quiet', (_, commands) => {
  expect(found(sent(commands))).toEqual([]);
});

test('settings and probes may be read', () => {
  const bus = new Bus().init().send(0xc5).read(0, 0x31, 0x3c).send(0xa1).read(0, 0, 0, 0, 0);
  expect(found(sent(DOT, {}, bus))).toEqual([]);
});

test('settings blank the glass, or a part of it', () => {
  const drawn = (setting: number[]) => sent([setting, ...box(1, 2, 0, 79), pixels(2)]);
  const eighty = drawn([0xb6, 0x0a, 0xa2, 9]);
  expect([shown(eighty, 0, 79), shown(eighty, 0, 80)]).toEqual(['red', 'white']);
  expect(shown(drawn([0xb6, 0x0a, 0xb2]), 0, 158)).toBe('red');
  expect(shown(drawn([0xb7, 0x02]), 0, 79)).toBe('white');
  expect(shown(drawn([0xf6, 1, 0, 2]), 0, 79)).toBe('unwritten');
});

test('pixels of which none lands are an error, which points to a lost parameter', () => {
  const [error] = sent([[0x2a, 30, 0, 33], [0x2b, 40, 0, 41], pixels(8)]).findings;
  expect(error).toMatchObject({ rule: 'ili9341/nothing-landed', severity: 'error' });
  expect(error.message).toContain('2A had 3 parameters');
  expect(sent([...box(2, 1, 240), pixels(2)]).ok).toBe(false);
  expect(sent([...box(2, 1, 239), pixels(2)]).ok).toBe(true);
});

test('RS stuck low is an error, but a recording that ends before a parameter is not', () => {
  const stuck = sent(
    [...box(2, 2), pixels(4)].flat().map((word) => [word]),
    {},
    new Bus(),
  );
  expect(found(stuck)).toContain('error rs-stuck-low');
  expect(sent([[0x29], [0x2a]], {}, new Bus()).ok).toBe(true);
});

test('RS stuck high is an error from the fourth word after a reset', () => {
  const rules = (count: number) => {
    const bus = new Bus().reset();
    for (const word of [0x11, 0x29, 0x2c, RED].slice(0, count)) bus.word(1, word);
    return found(checkBus(bus, ALL_PINS));
  };
  expect(rules(4)).toContain('error rs-stuck-high');
  expect(rules(3)).not.toContain('error rs-stuck-high');
});

test('the SSD1963 on 8 lines takes three bytes a pixel', () => {
  const rules = (count: number) =>
    found(
      sent(
        [[0xf0, 0], ...box(6, 2), [0x2c, ...Array(count).fill(0xf8)]],
        { chip: 'ssd1963' },
        slow(),
      ),
    );
  expect(rules(24)).toEqual(['warning wrong-format']);
  expect([rules(21), rules(36)]).toEqual([[], []]);
});

/** Keeps every hold time of the other chips. */
function slow() {
  const bus = new Bus();
  bus.word = (rs, data) =>
    bus.set({ cs: 0, rs, data }, 1e5).set({ wr: 0 }, 3e5).set({ wr: 1 }, 1e5).set({ cs: 1 }, 3e5);
  return bus;
}

describe('another chip', () => {
  const filled = (...counts: number[][]) =>
    counts.map(([opcode, count]) => [opcode, ...Array(count).fill(1)]);
  const advice = (commands: Commands, options = {}) =>
    sent([...commands, ...DOT], options, slow()).findings.find(
      ({ rule }) => rule === 'check/other-chip',
    )?.message;

  // prettier-ignore
  test.each<[string, Commands, object?]>([
    ['--chip st7789', filled([0xb2, 5], [0xc6, 1])],
    ['--chip st7735', filled([0xb1, 3], [0xb3, 6], [0xe0, 16])],
    ['--chip ssd1963', filled([0xe2, 3], [0xe0, 1], [0xb0, 7])],
    ['ILI9488', [[0xf7, 0xa9, 0x51, 0x2c, 0x82], ...filled([0xc0, 2], [0xe0, 15])]],
    ['ILI9486', filled([0xc0, 2], [0xc1, 2], [0xc5, 4], [0xe0, 15])],
    ['ILI9325', [[0x03, 0x1030], [0x60, 0xa700]]],
    ['--chip ili9341', filled([0xcb, 5], [0xed, 4]), { chip: 'st7789' }],
  ])('%s', (text, commands, options) => {
    expect(advice(commands, options)).toContain(text);
  });

  test('the SED1335, whose commands go with the select line high', () => {
    const bus = slow();
    for (const [opcode, ...parameters] of filled([0x40, 8], [0x44, 10], [0x5b, 1])) {
      bus.word(1, opcode);
      for (const parameter of parameters) bus.word(0, parameter);
    }
    expect(JSON.stringify(checkBus(bus).findings)).toContain('--chip sed1335');
  });

  test('one sign is only a slip', () => {
    expect(advice(filled([0xe0, 14]))).toBeUndefined();
  });

  test('pins', () => {
    const names = { wr: 'E', rs: 'RS', cs: 'CS1', rd: 'CS2', data: 'DB' };
    expect(() => check(vcd([new Bus().send(0x3f), names]))).toThrow('try --chip hd61202');
  });
});

describe('the ST7789 and ST7735', () => {
  /** Red, green and blue from (x, y) of memory, and then the screen's size and what is at a place. */
  function glass(
    chip: string,
    chipOptions: object,
    setUp: Commands,
    [x, y]: number[],
    [atX, atY] = [0, 0],
  ) {
    const commands = [[0x3a, 5], ...setUp, [0x29], ...box(3, 1, x, y), [0x2c, RED, GREEN, BLUE]];
    const result = sent(commands, { chip, chipOptions }, slow().send(0x11).wait(120e9));
    const { width, height, rgba } = result.screen();
    expect(found(result)).toEqual([]);
    return [
      width,
      height,
      rgba
        .subarray(4 * (atY * width + atX))
        .slice(0, 3)
        .join(),
    ];
  }
  const [red, blue, cyan] = ['255,0,0', '0,0,255', '0,255,255'];

  test('size, offset and rotation', () => {
    expect(glass('st7789', {}, [], [0, 0])).toEqual([240, 320, red]);
    expect(glass('st7789', { size: '135x240' }, [], [52, 40])).toEqual([135, 240, red]);
    expect(glass('st7789', { size: '135x240' }, [[0x36, 0x40]], [53, 40], [134, 0])[2]).toBe(red);
    expect(glass('st7789', { size: '240x240', rotation: '180' }, [[0x36, 0xc0]], [0, 80])[2]).toBe(
      red,
    );
    expect(glass('st7735', {}, [], [0, 0])).toEqual([128, 160, red]);
    expect(glass('st7735', { size: '128x128' }, [[0x36, 0x80]], [2, 3], [0, 127])[2]).toBe(red);
    expect(glass('st7735', { size: '80x160', offset: '26x1' }, [], [26, 1])).toEqual([
      80,
      160,
      red,
    ]);
    expect(() => glass('st7735', { size: '132x162', offset: '1x0' }, [], [0, 0])).toThrow(
      'does not fit',
    );
    expect(() => glass('st7735', { size: 'big' }, [], [0, 0])).toThrow('two numbers');
  });

  test('colour order and inversion', () => {
    const colour = (options: object, ...setUp: Commands) =>
      glass('st7789', options, setUp, [0, 0])[2];
    expect([colour({ order: 'bgr' }), colour({ order: 'bgr' }, [0x36, 8])]).toEqual([blue, red]);
    expect([colour({}, [0x21]), colour({ inversion: 'off' }, [0x21])]).toEqual([red, cyan]);
    expect([colour({ inversion: 'on' }), colour({}, [0xc0, 0x0c])]).toEqual([cyan, blue]);
  });

  test('21 means IPS glass only before the first picture', () => {
    const early = sent(
      [[0x21], ...DOT],
      { chip: 'st7789' },
      slow().send(0x11).wait(5e9).send(0x3a, 5).send(0x29),
    );
    expect(early.summary.notes.join()).toContain('IPS');
    expect(shown(sent([...DOT, [0x21]], { chip: 'st7789' }, slow()), 0, 0)).toBe(cyan);
  });

  test('the ST7735 needs 120 ms after 11', () => {
    const rules = (chip: string) =>
      found(sent([[0x3a, 5], [0x29], ...DOT], { chip }, slow().send(0x11).wait(119e9)));
    expect([rules('st7735'), rules('st7789')]).toEqual([['warning wake-wait'], []]);
  });
});

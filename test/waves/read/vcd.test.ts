import { describe, expect, test } from 'vitest';
import { VcdWriter } from '../../../waves/vcd-writer.js';
import { open, read, RESAVED, vcd } from './files.js';

const A = ['1 ! a'];

describe('declarations', () => {
  test.each([
    ['d [0]', 'd [2]', 'd [1]'],
    ['d[0]', 'd[2]', 'd[1]'],
    ['d(0)', 'd(2)', 'd(1)'],
  ])('%s and its fellows are one bus, in any order', (low, high, middle) => {
    const text = vcd([`1 a ${low}`, `1 b ${high}`, `1 c ${middle}`], '#0 0a 1b #1 1c #2 za');
    expect(read(text).signals).toEqual({ d: '0=1x0 1=6 2=11z' });
  });

  test('slices join; memory words, stray bits and channels do not', () => {
    const names = [
      '4 a d[3:0]',
      '4 b d [7:4]',
      '8 c m[0]',
      '8 d m[1] [7:0]',
      '1 e k[0]',
      '1 f k[2]',
    ];
    const text = vcd([...names, '1 g DB0', '1 h DB1', '1 i R/W'], '#0 b1 a b10 b');
    expect(
      open(text)
        .signals.map(({ name, width }) => `${name}:${width}`)
        .join(' '),
    ).toBe('d:8 m[0]:8 m[1]:8 k[0]:1 k[2]:1 DB0:1 DB1:1 R/W:1');
    expect(read(text).signals.d).toBe('0=33');
  });

  test('an ascending range reads as written', () => {
    expect(read(vcd(['4 ! d[0:3]'], '#0 b1000 !')).signals).toEqual({ d: '0=8' });
  });

  test('names recur in scopes and outside them, and aliases share a source', () => {
    const text = `$var wire 1 ! q $end $scope module top $end $var wire 1 ! q $end
      $scope module u $end $var reg 1 $ q $end $upscope $end $upscope $end $enddefinitions $end
      #0 1! 0$\n`;
    expect(read(text).signals).toEqual({ q: '0=1', 'top.q': '0=1', 'top.u.q': '0=0' });
    const [outer, alias, inner] = open(text).signals.map(({ source }) => source);
    expect([outer === alias, outer === inner]).toEqual([true, false]);
  });

  test("Vivado's paths become scopes, and its sample counts are pointed out", () => {
    const text = `$version Vivado v1 $end\n${vcd(['2 ! u/lcd/d [1:0]', '1 ? _TRIGGER'], '#0 b1 !')}`;
    expect(open(text).signals[0]).toMatchObject({ name: 'd', scope: ['u', 'lcd'] });
    expect(read(text).notes).toEqual([expect.stringContaining('counts samples')]);
  });
});

describe('values', () => {
  test('the nine levels of VHDL', () => {
    const body = [...'U1X0-HZLW'].map((level, time) => `#${time} ${level}!`).join('\n');
    expect(read(vcd(A, body)).signals.a).toBe('0=x 1=1 2=x 3=0 4=x 5=1 6=z 7=0 8=x');
  });

  test('a short vector is extended with 0, x or z', () => {
    const text = vcd(['4 ! d'], '#0 b1 ! #1 bx1 ! #2 bZ ! #3 B1H ! #4 b1- ! #5 b000111 !');
    expect(read(text).signals.d).toBe('0=1 1=xxx1 2=zzzz 3=3 4=001x 5=7');
  });

  test('32 bits are a number, and more are text', () => {
    const text = vcd(['32 ! d', '34 w wide'], `#0 b${'1'.repeat(32)} ! b1${'0'.repeat(32)} w`);
    expect(read(text).signals).toEqual({ d: '0=4294967295', wide: `0=01${'0'.repeat(32)}` });
  });

  test('reals and strings', () => {
    const text =
      '$var real 64 ! v $end $var string 1 s state $end $enddefinitions $end\n#0 r1.5e-3 ! sIdle s\n';
    expect(read(text).signals).toEqual({ v: '0=1.5e-3', state: '0=Idle' });
  });

  test('$dumpoff makes all unknown, and comments are skipped', () => {
    const { signals, notes } = read(
      vcd(A, '#0 1! $comment #9 0! $end #2 $dumpoff $end #3 $dumpon 0! $end'),
    );
    expect(signals.a).toBe('0=1 2=x 3=0');
    expect(notes).toEqual([expect.stringContaining('switched off')]);
  });

  test('scan gives whole instants, only for real changes, and can be stopped and repeated', () => {
    const body = '#0 0a b1zx0 d #1 1b #2 1a 0a #3 b1 d #3 1a #4 0a #5 1a';
    const recording = open(vcd(['1 a a', '1 b b', '4 d d'], body));
    const [a, , d] = recording.signals;
    for (let pass = 0; pass < 2; pass++) {
      const calls = [];
      const instant = (ps, ...masks) => calls.push([ps, ...masks.map((mask) => [...mask])]) < 2;
      expect(recording.scan([a, d], { instant }).endPs).toBe(3);
      expect(calls).toEqual([
        [0, [0, 8], [0, 6], [0, 4]],
        [3, [1, 1], [0, 0], [0, 0]],
      ]);
    }
  });

  test('trace ends before toPs', () => {
    const recording = open(vcd(A, '#0 0! #5 1! #10 0! #20'));
    const times = [];
    const { endPs } = recording.trace(recording.signals, { change: (ps) => times.push(ps) }, 10);
    expect([times, endPs]).toEqual([[0, 5], 10]);
  });
});

test.each([
  ['1 fs', '#3000000000', 3_000_000],
  ['1 fs', '#9007199254740991499', 2 ** 53 - 1],
  ['100fs', '#25', 3],
  ['10 us', '#7', 70_000_000],
  ['1ns', '#2.25', 2250],
  ['125 ns', '#3', 375_000],
  ['1 s', '#9007', 9.007e15],
])('in units of %s, %s is %i ps', (scale, stamp, endPs) => {
  expect(read(vcd(A, stamp, scale))).toMatchObject({ endPs, notes: [] });
});

test('with no time scale the unit is 1 ns, and a note says so', () => {
  expect(read('$var wire 1 ! a $end\n#4 1!\n')).toMatchObject({
    endPs: 4000,
    notes: [expect.stringContaining('1 ns')],
  });
});

test.each(['#1', 'b1', 'b10 ', '1', '0!', '$dum'])(
  'a file cut off at "%s" is read up to there',
  (rest) => {
    const { signals, notes } = read(vcd([...A, '2 !! d'], '#0 1!\n#20') + rest);
    expect(signals.a).toBe('0=1');
    expect(notes).toEqual([expect.stringContaining('cut off in line 7')]);
  },
);

test.each(Object.keys(RESAVED))(
  'saved with %s, the values and line numbers are the same',
  (form) => {
    expect(read(RESAVED[form](vcd(['1 ! señal'], '#0 0!\n#5 1!')))).toEqual({
      signals: { señal: '0=0 5=1' },
      endPs: 5,
      notes: [],
    });
    expect(() => read(RESAVED[form](vcd(A, '#5\n#4\n#6')))).toThrow('bus.vcd:5: "#4" goes back');
  },
);

test.each(['CRLF', 'UTF-16'])('changes straddle the blocks of a long file with %s', (form) => {
  const count = 90_000;
  const body = Array.from({ length: count }, (_, at) => `#${at}\nb${at.toString(2)}\n!long`).join(
    '\n',
  );
  const recording = open(RESAVED[form](vcd(['17 !long d'], `${body}\n#1`)));
  let right = 0;
  const instant = (ps, [value]) => void (right += Number(ps === value));
  expect(() => recording.scan(recording.signals, { instant })).toThrow(`:${3 * count + 4}: `);
  expect(right).toBe(count - 1);
});

test('what the writer wrote comes back', () => {
  let text = '';
  const clock = { name: 'CLK', periodPs: 10, originPs: 0 };
  const signals = [
    { name: 'u.D', width: 4 },
    { name: 'STATE', width: 1, labels: ['E0', 'E1'] },
  ];
  const writer = new VcdWriter(signals, (chunk) => (text += chunk), { clock });
  [
    [0, 0, 9],
    [0, 1, 0],
    [10, 1, 1],
  ].forEach((change) => writer.change(...change));
  writer.finish(20);
  expect(read(text).signals).toEqual({
    'top.CLK': '0=1 5=0 10=1 15=0',
    'top.STATE': '0=E0 10=E1',
    'top.u.D': '0=9',
  });
});

test.each([
  ['bus.vcd: the file is empty', ''],
  ['compressed', Buffer.from([0x1f, 0x8b, 8, 0])],
  ['binary file', Buffer.from([0, 0, 0, 0, 1])],
  [':2: the file ends in its header', '$timescale 1ns $end\n$var wire 1'],
  ['declares no signals', vcd([], '')],
  [':1: the time scale is "1 week"', vcd(A, '', '1 week')],
  [':2: a variable is declared as', vcd(['one ! a'], '')],
  ['extended VCD', '$var port 1 <0 a $end'],
  ['wider than the 65,536 bits', vcd(['65537 ! d'], '')],
  ['nest over 256', '$scope module m $end\n'.repeat(257)],
  [':4: "?" is not the code', vcd(A, '1?')],
  [':4: "b12" is not a binary value', vcd(A, 'b12 !')],
  [':4: "b10" has more bits', vcd(A, 'b10 !')],
  [':4: "#soon" is not a time', vcd(A, '#soon')],
  [':4: "2!" is neither', vcd(A, '2!')],
  ['two dumps', vcd(A, vcd(A, ''))],
  [':4: "#9008" is past 9,007 s', vcd(A, '#9008', '1s')],
  ['past 9,007 s', vcd(A, '#9007199254740992')],
  [':4: this line is longer than 1 MB', vcd(A, ' '.repeat(2 ** 20 + 100))],
])('refused: %s', (cause, content) => {
  expect(() => read(content)).toThrow(cause);
});

test('the widest variable and the longest line are read', () => {
  const line = `b${'1'.repeat(65_536)} !`.padEnd(2 ** 20);
  expect(read(vcd(['65536 ! d'], line)).signals.d).toBe(`0=${'1'.repeat(65_536)}`);
});

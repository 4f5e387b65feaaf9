import { expect, test } from 'vitest';
import { open, read, RESAVED } from './files.js';

const csv = (content) => read(content, 'bus.csv');
const PLAIN = 'Time [s],WR,D/I\n0.000000000,1,0\n0.000000500,0,0\n0.000001000,1,1\n';
const SIGNALS = { WR: '0=1 500000=0 1000000=1', 'D/I': '0=0 1000000=1' };

test.each(
  Object.entries({
    'Saleae Logic 2': PLAIN,
    'Saleae Logic 1':
      'Time[s], WR, D/I\n0.000000000000000, 1, 0\n0.000000500000000, 0, 0\n0.000001, 1, 1\n',
    'sigrok, named in a comment':
      '; Channels (2/8): WR, D/I\n; Samplerate: 2 MHz\nlogic,logic\n1,0\n0,0\n1,1\n',
    'sigrok, with no headings':
      '; Channels (2/8): WR, D/I\nMETA samplerate: 2000000\n1,0\n0,0\n1,1\n',
    'sigrok, with times':
      '; Channels (2/8): WR, D/I\nnanoseconds,logic,logic\n0,1,0\n500,0,0\n1000,1,1\n',
    'sample numbers': '# Sample rate: 10MHz\nSample,WR,D/I\n0,1,0\n5,0,0\n10,1,1\n',
    WaveForms:
      '#Digilent WaveForms\n#Sample rate: 2e+06Hz\n\nTime (s),WR,D/I\n0,1,0\n5e-07,0,0\n1E-6,1,1\n',
    'decimal commas': 'Time (µs);WR;D/I\n0;1;0\n0,5;0;0\n1,0;1;1\n',
    quotes: '"Time [us]","WR","D/I"\n"0","1","0"\n"0,5","0","0"\n"1","1","1"\n',
    'tabs, and time last': 'WR\tD/I\ttime_ns\n1\t0\t0\n0\t0\t500\n1\t1\t1000\n',
    'bits as 1.0': 't [us],WR,D/I\n0,1.0,0.0\n0.5,0.0,0.0\n1,1.0,1.0\n',
    'units in the cells': 'Time,WR,D/I\n0 s,1,0\n500ns,0,0\n1 us,1,1\n',
    'a title and empty cells':
      'Bench 3,,,\n,Time [ns],WR,D/I,\n,0,1,0,\n,,,,\n,500,0,0,\n,1000,TRUE,1,\n',
    ...Object.fromEntries(Object.entries(RESAVED).map(([form, save]) => [form, save(PLAIN)])),
  }),
)('%s', (_, content) => {
  expect(csv(content)).toEqual({ signals: SIGNALS, endPs: 1e6, notes: [] });
});

test('negative times count from the first row', () => {
  expect(csv('Time (s),WR,D/I\n-5e-7,1,0\n0,0,0\n5e-7,1,1\n')).toMatchObject({
    signals: SIGNALS,
    notes: [expect.stringContaining('-500 ns')],
  });
});

test.each([
  ['taken to be in seconds', PLAIN.replace(' [s]', '')],
  ['cut off in line 5', `${PLAIN}0.0000015,0`],
  ['cut off in line 5', `${PLAIN}0.0000015,0,`],
  ['share a time', PLAIN.replace('0.000000500', '0.000000500,1,1\n0.000000500')],
])('a note says: %s', (note, content) => {
  expect(csv(content)).toMatchObject({ signals: SIGNALS, notes: [expect.stringContaining(note)] });
});

test('a bus value that is cut short is not read as a smaller one', () => {
  expect(csv('t [ps],D\n0,0x002A\n1,0xF8')).toMatchObject({
    signals: { D: '0=42' },
    notes: [expect.stringContaining('cut off in line 3')],
  });
});

test('an ILA export has its radix row and its paths', () => {
  const { signals } = csv(
    '# Sample rate: 50 MHz\nSample in Buffer,Sample in Window,u/d[15:0],u/n[7:0],u/s[3:0]\n' +
      'Radix - UNSIGNED,UNSIGNED,HEX,UNSIGNED,SIGNED\n0,0,0010,10,-1\n1,1,0b1c,255,7\n',
  );
  expect(signals).toEqual({
    'u.d': '0=16 20000=2844',
    'u.n': '0=10 20000=255',
    'u.s': '0=15 20000=7',
  });
});

test.each([
  ['D', '0x002A 0xF800', 16, '0=42 1=63488'],
  ['D', '2A 10', 8, '0=42 1=16'],
  ['D[Hex]', '10 1X', 8, '0=16 1=0001xxxx'],
  ['D[7:0] [dec]', '10 Z', 8, '0=10 1=zzzzzzzz'],
  ['D[3:0]', '0010 1111', 4, '0=2 1=15'],
  ['D[35:0]', '0x800000001', 36, `0=1${'0'.repeat(34)}1`],
  ['D', '3.28 -0.01', 1, '0=3.28 1=-0.01'],
])('a column %s with %s', (heading, cells, width, changes) => {
  const text = `t [ps],${heading}\n${cells
    .split(' ')
    .map((cell, ps) => `${ps},${cell}\n`)
    .join('')}`;
  expect([open(text).signals[0].width, csv(text).signals.D]).toEqual([width, changes]);
});

test.each([
  ['neither a VCD nor a CSV', 'cursor 1 2\n'],
  [':1: the times are not known', 'WR,RS\n0,1\n'],
  [':1: the times are not known', 'Sample in Buffer,WR\n0,1\n'],
  [':2: the times have no unit', 'Time,WR\n0,1\n20,0\n'],
  ['the unit in "Time [min]"', 'Time [min],WR\n0,1\n'],
  ['several columns of times', 'Time[s],A,Time[s],B\n0,1,0,1\n'],
  ['a date or a time of day', 'Time [s],WR\n2024-05-01T10:00:00,1\n'],
  ['no names', '; Samplerate: 1 MHz\n0,1\n'],
  [':2: "10" under "D[7:0]" could be hexadecimal or decimal', 't [s],D[7:0]\n0,10\n'],
  [':2: "0x1FF" under "D[7:0]" does not fit in 8 bits', 't [s],D[7:0]\n0,0x1FF\n'],
  [':5: time goes back', `${PLAIN}0.0000009,0,0\n`],
  [':5: expected 3 cells, as in the headings, and found 2', `${PLAIN}1,0\n`],
  [':5: expected 3 cells, as in the headings, and found 4', `${PLAIN}1,5,0,0\n`],
  [':5: "" under "WR" is empty', `${PLAIN}1,,0\n`],
  [':5: "hi" under "WR" is not 0, 1, X or Z', `${PLAIN}1,hi,0\n`],
  [':5: "end" under "Time [s]" is not a time', `${PLAIN}end,0,0\n`],
  [':5: "#VALUE!" under "Time [s]" is not a time', `${PLAIN}#VALUE!,0,0\n`],
  [':2: "NaN" under "Time [s]" is not a time', PLAIN.replace('0.000000000', 'NaN')],
  [':5: this row is past 9,007 s', `${PLAIN}9008,0,0\n`],
  ['over 4,096 columns', `t [s]${',a'.repeat(4096)}\n0\n`],
])('refused: %s', (cause, content) => {
  expect(() => csv(content)).toThrow(cause);
});

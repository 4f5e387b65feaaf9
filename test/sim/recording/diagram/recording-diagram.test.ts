import { describe, expect, test } from 'vitest';
import { recordingDiagram } from '../../../../sim/recording/diagram/recording-diagram.js';
import { open, vcd } from '../../../waves/read/files.js';

const draw = (content, options) => recordingDiagram(open(content), options);
const names = ({ lanes }) => lanes.map(({ name }) => name).join(' ');
const texts = ({ lanes }, name) =>
  lanes
    .find((lane) => lane.name === name)
    .segments.map(({ text }) => text)
    .filter(Boolean);

/** A 20 ns clock that rises at 0, and `changesIn` each of its cycles. */
const clocked = (variables, cycles, changesIn) =>
  vcd(
    ['1 ! clk', ...variables],
    Array.from(
      { length: cycles },
      (_, n) => `#${20 * n} 1! ${changesIn(n) ?? ''}\n#${20 * n + 10} 0!`,
    ).join('\n'),
    '1ns',
  );

/** From cycle 1000: command 2C, then 500 pixels, four cycles each. */
const BUS = clocked(
  ['1 t tick', '16 d lt24_d', '1 r lt24_rs', '1 w lt24_wr_n', '1 c lt24_cs_n', '1 q quiet'],
  3010,
  (n) => {
    if (n === 0) return '0t b0 d 1r 1w 0c 0q';
    if (n === 50) return '1t';
    if (n < 1000 || n >= 3004) return '';
    return ['0w ' + (n === 1000 ? '0r b101100 d' : '1r b11111 d'), '1w'][n % 4];
  },
);

describe('a bus', () => {
  test('comes first, from just before its first word, with its words named and folded', () => {
    const diagram = draw(BUS);
    expect(names(diagram)).toBe('clk lt24_cs_n lt24_wr_n lt24_rs lt24_d Word tick');
    expect(diagram.columns[0].tick).toBe('996');
    expect(texts(diagram, 'Word')).toEqual(
      expect.arrayContaining(['2C write', 'pixel 1', 'pixel 500']),
    );
    expect(diagram.arrows.map(({ label }) => label)).toEqual(['20 ns', '80 ns']);
    expect(diagram.notes).toEqual([expect.stringContaining('1 more')]);
  });

  test('keeps the numbers of its pixels in a later window, whichever pins are shown', () => {
    const diagram = draw(BUS, { from: 1400, to: '28.16us', signals: ['LT24_D'] });
    expect(names(diagram)).toBe('clk lt24_d Word');
    expect(texts(diagram, 'Word')).toEqual(['pixel 100', 'pixel 101']);
  });

  test('is drawn round a finding', () => {
    const finding = { rule: 'a/rule', timePs: 2000 * 20_000, signal: 'LCD_WR_N' };
    const { marks, columns, lanes } = draw(BUS, { findings: [finding] });
    expect([columns[marks[0].to].tick, lanes[marks[0].lane].name]).toEqual(['2000', 'lt24_wr_n']);
  });

  test("is joined from an analyser's channels, even without its select", () => {
    const heading = `Time [us],WR,RS,${[0, 1, 2, 3, 4, 5, 6, 7].map((bit) => `DB${bit}`)}`;
    const diagram = draw(
      `${heading}\n0,1,0,0,1,0,1,0,1,0,0\n900,0,0,0,1,0,1,0,1,0,0\n901,1,0,0,1,0,1,0,1,0,0\n`,
    );
    expect(names(diagram)).toBe('WR RS DB Word');
    expect([texts(diagram, 'DB'), texts(diagram, 'Word')]).toEqual([['2A'], ['2A column']]);
  });
});

describe('the clock', () => {
  const slow = (n) => `${(n >> 2) & 1}a`;

  test('is found without its name when all else follows it', () => {
    expect(draw(clocked(['1 a a'], 20, slow).replace('clk', 'phi')).foot).toContain('50 MHz');
  });

  test('is an ordinary lane if it stumbles in the window', () => {
    const text = clocked(['1 a a'], 20, slow).replace('#200 ', '#203 ');
    expect(draw(text).axis).toBe('ns');
  });

  test('is an ordinary lane if it stops while others go on, but not once all is done', () => {
    const text = clocked(['1 a a'], 20, slow);
    expect(draw(`${text}#900 1a\n#950\n`).axis).toBe('ns');
    expect(draw(`${text}#950\n`).axis).toBe('cycle');
  });

  test('is not used when a cycle would hide changes', () => {
    const text = clocked(['1 a a'], 20, (n) => `1a #${20 * n + 3} 0a`);
    expect(draw(text).axis).toBe('ns');
    expect(
      draw(text).lanes[1].segments.filter(({ shape }) => shape === 'high').length,
    ).toBeGreaterThan(3);
  });
});

test('a dead start is skipped, and the last change is seen', () => {
  const diagram = draw(vcd(['4 a a'], '#0 b0 a #5000 b1 a #5010 b10 a #5020 b111 a', '1ns'));
  expect(diagram.columns[0].startPs).toBe(4_960_000);
  expect(texts(diagram, 'a')).toEqual(['0', '1', '2', '7']);
});

test('of many signals, 16 are drawn, and those that change are among them', () => {
  const variables = Array.from({ length: 150 }, (_, index) => `1 c${index} s${index}`);
  const { lanes } = draw(vcd(variables, '#0 0c140 #1 1c140'));
  expect([lanes.length, lanes.at(-1).name]).toEqual([16, 's140']);
});

test('a dump that outlasts the time limit is drawn up to it', () => {
  const { notes, columns } = draw(vcd(['1 a a'], '#0 0a #10 1a #20 0a #10000 1a', '1s'));
  expect([columns.length, notes[0]]).toEqual([3, expect.stringContaining('past 9,007 s')]);
});

test('a window holds a bounded number of changes', () => {
  const recording = open(
    vcd(['1 a a'], Array.from({ length: 1_300_000 }, (_, ps) => `#${ps} ${ps & 1}a`).join('\n')),
  );
  expect(recordingDiagram(recording)).toMatchObject({
    cut: true,
    foot: expect.stringMatching(/Cut at 1.200001 µs\.$/),
  });
  expect(() => recordingDiagram(recording, { to: '1.3us' })).toThrow('over 1,200,000 changes');
});

const SCOPES = ['u', 'v'].map(
  (scope) => `$scope module ${scope} $end $var wire 1 ${scope} q $end $upscope $end\n`,
);
const TWINS = `${SCOPES.join('')}#0 0u 1v #5 1u #9\n`;

test('names that clash get their scopes', () => {
  expect(names(draw(TWINS))).toBe('u.q v.q');
  expect(names(draw(TWINS, { signals: ['V/Q'] }))).toBe('q');
});

test.each([
  [{ signals: ['q'] }, 'could be u.q or v.q'],
  [{ signals: ['qq'] }, 'Did you mean "q"?'],
  [{ from: 3 }, 'no steady clock'],
  [{ from: 'soon' }, '--from is "soon"'],
  [{ from: '1ms' }, 'runs from 0 ns to 9 ns'],
  [{ from: '5ns', to: '2ns' }, '--from must come before --to'],
])('%j is refused', (options, cause) => {
  expect(() => draw(TWINS, options)).toThrow(cause);
});

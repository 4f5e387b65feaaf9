import { describe, expect, test } from 'vitest';
import { simulate } from '../../../sim/run/simulate.js';
import { CORRECT_DESIGNS, FAULTY_DESIGNS } from '../../support/designs.js';
import { check, found, NS, shown } from './recordings.js';

const SCRIPT = 'cursor 200 300\ndraw red 3\ncursor 7 9\ndraw blue 2';
const rules = ({ findings }) => findings.map(({ rule }) => rule).sort();

function dump(run) {
  let text = '';
  run.writeVcd((chunk) => (text += chunk));
  return text;
}

/** A run's ports as a simulator would dump them, with the outputs changing at the clock's edge. */
function ports(
  script,
  {
    from = -4,
    to = Infinity,
    omit = [],
    rename = {},
    edit = (_name, _cycle, level) => level,
    shift = (() => 0) as (name: string) => number,
    design = undefined,
  } = {},
) {
  const run = simulate(script, { design });
  const trace = run.trace({ fromCycle: -4, toCycle: run.cycles + 4 });
  const signals = trace.signals.filter(
    ({ name }) =>
      /^(RESET_L|LCD_|OP_|DONE_|XCOL|YROW|RGB|NUM_PIX)/.test(name) && !omit.includes(name),
  );
  const changes = [];
  for (let cycle = from; cycle < Math.min(to, run.cycles + 4); cycle++) {
    const timePs = (cycle - from) * 20 * NS;
    for (const [at, { name, times, levels }] of signals.entries()) {
      const level = edit(
        name,
        cycle,
        levels[Array.from(times).findLastIndex((time) => time <= cycle * 20 * NS)],
      );
      changes.push([Math.max(0, timePs + shift(name)), `b${level.toString(2)} s${at}`]);
    }
    changes.push([timePs, '1c'], [timePs + 10 * NS, '0c']);
  }
  return [
    '$timescale 1ps $end $var wire 1 c clk $end',
    ...signals.map(
      ({ name, width }, at) => `$var wire ${width} s${at} ${rename[name] ?? name} $end`,
    ),
    '$enddefinitions $end',
    ...changes.sort(([a], [b]) => a - b).map(([timePs, text]) => `#${timePs} ${text}`),
    '',
  ].join('\n');
}
const isInput = (name) => /^(OP_|XCOL|YROW|RGB|NUM_PIX)/.test(name);

describe("run's own trace", () => {
  test('has no findings and the same screen', () => {
    const run = simulate('rect 10 20 50 30 orange\nline 0 0 239 319 white\ntext 8 8 "Hola" yellow');
    const result = check(dump(run));
    expect(result.findings).toEqual([]);
    expect(Buffer.from(result.screen().rgba).equals(run.screen().rgba)).toBe(true);
    expect(result.summary.contract).toMatchObject({
      checked: true,
      periodPs: 20 * NS,
      operations: run.summary.operations,
    });
  });

  test.each([
    ['62.5MHz', ['contract/word-80ns', 'ili9341/twc']],
    ['60MHz', ['contract/word-80ns']],
    ['12MHz', []],
  ])('at %s', (clock, expected) => {
    expect(rules(check(dump(simulate(SCRIPT, { clock }))))).toEqual(expected);
  });

  const HANDSHAKES = [
    { kind: 'cursor', x: 200, y: 0x12c, pulse: true, late: true },
    { kind: 'draw', colour: 0xf800, count: 3, pulse: true, brief: true },
    { kind: 'cursor', x: 1, y: 0x101, both: true },
    { kind: 'draw', colour: 0x07e0, count: 9, resetAt: 12 },
    { kind: 'wait', cycles: 30 },
    { kind: 'cursor', x: 3, y: 4, busy: true },
    { kind: 'draw', colour: 0x001f, count: 2 },
  ];
  const faulty = Object.entries(FAULTY_DESIGNS).map(([name, { design }]) => [name, design]);
  // Those that hang or take hundreds of clocks a word would only make this slow.
  const quick = [...Object.entries(CORRECT_DESIGNS), ...faulty].filter(
    ([, design]) => simulate(HANDSHAKES, { design, lastCycle: 400 }).summary.completed,
  );
  test.each(quick)('the contract says of %s what it says in a run', (_, design) => {
    // A run excuses any wrong word after operands moved; `check` excuses only those they explain.
    const contract = (source) =>
      rules(source).filter((rule) => rule.startsWith('contract/') && rule !== 'contract/operands');
    const run = simulate(HANDSHAKES, { design });
    expect(contract(check(ports(HANDSHAKES, { design })))).toEqual(contract(run));
  });

  test('the traps are warned of', () => {
    const result = check(dump(simulate('cursor 238 0\ndraw red 3\ndraw blue 1')));
    expect(found(result)).toEqual(['warning row-wrap', 'warning overdraw']);
  });
});

describe('a correct design has no findings', () => {
  test('wherever the recording begins or ends', () => {
    for (const script of [SCRIPT, SCRIPT.replaceAll(/$/gm, ' pulse')]) {
      for (let from = 0; from < 48; from++) {
        const result = check(ports(script, { from, to: 90 - (from % 9) }));
        expect([from, found(result), result.summary.contract.checked]).toEqual([from, [], true]);
      }
    }
  });

  test.each([
    ['inputs that change between edges', { shift: (name) => (isInput(name) ? 7 * NS : 0) }],
    ['outputs that come late', { shift: (name) => (isInput(name) ? 0 : 6 * NS) }],
    ['no reset', { omit: ['RESET_L'] }],
    ['no LCD_Init_Done', { omit: ['LCD_Init_Done'] }],
    [
      'no LCD_Init_Done, and a request that waited for it',
      {
        omit: ['LCD_Init_Done', 'RESET_L'],
        edit: (name, cycle, level) => (name === 'OP_DRAWCOLOUR' && cycle === -3 ? 1 : level),
      },
    ],
    [
      'undefined ports before reset',
      { edit: (name, cycle, level) => (cycle === -4 ? 'x' : level) },
    ],
    [
      'other spellings',
      { rename: { NUM_PIX: 'NUMPIX', OP_DRAWCOLOUR: 'op_drawcolor', LCD_DATA: 'lt24_d' } },
    ],
  ])('with %s', (_, options) => {
    const result = check(ports(SCRIPT, options));
    expect([found(result), shown(result, 8, 9)]).toEqual([[], 'blue']);
    expect(result.summary.contract.operations).toEqual({ cursor: 2, draw: 2 });
  });

  const CUT = [
    { kind: 'draw', colour: 1, count: 9, resetAt: 12 },
    { kind: 'cursor', x: 1, y: 1 },
  ];

  test('with a RESET_L that is active high', () => {
    const edit = (name, _, level) => (name === 'RESET_L' ? 1 - level : level);
    const result = check(ports(CUT, { edit }));
    expect([found(result), result.summary.contract.reset]).toEqual([[], 'active high']);
  });

  test('with a reset pulse that no edge sees', () => {
    const text = ports(CUT, {
      edit: (name, cycle, level) => (name === 'RESET_L' && cycle > 0 ? 1 : level),
    });
    expect(found(check(text))).not.toEqual([]);
    const [, code] = /(s\d+) RESET_L/.exec(text);
    const pulsed = text.replace('#330000 0c', `#322000 b0 ${code}\n#327000 b1 ${code}\n$&`);
    expect(found(check(pulsed))).toEqual([]);
  });

  test('with inputs that the design sees at the very edge at which they change', () => {
    const shift = (name) => (isInput(name) ? 20 * NS : 0);
    const script = `wait 3\n${SCRIPT}`;
    const result = check(ports(script, { shift }));
    expect(found(result)).toEqual([]);
    expect(result.summary.notes.join()).toContain('after each edge');
  });
});

test('a fault after a start in mid-operation is found', () => {
  const result = check(ports(SCRIPT, { from: 9, design: FAULTY_DESIGNS.onePixelTooMany.design }));
  expect(found(result)).toEqual(['error pixel-count']);
  expect(result.summary.notes.join()).toContain('begins inside an operation');
});

test('an undefined output is found', () => {
  const edit = (name, cycle, level) => (name === 'DONE_COLOUR' && cycle === 9 ? 'x' : level);
  expect(rules(check(ports(SCRIPT, { edit })))).toEqual(['contract/undefined']);
});

test.each([
  [20, []],
  [100, ['warning unfinished']],
  [10_010, ['error progress']],
])('an operation with no DONE after %i clocks', (clocks, expected) => {
  const edit = (name, _, level) => (name === 'DONE_CURSOR' ? 0 : level);
  expect(found(check(ports(`cursor 1 2\nwait ${clocks}`, { edit })))).toEqual(expected);
});

test('a missing port is named, and --map supplies it', () => {
  const text = ports(SCRIPT, { rename: { RGB: 'tono' } });
  expect(check(text).summary.contract).toMatchObject({ checked: false, missing: ['RGB'] });
  expect(check(text, { map: 'RGB=tono' }).summary.contract).toMatchObject({
    checked: true,
    ports: { RGB: 'tono' },
  });
});

test("a bus that carries the initialisation is not taken for LCD_CTRL's own", () => {
  const edit = (name, cycle, level) => (name === 'LCD_DATA' && cycle < 6 ? 0x11 : level);
  const { contract } = check(ports(SCRIPT, { edit })).summary;
  expect(contract).toMatchObject({
    checked: false,
    missing: ['CTRL_CS_N', 'CTRL_WR_N', 'CTRL_RS', 'CTRL_DATA'],
  });
});

test('the contract holds even when the times are only sample numbers', () => {
  const nominal = (options = {}) => check(ports(SCRIPT, options).replace('1ps', '1fs'));
  expect(found(nominal())).toEqual(['warning no-time-scale']);
  const edit = (name, _cycle, level) => (name === 'LCD_DATA' && level === 0xf800 ? 1 : level);
  expect(nominal({ edit }).ok).toBe(false);
});

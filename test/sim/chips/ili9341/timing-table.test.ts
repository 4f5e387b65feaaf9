import { describe, expect, test } from 'vitest';
import { NS, play, readyPanel, type Changes } from './bench.js';

const T = 1000 * NS;
const select: Changes = [[0, { cs: 0 }]];
const pulse = (pin: string, from: number, to: number): Changes => [
  [from, { [pin]: 0 }],
  [to, { [pin]: 1 }],
];
const write = [...select, ...pulse('wr', T, 2 * T)];
const read = [...select, ...pulse('rd', T, 2 * T)];
const ID = 0xd3;
const MEMORY = 0x2e;

/** Rule, the datasheet's figure in ns, the command in force, and a bus on which it measures `t`. */
type Case = [rule: string, ns: number, opcode: number, bus: (t: number) => Changes];

const readCases = (fm: string, opcode: number, cycle: number, low: number): Case[] => [
  [`trcs${fm}`, low, opcode, (t) => [...pulse('rd', 0, T), [T - t, { cs: 0 }]]],
  [
    `trc${fm}`,
    cycle,
    opcode,
    (t) => [...select, ...pulse('rd', T, T + low * NS), ...pulse('rd', T + t, 3 * T)],
  ],
  [`trdl${fm}`, low, opcode, (t) => [...select, ...pulse('rd', T, T + t)]],
  [`trdh${fm}`, 90, opcode, (t) => [...read, ...pulse('rd', 2 * T + t, 3 * T)]],
  [`trdh${fm}`, 90, opcode, (t) => [...read, [2 * T, { rs: 0 }], ...pulse('wr', 2 * T + t, 3 * T)]],
];

const MINIMA: Case[] = [
  ['tast', 0, 0x2c, (t) => [...write, [T - t, { rs: 0 }]]],
  ['taht', 0, 0x2c, (t) => [...write, [2 * T + t, { rs: 0 }]]],
  ['taht', 0, ID, (t) => [...read, [2 * T + t, { rs: 0 }]]],
  ['tcs', 15, 0x2c, (t) => [...pulse('wr', 0, T), [T - t, { cs: 0 }]]],
  ['tcsf', 10, 0x2c, (t) => [...pulse('cs', 0, T), ...pulse('wr', T + t, 2 * T)]],
  ['tcsf', 10, 0x2c, (t) => [...pulse('cs', 0, T), ...pulse('rd', T + t, 2 * T)]],
  ['other-strobe', 5, 0x2c, (t) => [...pulse('wr', 0, T), [T + t, { cs: 0 }]]],
  [
    'twc',
    66,
    0x2c,
    (t) => [...select, ...pulse('wr', T, T + 30 * NS), ...pulse('wr', T + t, 2 * T)],
  ],
  ['twrl', 15, 0x2c, (t) => [...select, ...pulse('wr', T, T + t)]],
  ['twrh', 15, 0x2c, (t) => [...write, ...pulse('wr', 2 * T + t, 3 * T)]],
  [
    'twrh',
    15,
    ID,
    (t) => [
      ...write,
      [T, { rs: 0, data: ID }],
      [2 * T, { rs: 1 }],
      ...pulse('rd', 2 * T + t, 3 * T),
    ],
  ],
  ['tdst', 10, 0x2c, (t) => [...write, [2 * T - t, { data: 1 }]]],
  ['tdht', 10, 0x2c, (t) => [...write, [2 * T + t, { data: 1 }]]],
  ...readCases('', ID, 160, 45),
  ...readCases('fm', MEMORY, 450, 355),
];

const answer = (at: number): Changes => [[0, { z: 0xffff }], ...read, [at, { z: 0 }]];
const OUTPUTS: [beyond: number, ...Case][] = [
  [1, 'trat', 40, ID, (t) => answer(T + t)],
  [1, 'tratfm', 340, MEMORY, (t) => answer(T + t)],
  [-1, 'trod', 20, ID, (t) => [...answer(T), [2 * T + t, { z: 0xffff }]]],
  [1, 'trod-max', 80, ID, (t) => [...answer(T), [2 * T + t, { z: 0xffff }]]],
];

function measure(opcode: number, bus: Changes, recorded = false) {
  const panel = readyPanel();
  panel.chip.compareReads = recorded;
  panel.host.command(opcode);
  panel.host.idle();
  panel.chip.clearTiming();
  play(panel, bus);
  const result = (rule: string) =>
    panel.chip.timing().find((row) => row.rule === `ili9341/${rule}`);
  return { ...panel, result };
}

describe.each([
  ...MINIMA.map((row) => [...row, -1, false] as const),
  ...OUTPUTS.map(([beyond, ...row]) => [...row, beyond, true] as const),
])('%s, %d ns', (rule, ns, opcode, bus, beyond, recorded) => {
  test('is quiet at the limit', () => {
    const { rules, result } = measure(opcode, bus(ns * NS), recorded);
    expect(rules()).toEqual([]);
    expect(result(rule)).toMatchObject({ limitPs: ns * NS, worstPs: ns * NS, marginPs: 0 });
  });

  test('fires 1 ps beyond it', () => {
    const { chip, rules, result } = measure(opcode, bus(ns * NS + beyond), recorded);
    expect(rules()).toEqual([rule]);
    expect(chip.findings.list()[0].severity).toBe(recorded ? 'warning' : 'error');
    expect(result(rule)?.marginPs).toBe(-1);
  });
});

test('tchw is met by a deselect of no length, and nothing can be shorter', () => {
  const { chip, rules } = readyPanel();
  for (const control of [30, 31, 30]) chip.drive(0, control, 0);
  expect(rules()).toEqual([]);
  expect(chip.timing().find(({ symbol }) => symbol === 'tchw')?.worstPs).toBe(0);
});

test('every limit has a test above', () => {
  const tested = new Set(['tchw', ...MINIMA.map(([id]) => id), ...OUTPUTS.map(([, id]) => id)]);
  const limits = readyPanel().chip.timing();
  expect(new Set(limits.map(({ rule }) => rule.replace('ili9341/', '')))).toEqual(tested);
});

test('data that changes as the strobe rises breaks the hold time, and the old value is taken', () => {
  const { chip, rules } = measure(0x2c, [...write, [0, { data: 7 }], [2 * T, { data: 9 }]]);
  expect(rules()).toEqual(['tdht']);
  expect(chip.pixel565(0, 0)).toBe(7);
});

test('fast strobes for another device are neither taken nor judged', () => {
  const { chip, rules, result } = measure(0x2c, [
    ...pulse('wr', 0, NS),
    ...pulse('wr', 2 * NS, 3 * NS),
  ]);
  expect(rules()).toEqual([]);
  expect(chip.pixel565(0, 0)).toBeUndefined();
  expect(result('twc')).toMatchObject({ count: 0 });
  expect(result('twc')).not.toHaveProperty('worstPs');
});

test("the chip's own delays are not judged when the data is only the host's", () => {
  expect(measure(ID, answer(T + 500 * NS)).rules()).toEqual([]);
});

test('RS that rises 1 ps into a read is late, and at the fall is not', () => {
  const rsAt = (time: number): Changes => [[0, { rs: 0 }], ...read, [time, { rs: 1 }]];
  expect(measure(ID, rsAt(T)).rules()).toEqual([]);
  expect(measure(ID, rsAt(T + 1)).rules()).toEqual(['tast', 'read-rs-low']);
});

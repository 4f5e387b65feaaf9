import { describe, expect, test } from 'vitest';
import { freshPanel, MS, NS, play, readyPanel, US, type Panel } from './bench.js';

/** Sends a command whose strobe rises at exactly `timePs`. */
function commandAt({ host }: Panel, timePs: number, opcode: number) {
  host.timePs = timePs - host.timing.setupPs - host.timing.writeLowPs;
  host.command(opcode);
}

const T = 1000 * MS;
const reset = ({ host }: Panel) => {
  host.timePs = T - 10 * US;
  host.reset(10 * US);
};
const send = (opcode: number) => (panel: Panel) => commandAt(panel, T, opcode);

describe.each([
  ['reset-wait', freshPanel, reset, 5, 0x00],
  ['reset-to-wake', freshPanel, reset, 120, 0x11],
  ['soft-reset-wait', readyPanel, send(0x01), 5, 0x00],
  ['soft-reset-to-wake', readyPanel, send(0x01), 120, 0x11],
  ['wake-wait', freshPanel, send(0x11), 5, 0x00],
  ['wake-to-sleep', freshPanel, send(0x11), 120, 0x10],
  ['wake-to-reset', freshPanel, send(0x11), 120, 0x01],
  ['sleep-wait', readyPanel, send(0x10), 5, 0x00],
  ['sleep-to-wake', readyPanel, send(0x10), 120, 0x11],
])('%s', (rule, make, event, ms, opcode) => {
  test.each([
    [0, []],
    [-1, [{ rule: `ili9341/${rule}`, severity: 'warning', sincePs: T }]],
  ])('%d ps from the limit', (offset, findings) => {
    const panel = make();
    event(panel);
    commandAt(panel, T + ms * MS + offset, opcode);
    expect(panel.chip.findings.list()).toMatchObject(findings);
  });
});

test.each([
  ['waking when awake', readyPanel, 0x11, 0x10, US],
  ['sleeping when asleep', freshPanel, 0x10, 0x11, US],
  ['a soft reset when asleep', freshPanel, 0x01, 0x11, 5 * MS],
])('%s starts no long wait', (_, make, first, second, gap) => {
  const panel = make();
  commandAt(panel, T, first);
  commandAt(panel, T + gap, second);
  expect(panel.rules()).toEqual([]);
});

test('a command that comes too soon is still carried out', () => {
  const { host, read, rules } = freshPanel();
  host.reset(10 * US);
  host.command(0x11);
  expect(read(0x0a, 1)).toEqual([0x98]);
  expect(rules()).toEqual(['reset-wait', 'reset-to-wake', 'wake-wait']);
});

test.each([
  [10 * US, 0x08, []],
  [10 * US - 1, 0x08, ['reset-pulse']],
  [5 * US, 0x08, ['reset-pulse']],
  [5 * US - 1, 0x9c, ['reset-pulse']],
])('after a reset pulse of %d ps the power mode is %d', (lowPs, mode, broken) => {
  const { host, read, rules } = readyPanel();
  host.reset(lowPs);
  host.wait(5 * MS);
  expect(read(0x0a, 1)).toEqual([mode]);
  expect(rules()).toEqual(broken);
});

test('a hardware reset restores the defaults, keeps memory and expects a command', () => {
  const { chip, host, read, rules } = readyPanel();
  host.data(0xf800);
  host.reset(10 * US);
  host.wait(5 * MS);
  host.data(1);
  expect([...read(0x0b, 1), ...read(0x0c, 1)]).toEqual([0, 6]);
  expect(chip.pixel565(239, 0)).toBe(0x001f);
  expect(rules()).toEqual(['no-command']);
});

test('a soft reset keeps MADCTL and COLMOD, and fits the window to MV', () => {
  const { chip, host, read, rules } = readyPanel();
  host.command(0x36, 0x28);
  host.command(0x01);
  host.wait(5 * MS);
  expect([...read(0x0a, 1), ...read(0x0b, 1), ...read(0x0c, 1)]).toEqual([0x08, 0x28, 5]);
  host.command(0x2c, ...Array(321).fill(1));
  expect(chip.pointer).toEqual({ x: 238, y: 1 });
  expect(rules()).toEqual([]);
});

test('reset overrides chip select, and blanks the glass', () => {
  const panel = readyPanel();
  play(panel, [
    [0, { reset: 0, cs: 0, wr: 0 }],
    [NS, { wr: 1 }],
  ]);
  expect(panel.rules()).toEqual(['in-reset']);
  expect(panel.chip.words).toBe(96);
  expect(panel.shown(0, 0)).toEqual([255, 255, 255]);
});

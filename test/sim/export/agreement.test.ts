import { computeAll } from '../../../rtl/analysis/compute.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MONITOR_INPUTS } from '../../../sim/contract/context.js';
import { buildMonitor } from '../../../sim/contract/monitor.js';
import { CONTRACT_RULES } from '../../../sim/contract/rules.js';
import { Simulator } from '../../../sim/engine/simulator.js';
import { toTestbench } from '../../../sim/export/testbench.js';
import { workspace } from '../../support/command.js';
import { alarms, cursorWaves, drawWaves, REST } from '../../support/port-waves.js';
import { describeWith } from '../../support/tools.js';

// So few values that a wrong word is about as often one that its operand held as not.
const few = fc.integer({ min: 1, max: 4 });
const row = fc.constantFrom(1, 2, 0x101, 0x103);
const operands = fc.record({ XCOL: few, YROW: row, RGB: few, NUM_PIX: few });
const sent = fc.oneof(
  fc.tuple(few, fc.nat(1), few).map(([x, high, low]) => cursorWaves([0x2a, 0, x, 0x2b, high, low])),
  fc.tuple(few, few).map(([pixels, colour]) => drawWaves(pixels, { colour })),
);
const changes = fc.array(fc.tuple(fc.nat(24), operands), { maxLength: 3 });
const operation = fc
  .tuple(sent, operands, changes, fc.nat(80), few)
  .map(([rows, first, later, glitchAt, glitch]) => {
    let present = first;
    return rows.map((levels, cycle) => {
      present = later.find(([at]) => at === cycle)?.[1] ?? present;
      return { ...REST, ...levels, ...present, ...(cycle === glitchAt && { LCD_DATA: glitch }) };
    });
  });
const ROWS = [
  { ...REST, RESET_L: 0 },
  ...fc.sample(operation, { numRuns: 150, unbiased: true }).flat(),
];

const isError = (rule) => CONTRACT_RULES[rule].severity === 'error';
const SIMULATED = alarms(ROWS).map((alarm) => `contract/${alarm.split(':')[0]}`);
const ERRORS = SIMULATED.filter((alarm) => isError(alarm.split(' ')[0]));

test('the circuit alone, which is what a proof sees, misses nothing that a run reports', () => {
  const { module, checks } = buildMonitor({ periodPs: 20_000, patience: 10_000 });
  const simulator = new Simulator(module);
  const fired = ROWS.flatMap((levels, cycle) => {
    simulator.set(levels);
    const high = checks.filter(({ when }) => computeAll(when, ({ name }) => simulator.get(name)));
    simulator.step();
    return high.map(({ rule, provided }) => ({ alarm: `${rule} @${cycle}`, sure: !provided }));
  });
  expect(fired.map(({ alarm }) => alarm)).toEqual(expect.arrayContaining(SIMULATED));
  const sure = fired.filter(({ sure }) => sure).map(({ alarm }) => alarm);
  expect(SIMULATED).toEqual(expect.arrayContaining(sure));
  // Each doubt is a pair of checks, of which a run reports just one.
  expect(SIMULATED.length).toBe(sure.length + (fired.length - sure.length) / 2);
  for (const rule of ['column', 'row', 'colour', 'pixel-count', 'bus-stable']) {
    const doubts = fired.filter(({ alarm, sure }) => !sure && alarm.startsWith(`contract/${rule}`));
    expect(new Set(doubts.map(({ alarm }) => ERRORS.includes(alarm))).size, rule).toBe(2);
  }
});

describeWith(['ghdl'], "the exported testbench's checker", () => {
  test('reports the same errors in the same clocks', () => {
    const ports = Object.entries({ RESET_L: 1, ...MONITOR_INPUTS });
    const starts = ports.map((_, at) => ports.slice(0, at).reduce((sum, [, w]) => sum + w, 0));
    const bits = (levels) =>
      ports.map(([name, w]) => levels[name].toString(2).padStart(w, '0')).join('');
    const slice = (at, width) =>
      width > 1 ? `${starts[at]} to ${starts[at] + width - 1}` : starts[at];
    const replay = `library ieee; use ieee.std_logic_1164.all;
      entity replay is end;
      architecture a of replay is
        subtype row is std_logic_vector(0 to ${bits(REST).length - 1});
        type rows is array (natural range <>) of row;
        constant ALL_ROWS : rows := (${ROWS.map((levels) => `"${bits(levels)}"`).join(',\n')});
        signal levels : row := ALL_ROWS(0);
        signal CLK : std_logic := '0';
      begin
        checker : entity work.lcd_ctrl_tb_checker port map (CLK => CLK,
          ${ports.map(([name, width], at) => `${name} => levels(${slice(at, width)})`).join(', ')});
        process begin
          for i in ALL_ROWS'range loop
            levels <= ALL_ROWS(i); CLK <= '0'; wait for 1 ns; CLK <= '1'; wait for 9 ns;
          end loop;
          wait;
        end process;
      end;`;
    const checker = toTestbench().split('-- The testbench itself.')[0];
    const { exec } = workspace({ 'checker.vhd': checker, 'replay.vhd': replay });
    expect(exec('ghdl', ['-a', 'checker.vhd', 'replay.vhd'])).toMatchObject({ status: 0 });
    const { stdout } = exec('ghdl', ['-r', 'replay', '--assert-level=none']);
    const said = [...stdout.matchAll(/error\): (\S+) at (\d+) ns/g)];
    expect(said.map(([, rule, ns]) => `${rule} @${(ns - 1) / 10}`)).toEqual(ERRORS);
  });
});

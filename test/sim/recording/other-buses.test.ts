import { expect, test } from 'vitest';
import { checkRecording } from '../../../sim/recording/check.js';
import { simulateChip } from '../../../sim/run/chip/simulate-chip.js';
import { readRecording } from '../../../waves/read/read-recording.js';
import { bytesSource } from '../../../waves/read/recording.js';

/** Checks a run's pins as channels, with only `lines` of the data bus, and says if the screens agree. */
function asChannels(chip, lines, chipOptions = {}, wired = (data) => data) {
  const run = simulateChip(chip, 'rect 3 2 5 2 yellow', { chipOptions });
  let vcd = '';
  run.writeVcd((chunk) => (vcd += chunk));
  const buses = new Map();
  vcd = vcd
    .replace(/\$var \w+ (\d+) (\S+) (DATA|ADDR).*/g, (_, width, code, name) => {
      const isData = name === 'DATA';
      const bits = Array.from({ length: isData ? lines : Number(width) }, (_, bit) => bit);
      buses.set(code, { bits, levelOf: isData ? wired : (address) => address, last: undefined });
      return bits.map((bit) => `$var wire 1 ${code}_${bit} ${name[0]}${bit} $end`).join('\n');
    })
    .replace(/^b([01]+) (\S+)$/gm, (_, digits, code) => {
      const bus = buses.get(code);
      const [last, level] = [bus.last, bus.levelOf(parseInt(digits, 2))];
      bus.last = level;
      const changed = bus.bits.filter((bit) => last === undefined || ((last ^ level) >> bit) & 1);
      return changed.map((bit) => `${(level >> bit) & 1}${code}_${bit}`).join('\n');
    });
  const recording = readRecording(bytesSource('bus.vcd', new TextEncoder().encode(vcd)));
  const check = checkRecording(recording, { chip, chipOptions });
  const isSame = Buffer.from(check.screen().rgba).equals(run.screen().rgba);
  return { check, isSame, rules: check.findings.map(({ rule }) => rule) };
}

test('lines above a narrow bus are ignored', () => {
  expect(asChannels('hd61202', 16, {}, (data) => data | 0xa500)).toMatchObject({
    isSame: true,
    rules: [],
  });
});

test('address channels are joined, and a chip with no commands lists its accesses', () => {
  const { check, ...result } = asChannels('s1d13705', 16);
  expect(result).toEqual({ isSame: true, rules: [] });
  expect(check.summary.pins.ADDR).toBe('s1d13705.A0..A16');
  expect(check.commands.length).toBeGreaterThan(10);
  expect(check.commands.map(({ name }) => name)).not.toContain('no command');
});

test.each([
  ['8', 8, []],
  ['16', 16, []],
  ['16', 15, ['check/data-lines']],
])('an SSD1963 set to %s bits, with %d lines recorded, gives %j', (bus, lines, rules) => {
  expect(asChannels('ssd1963', lines, { bus })).toMatchObject({
    isSame: rules.length === 0,
    rules,
  });
});

test('eight lines serve both lanes of a memory-mapped chip', () => {
  const { check, ...result } = asChannels('s1d13705', 8, { bus: '8' });
  expect(result).toEqual({ isSame: true, rules: [] });
  expect(check.summary.notes.join()).toContain('both byte lanes');
});

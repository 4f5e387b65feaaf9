import { decode } from '../../png.js';
import { describe, expect, test } from 'vitest';
import { CHIPS } from '../../../sim/chips/registry.js';
import { simulateChip } from '../../../sim/run/chip/simulate-chip.js';
import { workspace } from '../../support/command.js';

const SCENE = 'rect 3 5 20 9 white\nline 0 30 70 40 yellow\nwait 5\ntext 60 9 "Año" white';

describe.each(CHIPS.filter(({ host }) => host).map((chip) => [chip.name, chip]))(
  '%s',
  (name, { host, pins }) => {
    test('the demo has no findings, and exercises the write timing', () => {
      const { summary } = simulateChip(name);
      expect(summary.findings).toEqual([]);
      expect(summary.timing.filter(({ count }) => count > 0).length).toBeGreaterThan(3);
    });

    test('a script is drawn, and its VCD checks to the same screen', () => {
      const { lcdsim, bytes, read } = workspace({ 'scene.lcd': SCENE });
      const run = lcdsim('run', '--chip', name, 'scene.lcd', '--vcd', '--json');
      expect([run.status, JSON.parse(run.stdout).findings]).toEqual([0, []]);
      expect(decode(bytes('out/screen.png'))).toMatchObject(host.screen);
      for (const pin of pins) expect(read('out/wave.svg')).toContain(pin.name);
      expect(read('out/report.html')).toContain('<html');

      const check = lcdsim('check', 'out/trace.vcd', '--chip', name, '--out', 'checked', '--json');
      expect([check.status, JSON.parse(check.stdout).findings]).toEqual([0, []]);
      expect(bytes('checked/screen.png').equals(bytes('out/screen.png'))).toBe(true);
    });

    test('a diagram that ends before it begins is refused', () => {
      expect(() => simulateChip(name, SCENE).diagram({ from: '2us', to: '2us' })).toThrow(
        '--from must come before --to',
      );
    });

    test("LCD_CTRL's commands are refused at their line", () => {
      expect(() => simulateChip(name, 'clear black\ncursor 1 2')).toThrow(
        'script:2: cursor belongs to LCD_CTRL',
      );
      expect(() => simulateChip(name, 'draw red 1')).toThrow('script:1: draw belongs to LCD_CTRL');
    });

    test('a shape is clipped from one pixel past the edge, and a script that draws nothing fails', () => {
      const rules = (script) => simulateChip(name, script).findings.map(({ rule }) => rule);
      expect(rules(`rect ${host.screen.width - 2} 0 2 1 white`)).toEqual([]);
      expect(rules(`rect ${host.screen.width - 2} 0 3 1 white`)).toEqual(['script/clipped']);
      expect(rules('wait 3')).toEqual(['run/nothing-checked']);
    });
  },
);

test.each([
  [['run', '--chip', 'ssd1693'], 'Did you mean "ssd1963"?'],
  [['run', '--chip', 'st7789'], 'lcdsim check FILE --chip st7789'],
  [['run', '--chip', 'ks0108', '--clock', '1MHz'], '--clock belongs to LCD_CTRL'],
  [['run', '--chip', 'hd61202', '--chip-option', 'select'], 'Write NAME=VALUE'],
  [['run', '--chip', 'hd61202', '--chip-option', 'select=maybe'], 'Give one of'],
  [['run', '--chip-option', 'select=low'], 'ili9341 has no option "select"'],
])('%j is status 2', (args, cause) => {
  expect(workspace().lcdsim(...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
});

import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { readActions } from '../../../sim/cli/board-actions.js';
import { runBoard } from '../../../sim/index.js';
import { ROOT, workspace } from '../../support/command.js';
import { describeWith } from '../../support/tools.js';

const project = (name) => join(ROOT, 'test/support/projects', name);
const everyPixel = (colourAt) =>
  Array.from({ length: 240 * 320 }, (_, at) => colourAt(at % 240, Math.floor(at / 240)));
function pixelsOf(png) {
  const { data } = PNG.sync.read(png);
  return everyPixel((x, y) => {
    const [red, green, blue] = data.subarray(4 * (240 * y + x));
    return ((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3);
  });
}
const countWrong = (got, expected) => got.filter((pixel, at) => pixel !== expected[at]).length;

describeWith(['ghdl'], 'a VHDL project that mostly waits', () => {
  test('runs in its own folder, with the actions in the order given', () => {
    const { lcdsim, path, bytes, read, write } = workspace();
    cpSync(project('paint'), path('.'), { recursive: true });
    write('more.bin', Buffer.of(0x20));
    const actions = [
      '--switch',
      'SW2=1',
      '--press',
      'KEY1',
      '--send',
      '<b\\x10',
      '--send-file',
      'more.bin',
    ];
    const { status, stdout } = lcdsim('board', ...actions, '--json');
    const { ok, findings, stages, text, decisions } = JSON.parse(stdout);
    expect([status, ok, findings, text]).toEqual([0, true, [], '<b\x10 ']);
    expect(decisions.join('\n')).toMatch(
      /9,600 baud[^]*contract was checked on control, in 130 operations/i,
    );
    expect(stages.at(-1).digits.map(({ character }) => character)).toEqual(['2', '0']);
    expect(
      stages
        .at(-1)
        .leds.filter(({ lit }) => lit)
        .map(({ name }) => name),
    ).toEqual(['LEDR2', 'LEDR9']);

    const bars = [
      [0x3c, 0xf9c7],
      [0x62, 0xfce0],
      [0x10, 0xff27],
      [0x20, 0x4e8b],
    ];
    const expected = everyPixel((x, y) => {
      const [length = 0, colour] = bars[Math.floor((y - 40) / 24)] ?? [];
      return (y - 40) % 24 < 16 && x >= 10 && x < 10 + length ? colour : 0x4e8b;
    });
    expect(countWrong(pixelsOf(bytes('out/screen.png')), expected)).toBe(0);
    const report = read('out/report.html');
    expect(report.match(/<figure>/g)).toHaveLength(5);
    expect(report).toContain('&#60;b\\x10');
  });
});

describe('a Verilog project that draws every frame', () => {
  test('settles while it redraws, and a key moves the ball', async () => {
    const run = await runBoard(project('bounce'), { actions: [{ press: 'KEY1' }], for: '10ms' });
    const expected = everyPixel((x, y) => {
      if ((x - 136) ** 2 + (y - 100) ** 2 <= 24 ** 2) return 0xffe0;
      if (y >= 256) return (x ^ y) & 16 ? 0x0540 : 0x0320;
      return ((y >> 3) << 11) | ((y >> 3) << 5) | (31 - (y >> 4));
    });
    expect([run.findings, run.summary.stages[0].settled]).toEqual([[], true]);
    expect(
      countWrong(
        everyPixel((x, y) => run.pixel(x, y)),
        expected,
      ),
    ).toBe(0);
  });

  test('a blank screen exits with 1, and a bad action with 2 and no files', () => {
    const { lcdsim, path } = workspace();
    const refused = lcdsim('board', project('bounce'), '--send', 'x');
    expect([refused.status, existsSync(path('out'))]).toEqual([2, false]);
    expect(refused.stderr).toContain('--map RX=');
    const { status, stdout } = lcdsim('board', project('bounce'), '--for', '2ms');
    expect(status).toBe(1);
    expect(stdout).toMatch(/board\/never-initialised\n.*panel\.state is in SETTING_UP/);
  });
});

test('the flags of actions are read', () => {
  const read = (flag, value) => readActions([{ flag, value }]);
  expect(read('switch', 'SW=0b101, w=on')).toEqual([
    { switch: 'SW', to: 5 },
    { switch: 'w', to: 1 },
  ]);
  expect([...read('send', 'é\\r\\xFF\\\\n\\q')[0].send]).toEqual([
    195, 169, 13, 255, 92, 110, 92, 113,
  ]);
  expect(() => read('switch', 'SW0')).toThrow(/as in SW0=1/);
});

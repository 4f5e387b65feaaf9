import { decode } from '../../png.js';
import { expect, test, vi } from 'vitest';
import { CommandLog } from '../../../sim/recording/command-log.js';
import { checkCommand } from '../../../sim/cli/check.js';
import { workspace } from '../../support/command.js';
import { Bus, csv, LT24, NS, RED, vcd } from './recordings.js';

async function run(name, text, flags = {}) {
  const folder = workspace({ [name]: text });
  let printed = '';
  const write = vi
    .spyOn(process.stdout, 'write')
    .mockImplementation((chunk) => Boolean((printed += chunk)));
  try {
    const status = await checkCommand(folder.path(name), { out: folder.path('out'), ...flags });
    return { ...folder, status, printed };
  } finally {
    write.mockRestore();
  }
}

test('it says what it chose and assumed, and writes its four files', async () => {
  const { status, printed, read, bytes } = await run(
    'bus.csv',
    csv(new Bus().draw(1, 0, RED), { stepPs: 20 * NS }),
  );
  expect(status).toBe(0);
  expect(printed).toMatch(
    /LCD_DATA +DB0\.\.DB15[^]*not checked: the recording lacks CLK[^]*LT24Setup/,
  );
  expect(printed).toMatch(/2A column[^]*Too close to tell[^]*twrl[^]*PASS/);
  expect([...decode(bytes('out/screen.png')).data.subarray(4, 7)]).toEqual([255, 0, 0]);
  expect(read('out/commands.txt')).toBe(
    '220 ns  2A column  00 01\n460 ns  2B row     00 00\n700 ns  2C write   1 pixel word: F800\n',
  );
  expect(read('out/wave.svg')).toContain('2A column');
  expect(JSON.parse(read('out/wave.json')).signal.length).toBeGreaterThan(3);
});

test('--json prints only JSON, and a broken rule is status 1', async () => {
  const bus = Object.assign(new Bus(), { highPs: 40 * NS }).draw(1, 0, RED);
  const { status, printed } = await run('bus.vcd', vcd([bus, LT24]), { json: true });
  expect(status).toBe(1);
  expect(JSON.parse(printed)).toMatchObject({
    ok: false,
    findings: [{ rule: 'ili9341/twc', count: 7 }],
    words: 8,
  });
});

test('a dump with no changes at all fails, and still gives its files', async () => {
  const [header] = vcd([new Bus(), LT24]).split('#');
  const { status, read } = await run('bus.vcd', header);
  expect([status, read('out/commands.txt')]).toEqual([1, '']);
});

test('the recording is never overwritten', async () => {
  await expect(run('out/commands.txt', vcd([new Bus().draw(0, 0), LT24]))).rejects.toThrow(
    /is an input/,
  );
});

test('commands past the limit are counted, not kept', () => {
  const log = new CommandLog();
  for (let timePs = 0; timePs < 100_002; timePs++)
    log.take({ timePs, kind: 'command', value: 0, name: '00 NOP' });
  log.close();
  expect([log.commands.length, log.counts.command]).toEqual([100_000, 100_002]);
});

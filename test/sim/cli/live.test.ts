import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, renameSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../../support/browser.js';
import { ROOT, workspace } from '../../support/command.js';
import { describeWith } from '../../support/tools.js';

/** The gadget, which also echoes, lights an LED for SW3, and shows a 1 or a 7 for it. */
const GADGET = readFileSync(join(ROOT, 'test/sim/board/gadget.v'), 'utf8')
  .replace('output LT24_LCD_ON,', 'output reg UART_TX, output [0:0] LEDR, output [6:0] HEX0, $&')
  .replace(
    'endmodule',
    "always @(posedge osc) UART_TX <= GPIO_0[5];\nassign {LEDR, HEX0} = {SW[3], 6'b111100, !SW[3]};\n$&",
  );
const BROKEN = GADGET.replace('draw(2);', 'draw(2) oops;');
const FILES = {
  'gadget.v': GADGET,
  'gadget.qsf': `set_global_assignment -name TOP_LEVEL_ENTITY gadget
set_global_assignment -name VERILOG_FILE gadget.v\n`,
};
const FLAGS = [
  'board',
  '--live',
  '--clock',
  '1MHz',
  '--map',
  'CLK=osc,RX=GPIO_0[5]',
  '--baud',
  '19200',
];
const soon = (look) => expect.poll(look, { timeout: 120_000 });

async function startLive(files = FILES, ...flags) {
  const folder = workspace(files);
  const command = [join(ROOT, 'dist/bin/lcdsim.cjs'), ...FLAGS, ...flags];
  const child = spawn(process.execPath, command, { cwd: folder.path('.') });
  onTestFinished(() => void child.kill('SIGKILL'));
  let errors = '';
  child.stderr.on('data', (chunk) => (errors += chunk));
  const [printed] = await Promise.race([once(child.stdout, 'data'), once(child, 'close')]);
  expect(`${printed}${errors}`).toMatch(/http:\/\/127\.0\.0\.1:\d+\//);
  return { ...folder, child, url: new URL(/http\S+/.exec(printed)[0]) };
}

test('serves its page to its own host and origin, and nothing else', async () => {
  const { url, child } = await startLive();
  const ask = async (path, headers = {}, body = undefined) => {
    const method = body === undefined ? 'GET' : 'POST';
    const sent = request({ host: url.hostname, port: url.port, path, method, headers });
    const [response] = await once(sent.on('error', () => {}).end(body), 'response');
    response.destroy();
    return response.statusCode;
  };
  const own = { origin: url.origin };
  const reset = '{"do":"reset"}';
  expect(await ask('/')).toBe(200);
  expect(await ask('/', { host: `localhost:${url.port}` })).toBe(200);
  expect(await ask('/command', own, reset)).toBe(200);

  for (const host of [
    `other.test:${url.port}`,
    `localhost.other.test:${url.port}`,
    '127.0.0.1:1',
  ]) {
    expect(await ask('/', { host })).toBe(403);
    expect(await ask('/command', { host, origin: `http://${host}` }, reset)).toBe(403);
  }
  for (const origin of ['http://other.test', 'null', 'http://127.0.0.1:1']) {
    expect(await ask('/events', { origin })).toBe(403);
    expect(await ask('/command', { origin }, reset)).toBe(403);
  }
  expect(await ask('/command', {}, reset)).toBe(403);
  expect(await ask('/events', { 'sec-fetch-site': 'cross-site' })).toBe(403);
  for (const path of ['/gadget.v', '/../gadget.v', '/command']) expect(await ask(path)).toBe(404);

  expect(await ask('/command', own, reset.padEnd(8192))).toBe(200);
  expect(await ask('/command', own, reset.padEnd(8193))).toBe(413);
  expect(await ask('/file', { ...own, 'content-length': 2 ** 23 + 1 }, '')).toBe(413);
  expect(await ask('/command', { ...own, 'transfer-encoding': 'chunked' }, reset)).toBe(411);
  for (const body of ['{', 'null', '{"do":"key"}', '{"do":"switch","name":"SW9","on":true}'])
    expect(await ask('/command', own, body)).toBe(400);

  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test.each([
  [['--press', 'KEY1'], '--press does not go with --live'],
  [['--json'], '--json does not go with --live'],
  [['--switch', 'SW8=1'], 'no switch "SW8"'],
  [['--allow', 'no-such-rule'], 'no-such-rule'],
])('%j is refused before anything is served', (flags, message) => {
  const { status, stderr } = workspace(FILES).lcdsim(...FLAGS, ...flags);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

describeWith(['chromium'], 'the live page in Chromium', () => {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser.close());

  async function open({ href }) {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.stack));
    page.on('console', (message) => problems.push(message.text()));
    await page.goto(href);
    const text = (selector) => () => page.textContent(selector);
    const seconds = async () => Number(/([\d.]+) s of/.exec(await page.textContent('#facts'))?.[1]);
    const pixel = () =>
      page.$eval('canvas', (canvas) => {
        const [red, green, blue] = canvas.getContext('2d').getImageData(0, 0, 1, 1).data;
        return ((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3);
      });
    return { page, problems, text, seconds, pixel };
  }

  test('keys, switches and the console work the board', async () => {
    const { url, child } = await startLive();
    const { page, problems, text, seconds, pixel } = await open(url);
    await soon(text('#verdict')).toBe('BLANK nothing drawn yet');
    await page.click('[data-name=KEY1]'); // Far shorter than its debouncer.
    await soon(pixel).toBe(1);
    await soon(text('#verdict')).toMatch(/^PASS/);
    await page.keyboard.press('a');
    await soon(pixel).toBe(2);

    await page.fill('#line', '<img src=x>\\x07');
    await page.press('#line', 'Enter');
    await page.press('#received', 'a');
    await soon(text('#received')).toBe('<img src=x>\\x07a');
    await soon(pixel).toBe(0x61);
    await page.setInputFiles('#file', { name: 'f', mimeType: '', buffer: Buffer.from('bc') });
    await soon(text('#received')).toMatch(/abc$/);

    await page.click('[data-name=SW3]');
    await soon(text('.indicators svg')).toBe('HEX0: 7');
    expect(await page.getAttribute('.indicators i', 'title')).toBe('LEDR0 is on');
    await page.keyboard.press('0');
    await soon(text('#found')).toContain('board/backlight-off');
    expect(await page.textContent('#verdict')).toMatch(/^FAIL/);
    await soon(text('#speed')).toMatch(/% of real time/);

    await page.click('#play');
    await soon(text('#speed')).toBe('Paused');
    const stopped = await seconds();
    await sleep(600);
    expect(await seconds()).toBe(stopped);
    await page.click('#reset');
    await soon(seconds).toBeLessThan(0.001);
    expect(await page.textContent('#received')).toBe('');
    await page.click('#play');
    await soon(pixel).toBe(3); // SW3 is still up.
    expect(problems).toEqual([]);

    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([0, null]);
    await soon(text('#notice')).toContain('has ended');
  });

  test('stands still with no page open, and never runs ahead of the clock', async () => {
    const { url } = await startLive();
    await sleep(1500);
    const startMs = performance.now();
    const { seconds } = await open(url);
    await soon(seconds).toBeGreaterThan(0.5);
    expect(await seconds()).toBeLessThan((performance.now() - startMs) / 1000);
  });

  test('a save reloads the design, and a mistake is shown as text until it is mended', async () => {
    const { url, write, path } = await startLive(
      { ...FILES, 'gadget.v': BROKEN },
      '--switch',
      'SW3=1',
    );
    const { page, problems, text, pixel } = await open(url);
    const line = BROKEN.split('\n').findIndex((one) => one.includes('oops')) + 1;
    await soon(text('#problem')).toContain(`gadget.v:${line}`);
    expect(await page.textContent('#verdict')).toMatch(/^ERROR/);

    write('gadget.v', GADGET);
    await soon(pixel).toBe(3);
    expect(await page.textContent('#problem')).toBe('');

    write('gadget.v', '`include "<i>absent.vh"\n' + GADGET);
    await soon(text('#problem')).toContain('<i>absent');
    expect(await page.textContent('#verdict')).toMatch(/^ERROR/);

    write('gadget.v.tmp', GADGET.replace('draw(3)', 'draw(9)'));
    renameSync(path('gadget.v.tmp'), path('gadget.v'));
    await soon(pixel).toBe(9);
    expect(problems).toEqual([]);
  });
});

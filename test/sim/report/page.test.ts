import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { register } from '../../../rtl/index.js';
import { parseScript, saveRun, saveVerification, simulate, verify } from '../../../sim/index.js';
import { reportFile } from '../../../sim/node/save/report.js';
import { runReport } from '../../../sim/report/run-report.js';
import { launchChromium, openReport } from '../../support/browser.js';
import { workspace } from '../../support/command.js';
import { FAULTY_DESIGNS } from '../../support/designs.js';
import { variant } from '../../support/designs/variant.js';
import { describeWith } from '../../support/tools.js';

const SCRIPT = 'cursor 120 160\ndraw 0x001C 3\n';
const PHONE = { viewport: { width: 375, height: 700 } };

describeWith(['chromium'], 'report.html in Chromium', () => {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser.close());

  /** Every test also holds the page to no error, no dialog and no request. */
  async function open(space, options) {
    const { page, problems } = await openReport(browser, space.path('out/report.html'), options);
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    const text = (selector) => page.textContent(selector);
    const cycle = async () =>
      Number(/Cycle (\S+)/.exec(await text('#position'))[1].replaceAll(',', ''));
    const overflow = () => page.evaluate('document.documentElement.scrollWidth - innerWidth');
    return { page, text, cycle, overflow };
  }
  function ran(script, ...flags) {
    const space = workspace({ 'a.lcd': script });
    space.lcdsim('run', 'a.lcd', ...flags);
    return space;
  }

  test('stepping shows the values that the simulator gives', async () => {
    const { page, text, cycle } = await open(ran(SCRIPT));
    const run = simulate(SCRIPT);
    const { signals } = run.trace();
    const at = (name, when) => {
      const { times, levels } = signals.find((signal) => signal.name === name);
      return levels[times.findLastIndex((time) => time <= when * 20_000)];
    };
    const shown = () =>
      page.$eval('#debugger', (root) => ({
        values: ['QDAT', 'NUMPIX', 'RXCOL', 'LCD_DATA'].map(
          (name) => root.querySelector(`#part-${name} .value`).textContent,
        ),
        marked: [...root.querySelectorAll('.now[id]')].map(({ id }) => id),
      }));
    await page.click('#start');
    while ((await cycle()) < 0) await page.keyboard.press('ArrowRight');
    for (let now = 0; now < run.cycles - 1; now++) {
      expect(await cycle()).toBe(now);
      const { values, marked } = await shown();
      expect(values.map((value) => parseInt(value, value.endsWith('h') ? 16 : 10))).toEqual(
        ['QDAT', 'NUMPIX', 'RXCOL', 'LCD_DATA'].map((name) => at(name, now)),
      );
      const [state, next] = [now, now + 1].map((when) => `E${at('STATE', when)}`);
      expect(marked.filter((id) => /^(state-|pin-WORD)/.test(id))).toEqual([
        `state-STATE-${state}`,
        `pin-WORD-${at('QDAT', now)}`,
      ]);
      expect(marked).toContain(`arrow-STATE-${state}-${next}`);
      await page.keyboard.press('ArrowRight');
    }
    expect(await text('#verdict')).toBe('PASS no findings');
  });

  test('each control moves the cursor', async () => {
    const { page, text, cycle } = await open(ran(SCRIPT));
    const first = await cycle();
    expect(await text('#word')).toBe('002Ah 2A column');
    for (const [id, key, cycles] of [
      ['word-on', 'Shift+ArrowRight', 8],
      ['word-back', 'Shift+ArrowLeft', 0],
      ['tick-on', 'ArrowRight', 2],
      ['tick-back', 'ArrowLeft', 0],
    ]) {
      await page.click(`#${id}`);
      await page.keyboard.press(key);
      expect(await cycle(), id).toBe(first + cycles);
    }
    await page.keyboard.press('PageDown');
    expect(await text('#operation')).toMatch(/^line 2: draw/);
    await page.keyboard.press('PageUp');
    expect(await text('#operation')).toMatch(/^line 1: cursor/);

    await page.click('header a');
    await page.fill('#slider', '200000');
    expect(await cycle()).toBe(10);
    const band = await page.locator('#cursor').boundingBox();
    await page.mouse.click(band.x + band.width / 2, band.y + 50);
    expect(await cycle()).toBe(10);
    await page.keyboard.press('Home');
    const start = await cycle();
    const left = await page.locator('#cursor').boundingBox();
    await page.mouse.click(left.x + left.width * 3.5, left.y + 50);
    expect(await cycle()).toBe(start + 3);

    await page.keyboard.press('Space');
    await expect.poll(cycle, { timeout: 20_000 }).toBeGreaterThan(start + 3);
    await page.click('#play');
    expect(await text('#play')).toBe('Play');

    const width = async () => (await page.locator('#chart-view svg').boundingBox()).width;
    const before = await width();
    await page.click('#chart-larger');
    expect(await width()).toBeGreaterThan(before);

    const saved = async (id) => {
      const [download] = await Promise.all([page.waitForEvent('download'), page.click(id)]);
      return readFileSync(await download.path(), 'utf8');
    };
    expect(await saved('#save-svg')).toMatch(/^<svg.*LCD_WR_N/s);
    expect(JSON.stringify(JSON.parse(await saved('#save-json')).signal)).toContain('LCD_WR_N');
  });

  test('a pixel leads to its write, and the screen is drawn so far', async () => {
    const { page, text } = await open(ran(`${SCRIPT}cursor 10 20\ndraw red 1000\n`));
    const colour = (x, y) =>
      page.$eval(
        '#canvas',
        (canvas, at) => [...canvas.getContext('2d').getImageData(...at, 1, 1).data],
        [x, y],
      );
    const { width, height } = await page.locator('#final-screen').boundingBox();
    await page.click('#final-screen', {
      position: { x: (width * 20.5) / 240, y: (height * 20.5) / 320 },
    });
    expect(await text('#word')).toBe('F800h pixel 11');
    await page.keyboard.press('Shift+ArrowRight');
    expect(await colour(20, 20)).toEqual([255, 0, 0, 255]);
    expect(await colour(30, 20)).not.toEqual([255, 0, 0, 255]);
    expect(await text('#pointer')).toMatch(/^x 2[12], y 20$/);

    await page.fill('#pixel-x', '121');
    await page.fill('#pixel-y', '160');
    await page.keyboard.press('Enter');
    expect(await text('#word')).toBe('001Ch pixel 2');
    await page.click('#canvas', { position: { x: 2, y: 2 } });
    expect(await text('#message')).toMatch(/^No write/);
  });

  test('findings read without script, and lead to their cycles with it', async () => {
    const space = ran(SCRIPT, '--clock', '62.5MHz');
    const plain = await open(space, { javaScriptEnabled: false });
    expect(await plain.text('#verdict')).toMatch(/^FAIL 2 errors/);
    expect(await plain.text('#timing')).toContain('-16 ns broken');
    expect(await plain.page.isVisible('#debugger')).toBe(false);

    const { page, cycle, overflow } = await open(space, { ...PHONE, colorScheme: 'dark' });
    const { findings } = simulate(SCRIPT, { clock: '62.5MHz' });
    for (const [index, finding] of findings.entries()) {
      await page.click('#end');
      await page.locator('.finding p').nth(index).click();
      expect(await cycle()).toBe(finding.cycle);
    }
    await page.keyboard.press('Home');
    await page.keyboard.press('n');
    expect(await cycle()).toBe(findings[0].cycle);
    expect(await overflow()).toBe(0);
  });

  test('ten full screens are small, and can be stepped to the end', async () => {
    const space = ran('clear red\nclear blue\n'.repeat(5));
    expect(space.bytes('out/report.html').length).toBeLessThan(5e6);
    const { page, text } = await open(space);
    await page.click('#end');
    expect(await text('#word')).toMatch(/^001Fh pixel 76,?800$/);
  });

  test('verify lists the rules, and opens each counterexample', async () => {
    const space = workspace();
    const { design } = FAULTY_DESIGNS.rsChangesInFourthClock;
    const result = await verify(design, { seed: 1, runs: 5 });
    await saveVerification(result, { out: space.path('out') });
    const { page, text, cycle, overflow } = await open(space, PHONE);
    expect(await text('#rules tr:has-text("contract/bus-stable") .badge')).toBe('refuted');
    expect(await text('#rules tr:has-text("contract/priority") .badge')).toBe('unknown');
    expect(await text('#coverage')).toMatch(/States: \d+ of 15 hit/);
    for (const [index, { finding }] of result.counterexamples.entries()) {
      await page.click('#end');
      await page.locator('.finding button').nth(index).click();
      expect(await cycle()).toBe(finding.cycle);
      expect(await text('#message')).toContain(finding.rule);
    }
    expect(await page.locator('#chart-view .node.now').count()).toBeGreaterThan(0);
    expect(await overflow()).toBe(0);
  });

  test('a passing design gets a cursor and a draw', async () => {
    const space = workspace();
    space.lcdsim('verify', '--no-prove', '--runs', '1');
    const { text } = await open(space);
    expect(await text('header')).toMatch(/TESTED.*error rules are open.*0 of \d+ rules proved/s);
    expect(await text('#word')).toBe('002Ah 2A column');
  });

  test('a recording has no netlist, and its names stay text', async () => {
    const name = '<b>x</b></script><!--<script>alert(1)</script>';
    const file = '"><img src=x onerror=alert(1)><!--.vcd';
    const space = ran(SCRIPT, '--vcd');
    space.write(file, space.read('out/trace.vcd').replace(' LCD_RS ', ` ${name} `));
    expect(space.lcdsim('check', file, '--map', `RS=${name}`).stderr).toBe('');
    const { page, text, overflow } = await open(space, PHONE);
    expect(await text('h1')).toBe(`${file} on the ILI9341`);
    expect(await text('#notes')).toContain(name);
    expect(await page.locator('#chart-panel, #datapath-panel, b, img[src=x]').count()).toBe(0);
    expect(await page.locator('script').count()).toBe(2);
    await page.click('#end');
    expect(await text('#word')).toBe('001Ch pixel 3');
    expect(await overflow()).toBe(0);
  });

  test('a bus with no clock steps by change, and its time keeps every digit', async () => {
    const pins = ['1 c CS_N', '1 w WR_N', '1 r RS', '16 d DATA'];
    const words = [0x2c, 0xf800].map((word, at) => {
      const time = 5_000_000 + at * 100;
      return `#${time} 0c 0w ${at}r b${word.toString(2)} d #${time + 30} 1w #${time + 60} 1c`;
    });
    const declared = pins.map((pin) => `$var wire ${pin} $end`).join('\n');
    const space = workspace({
      'bus.vcd': `$timescale 1ns $end\n${declared}\n$enddefinitions $end\n#0 1c 1w 0r b0 d\n${words.join('\n')}\n`,
    });
    expect(space.lcdsim('check', 'bus.vcd').status).toBe(0);
    const { page, text } = await open(space);
    expect(await text('#position')).toBe('5,000,000 ns');
    await page.click('[aria-label="Next change"]');
    expect(await text('#position')).toBe('5,000,030 ns');
    expect(await text('#word-detail')).toBe('command, taken now');
  });

  test.each([
    ['ssd1963', 630, 470, 'WR_N', '0'],
    ['sed1335', 310, 230, 'WR_N', '0'],
    ['s1d13705', 310, 230, 'WE_N', '0'],
    ['hd61202', 120, 60, 'E', '1'],
  ])(
    'on the %s a far pixel leads to its write, and a word begins at its strobe',
    async (chip, x, y, strobe, active) => {
      const { page, text } = await open(ran(`rect ${x} ${y} 1 1 white\n`, '--chip', chip));
      const level = (name) => text(`#signals div:has(dt:text-is("${name}")) dd`);
      await page.keyboard.press('Shift+ArrowRight');
      await page.keyboard.press('Shift+ArrowRight');
      expect(await level(strobe)).toBe(active);
      await page.keyboard.press('ArrowLeft');
      expect(await level(strobe)).not.toBe(active);

      const drawn = await page.$eval('#wave svg', (svg) => svg.getScreenCTM().a);
      expect(drawn, 'the scale of the waveform').toBeGreaterThan(0.6);

      await page.fill('#pixel-x', `${x}`);
      await page.fill('#pixel-y', `${y}`);
      await page.keyboard.press('Enter');
      expect(await text('#message')).not.toMatch(/^No write/);
      const [at, end] = await page.$eval('#slider', ({ value, max }) => [+value, +max]);
      // It is the last thing that the script draws.
      expect(end - at).toBeLessThan(50e6);
    },
  );

  test("a script's name and text stay text", async () => {
    const space = workspace();
    const file = '</script><!--<script>alert(1)</script>';
    const script = parseScript(`text 230 0 "${file}" red # ${file}\n`, { file });
    await saveRun(simulate(script), { out: space.path('out') });
    const { page, text } = await open(space);
    expect(await page.title()).toContain(file);
    expect(await text('#findings')).toContain(file);
    expect(await page.locator('script').count()).toBe(2);
  });
});

test('a picture past its limit is left out with a sentence', async () => {
  const design = variant((s, m) => {
    for (let at = 0; at < 150; at++) register(m, `SPARE${at}`, { set: s.RSDAT, clear: s.RSCOM });
    return {};
  });
  const page = await reportFile(runReport(simulate(SCRIPT, { design }), '', 'large'));
  expect(Buffer.from(page).toString()).toMatch(/"datapath":\{"omitted":"Left out: .* at most 150/);
});

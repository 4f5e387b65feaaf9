// Takes docs/figures/report.png and board.png. Fonts differ between machines, so no test compares them.
import { mkdtempSync, rmSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium, openReport } from '../support/browser.js';

const out = mkdtempSync(join(tmpdir(), 'lcdsim-'));
execFileSync(process.execPath, ['dist/bin/lcdsim.cjs', 'run', '--out', out]);
const browser = await launchChromium();
const viewport = { width: 1440, height: 860 };
const { page } = await openReport(browser, join(out, 'report.html'), { viewport });
await page.click('#end');
for (let back = 0; back < 301; back++) await page.keyboard.press('PageUp');
for (let on = 0; on < 2; on++) await page.keyboard.press('Shift+ArrowRight');
await page.keyboard.press('ArrowLeft');
await page.$eval('#debugger', (section) => {
  section.focus();
  section.scrollIntoView();
});
await page.screenshot({ path: 'docs/figures/report.png' });

const actions = ['--press', 'KEY1', '--send', 'Hi, LT24', '--press', 'KEY2'];
const project = 'test/support/projects/paint';
execFileSync(process.execPath, ['dist/bin/lcdsim.cjs', 'board', project, ...actions, '--out', out]);
await page.goto(pathToFileURL(join(out, 'report.html')).href);
await page.addStyleTag({
  content: '.strip { width: max-content; position: relative; background: white; padding: 8px }',
});
await page.locator('.strip').screenshot({ path: 'docs/figures/board.png' });
await browser.close();
rmSync(out, { recursive: true });

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

export function launchChromium() {
  const places = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  return chromium.launch({
    executablePath: places.find((path) => existsSync(path)),
    args: ['--disable-gpu', '--disable-quic'],
  });
}

/** Opens a report at a laptop's size. `problems` collects errors, dialogs and requests. */
export async function openReport(browser, file, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, ...options });
  const url = pathToFileURL(file).href;
  const problems = [];
  page.on('console', (message) => problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.stack));
  page.on('dialog', (dialog) => problems.push(dialog.message()) && dialog.dismiss());
  page.on('request', (request) => {
    if (request.url() !== url && !/^(data|blob):/.test(request.url())) problems.push(request.url());
  });
  await page.goto(url);
  if (options.javaScriptEnabled !== false) {
    await page.waitForSelector('#cursor, #message:not(:empty)', { state: 'attached' });
  }
  return { page, problems };
}

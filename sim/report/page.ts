import { describeLesser, tally, type Finding } from '../findings.js';
import { plural } from '../format.js';
import { debuggerMarkup } from './debugger-markup.js';
import { embeddedJson, Markup, markup } from './html.js';
import type { Drawings, Headline, Report } from './report.js';

/** What the build makes for every page, besides the viewer's script. */
export interface PageAssets {
  readonly style: string;
  /** The SHA-256 of the script, which is the only one that the page may run. */
  readonly scriptHash: string;
  readonly notices: string;
  readonly builtIn: Drawings;
}

export function passOrFail(findings: readonly Finding[]): Headline {
  const { errors } = tally(findings);
  const counts = `${plural(errors, 'error')}, ${describeLesser(tally(findings))}`;
  if (errors > 0) return { word: 'FAIL', tone: 'bad', detail: counts };
  return { word: 'PASS', tone: 'good', detail: findings.length > 0 ? counts : 'no findings' };
}

/** The page before the viewer's script, and after it. */
export function renderPage(
  report: Report,
  drawings: Drawings | undefined,
  assets: PageAssets,
  version: string,
): [before: string, after: string] {
  const { title, command, facts, findings, body, cases } = report;
  const data = { cases, drawings };
  const { word, tone, detail } = report.verdict ?? passOrFail(findings);
  // The engine compiles a design with `new Function`, and WaveDrom styles its shapes in place.
  const policy = `default-src 'none'; script-src 'sha256-${assets.scriptHash}' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`;
  const before = markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${word}: ${title}</title><link rel="icon" href="data:,">
<style>${new Markup(assets.style)}</style>
<noscript><style>.scripted{display:none!important}</style></noscript></head>
<body><header><p id="verdict" class="${tone}"><strong>${word}</strong> ${detail}</p>
<div><h1>${title}</h1><p class="faint">${facts.join(' · ')}</p></div>
${cases.length > 0 && markup`<a class="scripted" href="#debugger">Step through it ↓</a>`}</header>
<main>${body}${cases.length > 0 && debuggerMarkup(data)}</main>
<footer class="faint"><p>Written by <code>lcdsim ${command}</code>, version ${version}.</p>
<details><summary>Licences of the code in this page</summary><pre>${assets.notices}</pre></details></footer>
<script id="data" type="application/json">${embeddedJson(data)}</script>
<script>`;
  return [before.text, '</script></body></html>\n'];
}

import { Markup, markup } from '../html.js';
import { section } from '../sections.js';
import { SCREEN } from './protocol.js';

/** What the build makes for the live page. */
export interface LiveAssets {
  readonly style: string;
  readonly script: string;
  readonly scriptHash: string;
}

/** The page may run its one script, talk to its own server, and not be framed. */
export function livePolicy({ scriptHash }: LiveAssets): string {
  return `default-src 'none'; script-src 'sha256-${scriptHash}'; style-src 'unsafe-inline'; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`;
}

/** The same for every design: the script fills it in. */
export function livePage({ style, script }: LiveAssets): string {
  const serial = markup`<pre id="received" tabindex="0" aria-label="Sent by the design"></pre>
<form id="sender" class="line"><input id="line" aria-label="Text to send" placeholder="Text to send; \\x41 is a byte" maxlength="1000" autocomplete="off">
<select id="ending" aria-label="Line ending"><option value="">No ending</option><option>\\n</option><option>\\r</option><option>\\r\\n</option></select>
<button>Send</button><button id="choose" type="button">Send a file…</button><input id="file" type="file" hidden></form>
<p id="sending" class="faint"></p>`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>lcdsim board</title><link rel="icon" href="data:,">
<style>${new Markup(style)}</style></head>
<body><header><span id="outcome"></span>
<div><h1 id="title">lcdsim board</h1><p class="faint"><span id="speed"></span><span id="facts"></span></p></div>
<span class="group"><button id="play">Pause</button><button id="reset" title="Switch the board off and on">Reset</button></span></header>
<noscript><p>This page needs JavaScript.</p></noscript>
<p id="notice" class="card doubt" role="status"></p><div id="problem" role="alert"></div>
<main><section id="screen" class="card"><canvas id="canvas" width="${SCREEN.width}" height="${SCREEN.height}" role="img" aria-label="The screen"></canvas>
<p id="pixel" class="faint"></p></section><div>
${section('board', 'Board', markup`<div id="lamps"></div><div id="controls"></div>`)}
${section('serial', 'Serial console', serial)}<div id="found"></div><div id="waiting"></div>
${section('notes', 'What was decided', markup`<div id="decisions"></div>`)}</div></main>
<footer class="faint">Served by <code>lcdsim board --live</code>. Save a source file, and the design is loaded again.</footer>
<script>${new Markup(script)}</script></body></html>
`.text;
}

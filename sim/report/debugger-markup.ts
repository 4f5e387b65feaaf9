import { markup, type Markup } from './html.js';
import type { ViewerData } from './report.js';

/** The debugger's controls and empty panels, which the viewer fills. */
export function debuggerMarkup({ cases, drawings }: ViewerData): Markup {
  const options = cases.map(({ title }) => markup`<option>${title}</option>`);
  return markup`<noscript><p class="card">The debugger needs JavaScript.</p></noscript>
<section id="debugger" class="scripted" tabindex="-1" aria-label="Debugger">
<p id="kept"></p>
<div class="toolbar"><h2>Debugger</h2>
<select id="case" aria-label="Counterexample" ${cases.length < 2 && 'hidden'}>${options}</select>
<span class="group"><button id="start" title="Home">Start</button><button id="end" title="End">End</button></span>
${stepper('tick', 'cycle', '←', '→')}${stepper('word', 'word', 'Shift ←', 'Shift →')}
${stepper('operation', 'operation', 'Page Up', 'Page Down')}${stepper('finding', 'finding', 'P', 'N')}
<span class="group"><button id="play" title="Space">Play</button><select id="pace" aria-label="What to play">
<option value="tick">slowly</option><option value="word">by word</option><option value="operation">by operation</option><option value="all">all in 10 s</option>
</select></span>
<input id="slider" type="range" min="0" aria-label="Time"></div>
<p class="status"><output id="position"></output> <span id="operation"></span> <span id="message" role="status"></span></p>
<div class="panels ${drawings && 'netlist'}">
<div id="wave-panel" class="card"><div class="line"><h3>Waveform</h3>
<button id="save-svg">Save SVG</button><button id="save-json">Save WaveJSON</button></div>
<div id="wave" class="paper" tabindex="0" role="img" aria-label="The waveform round the cursor"></div></div>
<div id="screen-panel" class="card"><div id="glass"><canvas id="canvas" role="img" aria-label="The screen as drawn so far"></canvas><span id="pointer-mark"></span></div>
<div><h3>Bus word</h3><p id="word"></p><p id="word-detail" class="faint"></p>
<h3>Write pointer</h3><p id="pointer"></p>
<h3>Who wrote this pixel?</h3><form id="pixel"><label>x <input id="pixel-x" type="number" min="0" value="0" required></label>
<label>y <input id="pixel-y" type="number" min="0" value="0" required></label> <button>Go</button></form></div></div>
${drawings && [drawingPanel('chart', 'State chart'), drawingPanel('datapath', 'Datapath')]}
<div id="signals-panel" class="card"><h3>Signals</h3><dl id="signals"></dl></div>
</div>
<p class="faint keys"><kbd>←</kbd> <kbd>→</kbd> step, with <kbd>Shift</kbd> by word · <kbd>Page Up</kbd> <kbd>Page Down</kbd> operation ·
<kbd>P</kbd> <kbd>N</kbd> finding · <kbd>Home</kbd> <kbd>End</kbd> · <kbd>Space</kbd> play · or click the waveform or a pixel</p>
</section>\n`;
}

function stepper(id: string, name: string, backKey: string, onKey: string): Markup {
  return markup`<span class="group"><button id="${id}-back" aria-label="Previous ${name}" title="${backKey}">‹</button><span id="${id}-name">${name}</span><button id="${id}-on" aria-label="Next ${name}" title="${onKey}">›</button></span>\n`;
}

function drawingPanel(id: string, title: string): Markup {
  return markup`<div id="${id}-panel" class="card"><div class="line"><h3>${title}</h3><span id="${id}-caption"></span>
<span class="group"><button id="${id}-smaller" aria-label="${title}: smaller">−</button><button id="${id}-larger" aria-label="${title}: larger">+</button></span></div>
<div id="${id}-view" class="paper" tabindex="0" role="group" aria-label="${title}"></div></div>\n`;
}

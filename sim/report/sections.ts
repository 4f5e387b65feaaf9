import { formatInstant } from '../../waves/time.js';
import type { TimingResult } from '../chips/index.js';
import type { Finding } from '../findings.js';
import { plural } from '../format.js';
import { markup, type Markup, type Piece } from './html.js';

export function section(id: string, title: string, content: Piece): Markup {
  return markup`<section id="${id}" class="card"><h2>${title}</h2>${content}</section>\n`;
}

export function table(head: readonly string[], rows: readonly Markup[]): Markup {
  const cells = head.map((name) => markup`<th scope="col">${name}</th>`);
  return markup`<table><thead><tr>${cells}</tr></thead><tbody>${rows}</tbody></table>`;
}

export function badge(tone: 'good' | 'bad' | 'doubt', text: string): Markup {
  return markup`<span class="badge ${tone}">${text}</span>`;
}

/** `inCase` is the index of the case that shows it, unless it belongs to no moment. */
export function findingItem(finding: Finding, inCase?: number, more?: Piece): Markup {
  const { rule, message, count, timePs, cycle } = finding;
  const severity = finding.allowed ? 'allowed' : finding.severity;
  const where = cycle === undefined ? formatInstant(timePs) : `cycle ${cycle}`;
  const link = markup`<button class="scripted" data-case="${inCase}" data-time="${timePs}">Go to ${where}</button>`;
  return markup`<li class="finding ${severity}"><div class="line">
${badge(severity === 'error' ? 'bad' : 'doubt', severity)} <code>${rule}</code>
${count > 1 && markup`<span class="faint">${plural(count, 'time')}; the first is shown</span>`}
${inCase !== undefined && link}</div><p>${message}</p>${more}</li>\n`;
}

export function findingsSection(items: readonly Markup[]): Markup {
  const none = markup`<p>None. No rule that was checked is broken.</p>`;
  return section('findings', 'Findings', items.length > 0 ? markup`<ul>${items}</ul>` : none);
}

export function notesSection(notes: readonly string[], more?: Piece): Piece {
  const paragraphs = notes.map((note) => markup`<p>${note}</p>`);
  return notes.length > 0 && section('notes', 'Notes', [paragraphs, more]);
}

/** The sections beside the screen, which is given as a PNG in base 64. */
export function besideScreen(png: string, sections: Piece, isClickable = true): Markup {
  const screen = markup`<img id="final-screen" alt="The screen at the end" src="data:image/png;base64,${png}">
${isClickable && markup`<p class="faint scripted">Click a pixel to go to the write that coloured it.</p>`}`;
  return markup`<div class="columns"><div>${sections}</div>${section('screen', 'Screen', screen)}</div>`;
}

export function timingSection(timing: readonly TimingResult[], remark?: string): Markup {
  const measured = timing.filter(({ worstPs }) => worstPs !== undefined);
  const unused = new Set(timing.filter((row) => !measured.includes(row)).map((row) => row.symbol));
  return section('timing', 'Timing margins', [
    measured.length > 0
      ? table(['Interval', 'Limit', 'Worst', 'Margin'], measured.map(timingRow))
      : markup`<p>Nothing was measured.</p>`,
    remark && markup`<p>${remark}</p>`,
    unused.size > 0 && markup`<p class="faint">Not exercised: ${[...unused].join(', ')}.</p>`,
  ]);
}

function timingRow(row: TimingResult): Markup {
  const { symbol, description, bound, limitPs, worstPs = 0, marginPs = 0 } = row;
  let margin: Piece = `${marginPs > 0 ? '+' : ''}${formatInstant(marginPs)}`;
  if (row.doubtful) margin = badge('doubt', 'too close to tell');
  else if (marginPs < 0) margin = badge(row.unconfirmed ? 'doubt' : 'bad', `${margin} broken`);
  return markup`<tr><td><code>${symbol}</code> ${description}${row.unconfirmed && ' (limit not confirmed)'}</td>
<td>${bound === 'min' ? '≥' : '≤'} ${formatInstant(limitPs)}</td><td>${formatInstant(worstPs)}</td><td>${margin}</td></tr>\n`;
}

import { formatTime } from '../../waves/time.js';
import type { BoardSummary, Stage } from '../board/index.js';
import { plural } from '../format.js';
import { indicators } from './board-indicators.js';
import { markup, type Markup } from './html.js';
import type { Report } from './report.js';
import { besideScreen, findingItem, findingsSection, section, timingSection } from './sections.js';

/** The pictures are PNGs in base 64: the last screen, and one for each stage. */
export function boardReport(
  summary: BoardSummary,
  screenPng: string,
  strip: readonly string[],
): Report {
  const { top, findings, words, cycles, timePs, stages, text, states, decisions, timing } = summary;
  const figures = stages.map((stage, at) => figure(stage, strip[at] ?? ''));
  const waiting = states.map(
    ({ name, state }) => markup`<p><code>${name}</code> is in <code>${state}</code></p>`,
  );
  const found = findingsSection(findings.map((finding) => findingItem(finding)));
  const sections = [
    !summary.ok && found,
    section('stages', 'Step by step', markup`<div class="strip">${figures}</div>`),
    text !== '' && section('serial', 'Sent by the design', markup`<pre>${visible(text)}</pre>`),
    summary.ok && found,
    section(
      'notes',
      'What was decided',
      decisions.map((sentence) => markup`<p>${sentence}</p>`),
    ),
    states.length > 0 && section('states', 'The FSMs at the end', waiting),
    timingSection(timing),
  ];
  return {
    command: 'board',
    title: `${top} on the board`,
    facts: [
      plural(words, 'word'),
      plural(cycles, 'cycle'),
      `${formatTime(timePs)} of simulated time`,
    ],
    findings,
    body: besideScreen(screenPng, sections, false),
    cases: [],
  };
}

function figure({ title, timePs, settled, leds, digits }: Stage, png: string): Markup {
  const when = `${formatTime(timePs)}${settled === false ? ', still changing' : ''}`;
  return markup`<figure><figcaption><strong>${title}</strong><br><span class="faint">at ${when}</span></figcaption>
<img alt="The screen: ${title}" width="240" height="320" src="data:image/png;base64,${png}">${indicators(leds, digits)}</figure>`;
}

/** A byte that is no text is shown by its code. */
export function visible(text: string): string {
  const code = (mark: string): string => `\\x${mark.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return text.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\n\t]/gu, code);
}

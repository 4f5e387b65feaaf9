import type { Board } from '../../board/index.js';
import { hasErrors, type Finding } from '../../findings.js';
import { indicators } from '../board-indicators.js';
import { markup, type Markup, type Piece } from '../html.js';
import { passOrFail } from '../page.js';
import type { Headline } from '../report.js';
import { findingItem, findingsSection, section } from '../sections.js';
import type { Control } from './protocol.js';

type Parts = Record<string, string>;

/** The keyboard's rows, from the left as the controls lie on the board: KEY3 to KEY0, SW9 to SW0. */
const SHORTCUTS: Readonly<Record<string, string>> = { KEY: 'fdsa', SW: '0123456789' };
/** A panel's power-up waits add up to about 250 ms. */
const STARTING_PS = 1e12;
const WHILE_STARTING = /^board\/(never-initialised|display-off|backlight-off)$/;

const textOf = (piece: Piece): string => markup`${piece}`.text;

/** What changes from frame to frame. */
export function lampParts(board: Board | undefined): Parts {
  return { lamps: textOf(board && indicators(board.leds(), board.digits())) };
}

export function controlParts(keys: readonly Control[], switches: readonly Control[]): Parts {
  const rows = [
    switches.map((one) => control('switch', one)),
    keys.map((one) => control('key', one)),
  ].map((row) => row.length > 0 && markup`<div>${row.toReversed()}</div>`);
  return { controls: textOf(rows) };
}

function control(kind: 'key' | 'switch', { name, port }: Control): Markup {
  const [, family = '', number] = /^(KEY|SW)(\d)$/.exec(name) ?? [];
  const isRenamed = port.replace(/\W/g, '').toUpperCase() !== name.replace(/\W/g, '').toUpperCase();
  const shortcut = SHORTCUTS[family]?.[Number(number)];
  return markup`<button class="${kind}" data-name="${name}" aria-label="${name}" aria-keyshortcuts="${shortcut}"><i></i>${name}${isRenamed && markup`<span class="faint">${port}</span>`}${shortcut && markup`<kbd>${shortcut.toUpperCase()}</kbd>`}</button>`;
}

/** What is read rather than watched. `problem` is why the sources, as saved, are not running. */
export function verdictParts(board: Board | undefined, problem: string | undefined): Parts {
  const all = board?.findings ?? [];
  const isStarting = board && board.timePs < STARTING_PS * (board.plan.machine.patience ?? 1);
  // The run has not ended, so a screen that may yet be drawn is neither a pass nor a fault.
  const isEarly = ({ rule }: Finding): boolean =>
    rule === 'board/nothing-drawn' || (isStarting === true && WHILE_STARTING.test(rule));
  const findings = all.filter((finding) => !isEarly(finding));
  let headline: Headline = passOrFail(findings);
  if (problem !== undefined) headline = { word: 'ERROR', tone: 'bad', detail: 'see below' };
  else if (hasErrors(all) && !hasErrors(findings)) {
    const isReady = all.some(({ rule }) => rule === 'board/nothing-drawn');
    const detail = isReady ? 'nothing drawn yet' : 'panel not on yet';
    headline = { word: 'BLANK', tone: 'doubt', detail };
  }
  const states = (board?.states() ?? []).map(
    ({ name, state }) => markup`<p><code>${name}</code> is in <code>${state}</code></p>`,
  );
  const before = board && markup`<p>Below is the last version that could be loaded.</p>`;
  return {
    outcome:
      markup`<p id="verdict" class="${headline.tone}"><strong>${headline.word}</strong> ${headline.detail}</p>`
        .text,
    problem: textOf(
      problem !== undefined &&
        section(
          'error',
          'The saved design cannot run',
          markup`<pre class="bad">${problem}</pre>${before}`,
        ),
    ),
    found: textOf(board && findingsSection(findings.map((finding) => findingItem(finding)))),
    waiting: textOf(states.length > 0 && section('states', 'The FSMs', states)),
    decisions: textOf(board?.decisions.map((sentence) => markup`<p>${sentence}</p>`)),
  };
}

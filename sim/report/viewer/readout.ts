import { formatTime } from '../../../waves/time.js';
import { withCommas } from '../../../waves/wording.js';
import { hex } from '../../format.js';
import type { Cursor } from './cursor.js';
import { byId, element, setText } from './dom.js';
import type { Moment } from '../session/session.js';

/** Everything at the cursor that is text: the place, the bus word and the signals. */
export function showReadout(cursor: Cursor, moment: Moment): void {
  const { timePs, cycle, operation, line, word } = moment;
  const { session, rules } = cursor;
  // With no cycle to tell two steps apart, the time needs all its digits.
  const position =
    cycle === undefined
      ? `${(timePs / 1000).toLocaleString('en-US')} ns`
      : `Cycle ${withCommas(cycle)} · ${formatTime(timePs)}`;
  setText('position', position);
  setText('operation', [line && `line ${line}`, operation].filter(Boolean).join(': '));
  setText('message', cursor.message || (rules.length > 0 ? `Finding: ${rules.join(', ')}` : ''));
  setText('word', word ? `${hex(word.value)} ${word.name}` : 'none');
  setText('word-detail', word ? `${word.kind}, taken ${relativeTime(word.timePs - timePs)}` : '');
  setText('kept', session.kept ?? '');

  const tick = session.periodPs === undefined ? 'change' : 'cycle';
  setText('tick-name', tick);
  element('tick-back').ariaLabel = `Previous ${tick}`;
  element('tick-on').ariaLabel = `Next ${tick}`;
  for (const id of ['finding-back', 'finding-on']) {
    byId(id, HTMLButtonElement).disabled = cursor.case.findings.length === 0;
  }
  byId('case', HTMLSelectElement).selectedIndex = cursor.caseIndex;
  Object.assign(byId('slider', HTMLInputElement), {
    min: session.startPs,
    max: session.endPs,
    step: session.periodPs ?? 1,
    value: timePs,
    ariaValueText: position,
  });
  showSignals(moment);
}

function relativeTime(aheadPs: number): string {
  if (aheadPs === 0) return 'now';
  return aheadPs > 0 ? `in ${formatTime(aheadPs)}` : `${formatTime(-aheadPs)} ago`;
}

function showSignals({ signals }: Moment): void {
  const list = element('signals');
  const before = [...list.querySelectorAll('dd')].map(({ textContent }) => textContent);
  const rows = signals.map(({ name, text }, at) => {
    const row = document.createElement('div');
    row.appendChild(document.createElement('dt')).textContent = name;
    row.appendChild(document.createElement('dd')).textContent = text;
    row.classList.toggle('changed', (before[at] ?? text) !== text);
    return row;
  });
  list.replaceChildren(...rows);
}

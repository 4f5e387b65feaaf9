import { formatTime } from '../../waves/time.js';
import { describeFastest, isHdl, notesOn, type Design, type Run } from '../run/index.js';
import { formatFrequency } from '../clock.js';
import { plural } from '../format.js';
import type { Report } from './report.js';
import {
  besideScreen,
  findingItem,
  findingsSection,
  notesSection,
  timingSection,
} from './sections.js';
import { captureRun } from './session/capture.js';

export function runReport(run: Run, screenPng: string, designName: string): Report {
  const { design, file = 'A run' } = run.scenario;
  const { operations, words, cycles, timePs, periodPs, completed, timing } = run.summary;
  const { warnings, decisions } = notesOn(design);
  return {
    command: 'run',
    title: `${file} on ${designName}`,
    facts: [
      formatFrequency(1e12 / periodPs),
      plural(operations.cursor + operations.draw, 'operation'),
      plural(words, 'word'),
      plural(cycles, 'cycle'),
      `${formatTime(timePs)} of simulated time`,
    ],
    findings: [...run.findings, ...warnings],
    body: besideScreen(screenPng, [
      findingsSection([
        ...run.findings.map((finding) => findingItem(finding, 0)),
        ...warnings.map((finding) => findingItem(finding)),
      ]),
      timingSection(timing, describeFastest(run.summary.fastestClock)),
      notesSection([
        ...(completed ? [] : ['The design hung, so the rest of the script was not run.']),
        ...decisions,
      ]),
    ]),
    cases: canReplay(design)
      ? [{ title: file, session: captureRun(run), findings: run.findings }]
      : [],
    design,
  };
}

/** HDL that has stopped answering would cost a whole time-out for each replay. */
export function canReplay(design: Design): boolean {
  return !isHdl(design) || !design.isStuck();
}

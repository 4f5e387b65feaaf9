import { formatTime } from '../../waves/time.js';
import { plural } from '../format.js';
import type { ChipRun } from '../run/index.js';
import type { Report } from './report.js';
import { besideScreen, findingItem, findingsSection, timingSection } from './sections.js';
import { captureChipRun } from './session/capture-log.js';

export function chipRunReport(run: ChipRun, screenPng: string): Report {
  const { file = 'The demo' } = run.scenario;
  const { chip, findings, words, reads, timePs, timing } = run.summary;
  return {
    command: 'run',
    title: `${file} on the ${chip.toUpperCase()}`,
    facts: [
      plural(words, 'write'),
      plural(reads, 'read'),
      `${formatTime(timePs)} of simulated time`,
    ],
    findings,
    body: besideScreen(screenPng, [
      findingsSection(findings.map((finding) => findingItem(finding, 0))),
      timingSection(timing),
    ]),
    cases: [{ title: file, session: captureChipRun(run), findings }],
  };
}

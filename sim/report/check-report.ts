import { formatTime } from '../../waves/time.js';
import { commandLines, type Check, type ContractSummary } from '../recording/index.js';
import { formatFrequency } from '../clock.js';
import { plural } from '../format.js';
import { markup, type Markup } from './html.js';
import type { Report } from './report.js';
import {
  besideScreen,
  findingItem,
  findingsSection,
  notesSection,
  table,
  timingSection,
} from './sections.js';
import { captureCheck } from './session/capture.js';

export function checkReport(check: Check, screenPng: string): Report {
  const { summary, findings } = check;
  const { chip, commands, commandCount, words, reads, timePs, contract, pins } = summary;
  const { file } = check.plan.recording;
  const signals = [
    signalTable('Pin', pins),
    contract?.checked && signalTable('Port', contract.ports),
  ];
  const listed = commands.length < commandCount ? `The first ${commands.length}` : 'The';
  return {
    command: 'check',
    title: `${file} on the ${chip.toUpperCase()}`,
    facts: [
      plural(commandCount, 'command'),
      plural(words, 'word'),
      ...(reads > 0 ? [plural(reads, 'read')] : []),
      `up to ${formatTime(timePs)}`,
    ],
    findings,
    body: besideScreen(screenPng, [
      findingsSection(findings.map((finding) => findingItem(finding, 0))),
      timingSection(summary.timing),
      notesSection(
        [...(contract ? [describeContract(contract)] : []), ...summary.notes],
        [
          markup`<details><summary>The signals that were used</summary>${signals}</details>`,
          markup`<details><summary>${listed} commands</summary><pre>${commandLines(commands).join('\n')}</pre></details>`,
        ],
      ),
    ]),
    cases: [{ title: file, session: captureCheck(check), findings }],
  };
}

function describeContract(contract: ContractSummary): string {
  return contract.checked
    ? `LCD_CTRL's contract was checked at ${formatFrequency(1e12 / contract.periodPs)}, reset ${contract.reset}.`
    : `LCD_CTRL's contract was not checked: ${contract.reason}.`;
}

function signalTable(kind: string, signals: Readonly<Record<string, string>>): Markup {
  const rows = Object.entries(signals).map(
    ([pin, signal]) => markup`<tr><td><code>${pin}</code></td><td>${signal}</td></tr>`,
  );
  return table([kind, 'Recorded signal'], rows);
}

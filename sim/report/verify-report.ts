import { netlistOf, notesOn, simulate, type Design } from '../run/index.js';
import { CONTRACT_RULES, type Rule } from '../contract/index.js';
import { plural } from '../format.js';
import {
  describeReach,
  explainVerdict,
  openRules,
  type Counterexample,
  type Cover,
  type Coverage,
  type Covered,
  type Verification,
} from '../verify/index.js';
import { excerptOf } from '../script/index.js';
import { markup, type Markup } from './html.js';
import type { Case, Report } from './report.js';
import { canReplay } from './run-report.js';
import { badge, findingItem, findingsSection, notesSection, section, table } from './sections.js';
import { captureRun } from './session/capture.js';

const SAMPLE = 'cursor 120 160\ndraw 0x001C 3';
const MOST_SCRIPT_LINES = 100;
const TONES = {
  proved: 'good',
  refuted: 'bad',
  unknown: 'doubt',
  failed: 'bad',
  tested: 'doubt',
} as const;
const RULES: Readonly<Record<string, Rule>> = CONTRACT_RULES;

export function verifyReport(
  result: Verification,
  design: Design | undefined,
  name: string,
): Report {
  const { findings, counterexamples, proofs, coverage, covers, verdict } = result;
  const cases = design && canReplay(design) ? casesOf(design, counterexamples) : [];
  const items = findings.map((finding) => {
    const at = counterexamples.findIndex((found) => found.finding.rule === finding.rule);
    const found = counterexamples[at];
    if (!found) return findingItem(finding);
    const script = markup`<p class="faint">The smallest case, found by the ${found.foundBy}:</p><pre>${excerptOf(found.steps, MOST_SCRIPT_LINES)}</pre>`;
    return findingItem({ ...finding, count: 1 }, cases[at] && at, script);
  });
  const proved = proofs.filter(({ status }) => status === 'proved').length;
  const reached = describeReach(result.reach, !result.ok);
  const left = [
    findingsSection(items),
    reached.length > 0 &&
      section(
        'reach',
        'Reach of the tests',
        reached.map((sentence) => markup`<p>${sentence}</p>`),
      ),
    coverage && coverageSection(coverage),
    covers.length > 0 && coversSection(covers),
    notesSection(notesOn(design).decisions),
  ];
  return {
    command: 'verify',
    title: `Verification of ${name}`,
    facts: [
      `${proved} of ${proofs.length} rules proved`,
      `${plural(result.runs, 'case')} tested`,
      plural(result.cycles, 'cycle'),
      `seed ${result.seed}`,
    ],
    findings,
    verdict: { word: verdict.toUpperCase(), tone: TONES[verdict], detail: explainVerdict(result) },
    body: markup`<div class="columns even"><div>${left}</div>${rulesSection(result)}</div>`,
    cases,
    design: design && (netlistOf(design) ?? design),
  };
}

function casesOf(design: Design, counterexamples: readonly Counterexample[]): Case[] {
  if (counterexamples.length === 0) {
    const session = captureRun(simulate(SAMPLE, { design }));
    return [{ title: 'A cursor and a draw', session, findings: [] }];
  }
  return counterexamples.map(({ finding, run }) => ({
    title: finding.rule,
    session: captureRun(run),
    findings: [finding],
  }));
}

function rulesSection({ proofs, assumption }: Verification): Markup {
  const rows = proofs.map(
    ({ rule, status }) =>
      markup`<tr><td><code>${rule}</code> <span class="faint">${RULES[rule]?.summary}</span></td><td>${badge(TONES[status], status)}</td></tr>\n`,
  );
  const open = openRules(proofs).map(
    ({ reason, rules }) =>
      markup`<p>${plural(rules.length, 'rule')} open, marked “unknown”: ${reason}. Tests can miss a fault.</p>`,
  );
  return section('rules', 'Rules', [
    markup`${proofs.some(({ status }) => status === 'proved') && markup`<p>“Proved” is for all inputs and all time. ${assumption}</p>`}${open}`,
    table(['Rule', 'Status'], rows),
  ]);
}

function coverageSection({ states, transitions, muxInputs }: Coverage): Markup {
  const group = (name: string, { hit, missed }: Covered): Markup =>
    hit.length + missed.length === 0
      ? markup``
      : markup`<details ${missed.length > 0 && 'open'}><summary>${name}: ${hit.length} of ${hit.length + missed.length} hit</summary>
<p>${missed.map((point) => badge('doubt', `never hit: ${point}`))}${hit.map((point) => badge('good', point))}</p></details>`;
  return section('coverage', 'Coverage of the tests', [
    group('States', states),
    group('Transitions', transitions),
    group('Mux inputs', muxInputs),
  ]);
}

function coversSection(covers: readonly Cover[]): Markup {
  const badges = covers.map(({ name, status }) =>
    status === 'reached' ? badge('good', name) : badge('doubt', `${name}: ${status}`),
  );
  const reached = covers.filter(({ status }) => status === 'reached').length;
  return section(
    'covers',
    'Covers',
    markup`<p>${reached} of ${covers.length} states and DONEs stay reachable under the proof's assumption on the inputs.</p><p>${badges}</p>`,
  );
}

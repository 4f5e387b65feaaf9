import { toText } from '../../waves/text.js';
import { plural } from '../format.js';
import type { Verification } from '../node/verify.js';
import type { RuleProof } from '../proof/verdicts.js';
import { formatSteps } from '../script/format.js';
import { counterexampleDiagram } from '../verify/counterexample-diagram.js';
import type { Counterexample } from '../verify/counterexample.js';
import {
  describeFinding,
  indented,
  inert,
  paint,
  shellWord,
  table,
  terminalWidth,
} from './terminal.js';

const STATUS_COLOURS = { proved: 'green', refuted: 'red', unknown: 'yellow' } as const;

/** A case that has just been shown for another rule is not drawn again. */
export function describeCounterexample(
  counterexample: Counterexample,
  previous?: Counterexample,
): string {
  const finding = describeFinding({ ...counterexample.finding, count: 1 });
  const script = formatSteps(counterexample.steps);
  const isRepeat =
    previous?.finding.cycle === counterexample.finding.cycle &&
    previous &&
    script === formatSteps(previous.steps);
  if (isRepeat) return `${finding}\n    The same case as above.`;
  const shift = (text: string, margin: string): string =>
    text.trimEnd().replace(/^(?=.)/gm, margin);
  const diagram = { ...counterexampleDiagram(counterexample), title: undefined };
  return [
    finding,
    `    The smallest case:\n${shift(script, '        ')}`,
    shift(toText(diagram, { width: terminalWidth() - 4 }), '    '),
  ].join('\n\n');
}

export function describeCoverage({ runs, cycles, coverage }: Verification): string {
  const tested = `Tested ${plural(runs, 'case')}, ${plural(cycles, 'cycle')}.`;
  if (!coverage) return tested;
  const { states, transitions, muxInputs } = coverage;
  const groups = Object.entries({ states, transitions, 'mux inputs': muxInputs });
  const counts = groups.map(
    ([name, { hit, missed }]) => `${hit.length} of ${hit.length + missed.length} ${name}`,
  );
  const gaps = groups
    .filter(([, { missed }]) => missed.length > 0)
    .map(([name, { missed }]) => indented(`Never hit, ${name}: ${missed.join('; ')}`));
  return [`${tested} Hit ${counts.join(', ')}.`, ...gaps].join('\n');
}

export function describeProofs({ proofs, covers }: Verification): string {
  const count = (wanted: RuleProof['status']): number =>
    proofs.filter(({ status }) => status === wanted).length;
  const reason = proofs.find((proof) => proof.reason)?.reason;
  if (covers.length === 0) return `No proof: ${reason ?? ''}.`;
  const rows = proofs.map(({ rule, status }) => [rule, paint(STATUS_COLOURS[status], status)]);
  const reached = covers.filter(({ status }) => status === 'reached');
  const missed = covers
    .filter((cover) => !reached.includes(cover))
    .map(({ name, status }) => `${name} (${status})`);
  return [
    `Proved ${count('proved')} of ${proofs.length} rules for all inputs and all time${reason ? `. Unknown: ${reason}` : ''}.`,
    ...table(rows),
    missed.length === 0
      ? 'Every state and both DONEs stay reachable under the assumption on the inputs.'
      : `Not shown to be reachable: ${missed.join(', ')}.`,
  ].join('\n');
}

/** The findings that have no counterexample, and how to replay the first that has. */
export function describeRest(
  { findings }: Verification,
  saved: readonly { rule: string; script: string }[],
): string[] {
  const others = findings.filter((finding) => !saved.some(({ rule }) => rule === finding.rule));
  const replays = saved.map(({ rule, script }) => [rule, inert(`lcdsim run ${shellWord(script)}`)]);
  return [
    ...others.map(describeFinding),
    replays.length > 0 ? ['To replay:', ...table(replays)].join('\n') : '',
  ];
}

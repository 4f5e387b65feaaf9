import { plural } from '../format.js';
import type { Verification } from '../node/index.js';
import { describeCrossCheck, describeReach, explainVerdict, openRules } from '../verify/index.js';
import { indented, inert, paint, shellWord, table } from './terminal.js';

const VERDICT_COLOURS = { proved: 'green', tested: 'yellow', failed: 'red' } as const;

export function describeCoverage({
  runs,
  cycles,
  coverage,
  reach,
  crossCheck,
  ok,
}: Verification): string {
  const tested = `Tested ${plural(runs, 'case')}, ${plural(cycles, 'cycle')}.`;
  const reached = [...describeReach(reach, !ok), ...describeCrossCheck(crossCheck)].map(indented);
  if (!coverage || !ok) return [tested, ...reached].join('\n');
  const { states, transitions, muxInputs } = coverage;
  const groups = Object.entries({ states, transitions, 'mux inputs': muxInputs }).filter(
    ([, { hit, missed }]) => hit.length + missed.length > 0,
  );
  if (groups.length === 0) return [tested, ...reached].join('\n');
  const counts = groups.map(
    ([name, { hit, missed }]) => `${hit.length} of ${hit.length + missed.length} ${name}`,
  );
  const gaps = groups
    .filter(([, { missed }]) => missed.length > 0)
    .map(([name, { missed }]) => indented(`Never hit, ${name}: ${missed.join('; ')}`));
  return [`${tested} Hit ${counts.join(', ')}.`, ...reached, ...gaps].join('\n');
}

export function describeProofs({ ok, proofs, covers, assumption }: Verification): string {
  const open = openRules(proofs);
  const openLines = open.map(({ reason, rules }) =>
    indented(`Open (${reason}): ${rules.join(', ')}.`),
  );
  const proved = proofs.filter(({ status }) => status === 'proved').length;
  if (proved === 0 && covers.length === 0) {
    const reasons = open.map(({ reason }) => reason).join('; ');
    return ok ? `No proof: ${reasons}. Every rule is open.` : '';
  }
  const refuted = proofs
    .filter(({ status }) => status === 'refuted')
    .map(({ rule, status }) => [`  ${rule}`, paint('red', status)]);
  const missed = covers
    .filter(({ status }) => status !== 'reached')
    .map(({ name, status }) => `${name} (${status})`);
  const reachable =
    missed.length === 0
      ? 'Every state and both DONEs stay reachable under that assumption.'
      : `Not shown to be reachable: ${missed.join(', ')}.`;
  return [
    `Proved ${proved} of ${proofs.length} rules for all inputs and all time.`,
    indented(assumption),
    ...(covers.length > 0 ? [indented(reachable)] : []),
    ...table(refuted),
    ...openLines,
  ].join('\n');
}

/** `files` ends with the report, which shows all that the others hold. */
export function describeFiles(files: readonly string[], script: string | undefined): string {
  const others = files.length > 1 ? `, and beside it a script and a diagram of each case` : '';
  const replay = script === undefined ? [] : [`To replay: lcdsim run ${shellWord(script)}`];
  return inert([...replay, `Wrote ${files.at(-1) ?? ''}${others}`].join('\n'));
}

export function describeVerdict(result: Verification, requireProof: boolean): string {
  const { verdict, proofs } = result;
  const word = paint(VERDICT_COLOURS[verdict], verdict.toUpperCase());
  if (verdict !== 'tested') return `${word}: ${explainVerdict(result)}.`;
  const reasons = openRules(proofs.filter(({ severity }) => severity === 'error'));
  const why = reasons.length > 0 ? ` (${reasons.map(({ reason }) => reason).join('; ')})` : '';
  const refusal = requireProof ? ' That is not enough for --require-proof.' : '';
  return `${word}: ${explainVerdict(result)}${why}.${refusal}`;
}

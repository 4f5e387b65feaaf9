// `npm run mutants [-- WORDS…]`: judges every case, or those whose kind or name has one of the words.
import { DESIGN_CASES, judge, MUTANT_CASES, objection, OUTCOMES, type Outcome } from './judge.js';
import { documentedCounts } from './manual.js';
import { KINDS } from './mutant.js';

const filters = process.argv.slice(2);
const cases = [...DESIGN_CASES, ...MUTANT_CASES].filter(
  ({ kind, name }) =>
    filters.length === 0 || filters.some((filter) => `${kind}: ${name}`.includes(filter)),
);
if (cases.length === 0) {
  console.error(`No mutant or design has "${filters.join('" or "')}" in its kind or name.`);
  process.exit(2);
}

const counts: Record<string, Record<Outcome, number>> = {};
const failures: string[] = [];
for (const [index, each] of cases.entries()) {
  const verdict = await judge(each);
  const rules = verdict.rules.map((rule) => rule.replace('contract/', '')).join(', ');
  const description = `${each.kind}: ${each.name}${rules && ` (${rules})`}`;
  console.log(
    `${`${index + 1}/${cases.length}`.padStart(7)} ${verdict.outcome.padEnd(8)} ${description}`,
  );
  counts[each.kind] ??= Object.fromEntries(OUTCOMES.map((outcome) => [outcome, 0])) as never;
  counts[each.kind][verdict.outcome]++;
  const failure = objection(each, verdict);
  if (failure) failures.push(`${description}: ${failure}`);
}

console.table(counts);
console.log(
  `${cases.length - failures.length} of ${cases.length} ended as the specification says.`,
);
for (const kind of filters.length === 0 ? KINDS : []) {
  const measured = OUTCOMES.slice(0, -1)
    .map((outcome) => counts[kind][outcome])
    .join(', ');
  const documented = documentedCounts(kind).slice(1).join(', ');
  if (measured !== documented)
    failures.push(`${kind}: measured ${measured}, but docs/mutants.md says ${documented}`);
}
for (const failure of failures) console.error(failure);
process.exitCode = failures.length > 0 ? 1 : 0;

import { readFileSync } from 'node:fs';

/** The manual's row for a kind of mutant: their number, and then how many end in each outcome. */
export function documentedCounts(kind: string): number[] {
  const manual = readFileSync(new URL('../../docs/mutants.md', import.meta.url), 'utf8');
  const rows = manual.split('\n').map((line) => line.split('|').map((cell) => cell.trim()));
  return (rows.find((cells) => cells[1] === kind) ?? []).slice(3, -1).map(Number);
}

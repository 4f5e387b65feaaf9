import { toText } from '../../waves/text.js';
import type { Finding } from '../findings.js';
import { plural } from '../format.js';
import { excerptOf } from '../script/index.js';
import type { Counterexample } from '../verify/index.js';
import { describeFinding, indented, terminalWidth } from './terminal.js';

const MOST_SCRIPT_LINES = 8;
const MOST_CYCLES = 20;
const FEWEST_CYCLES = 4;
/** Beside the one that is drawn. */
const MOST_FINDINGS = 3;

/** A fault in one screen: its message, the end of its script, and the cycles round it. */
export function describeCounterexample(counterexample: Counterexample): string {
  const shift = (text: string, margin: string): string =>
    text.trimEnd().replace(/^(?=.)/gm, margin);
  const script = excerptOf(counterexample.steps, MOST_SCRIPT_LINES);
  return [
    describeFinding({ ...counterexample.finding, count: 1 }),
    `    The smallest case:\n${shift(script, '        ')}`,
    shift(closeUp(counterexample, terminalWidth() - 4), '    '),
  ].join('\n\n');
}

/** As many cycles as fit the width once, most of them before the finding. */
function closeUp({ finding: { rule, cycle = 0 }, run }: Counterexample, width: number): string {
  for (let cycles = MOST_CYCLES; ; cycles -= 2) {
    const to = Math.min(cycle + Math.floor(cycles / 4), Math.max(run.cycles, cycle + 1));
    const from = Math.min(Math.max(to - cycles + 1, Math.min(cycle, 0)), run.cycles);
    const diagram = { ...run.diagram({ rule, from, to }), title: undefined };
    const text = toText(diagram, { width });
    const wraps = text.includes(`\n\n${diagram.axis} `);
    if (!wraps || cycles <= FEWEST_CYCLES) return text;
  }
}

/** The first few with their messages, errors first, and the rest by name. */
export function describeOtherFindings(findings: readonly Finding[]): string {
  const sorted = findings.toSorted((a, b) => a.severity.localeCompare(b.severity));
  const rest = sorted.slice(MOST_FINDINGS);
  const names = [...new Set(rest.map(({ rule }) => rule))].join(', ');
  return [
    ...sorted.slice(0, MOST_FINDINGS).map(describeFinding),
    ...(rest.length > 0
      ? [`${plural(rest.length, 'more finding')} in the report:`, indented(names)]
      : []),
  ].join('\n');
}

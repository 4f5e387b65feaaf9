import { STROBE_POLARITY } from '../../run/index.js';
import { WORD_CLOCKS } from '../../contract/index.js';
import type { Finding } from '../../findings.js';

const ANYTHING = 'anything';
const OPERANDS = 'operands';

/**
 * What each kind of error can bring about later in the same run, beside upsetting the panel. Those
 * that put design and client out of step can cause anything. Of several errors in one cycle, the
 * first in this list is taken for the cause.
 */
const LEADS_TO: Readonly<Record<string, readonly string[] | typeof ANYTHING>> = {
  'hdl/undriven': ANYTHING,
  'hdl/drivers': ANYTHING,
  'undefined-control': ANYTHING,
  undefined: [],
  unrequested: ANYTHING,
  priority: ANYTHING,
  'strobes-apart': ['words', 'too-few-pixels', 'progress'],
  'strobe-shape': [],
  'word-80ns': ['bus-stable', 'early-done'],
  words: ANYTHING,
  'wrong-rs': ['done'],
  done: ANYTHING,
  'early-done': ['bus-stable', 'word-80ns'],
  progress: ANYTHING,
  'pixel-count': ['progress', OPERANDS],
  'too-few-pixels': [OPERANDS],
  column: [OPERANDS],
  row: [OPERANDS],
  colour: [OPERANDS],
  'upper-bits': [],
  'bus-stable': [OPERANDS],
};
const PRECEDENCE = Object.keys(LEADS_TO);

/** A rule can be broken in ways that have different consequences. */
function kindOf({ rule, signal, message }: Finding): string {
  const name = rule.replace('contract/', '');
  if (name === 'undefined' && signal !== 'LCD_RS' && signal !== 'LCD_DATA')
    return 'undefined-control';
  if (name === 'strobe-shape' && signal === 'LCD_CS_N') return 'strobes-apart';
  if (name === 'words' && signal === 'LCD_RS') return 'wrong-rs';
  if (name === 'pixel-count' && signal === 'DONE_COLOUR') return 'too-few-pixels';
  if (name === 'done' && message.includes('of the last word')) return 'early-done';
  return name;
}

export function isOfContract({ rule }: Finding): boolean {
  return rule.startsWith('contract/');
}

/** After this finding, an operation may well go on far longer than was asked. */
export function mayRunAway(finding: Finding): boolean {
  const kind = kindOf(finding);
  return LEADS_TO[kind] === ANYTHING || kind === 'pixel-count' || kind === OPERANDS;
}

/** The findings of one run that no other finding of it accounts for. */
export function withoutConsequences(findings: readonly Finding[]): Finding[] {
  const causes = findings.filter(
    (finding) => !findings.some((other) => other !== finding && explains(other, finding)),
  );
  // That the chip itself cannot follow is worth saying beside the 80 ns rule.
  const tooFast = causes.some(({ rule }) => rule === 'contract/word-80ns');
  return findings.filter(
    (finding) => causes.includes(finding) || (tooFast && finding.rule === 'ili9341/twc'),
  );
}

function explains(cause: Finding, effect: Finding): boolean {
  const [first, second] = [kindOf(cause), kindOf(effect)];
  const delay = (effect.cycle ?? 0) - (cause.cycle ?? 0);
  if (!isOfContract(effect)) {
    if (!isOfContract(cause)) return cause.severity === 'error' && delay > 0;
    const isExcuse = first === OPERANDS && effect.severity === 'warning';
    return (cause.severity === 'error' || isExcuse) && delay > -WORD_CLOCKS;
  }
  const leadsTo = LEADS_TO[first];
  if (!leadsTo || cause.severity !== 'error' || effect.rule === STROBE_POLARITY) return false;
  // These hold from power-up, and are reported in cycle 0.
  if (first.startsWith('hdl/')) return true;
  // A word that comes too soon shows first as its data arriving during the word before.
  if (first === 'word-80ns' && second === 'bus-stable') return delay > 1 - WORD_CLOCKS;
  if (delay === 0 && effect.severity === 'error') {
    return PRECEDENCE.indexOf(first) < PRECEDENCE.indexOf(second);
  }
  return delay >= 0 && (leadsTo === ANYTHING || leadsTo.includes(second));
}

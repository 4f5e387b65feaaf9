import type { Severity } from '../findings.js';

export const WORD_PS = 80_000;
export const WORD_CLOCKS = 4;
/** The contract sets no bound on latency, so a hang has to be defined: this long with no word. */
export const PATIENCE_CLOCKS = 10_000;

/** For this many clocks after LCD_Init_Done rises, a design may still be waking up. */
export const WAKING_CLOCKS = 8;
/** What a proof takes for granted. The monitor's output ASSUMED says the same. */
export const ASSUMPTION = 'LCD_Init_Done falls only with a reset';

export interface Rule {
  readonly severity: Severity;
  readonly summary: string;
}

const error = (summary: string): Rule => ({ severity: 'error', summary });
const warning = (summary: string): Rule => ({ severity: 'warning', summary });

/** What any LCD_CTRL is judged by, from its ports alone. */
export const CONTRACT_RULES = {
  'contract/word-80ns': error('Each word takes at least 80 ns and four clocks'),
  'contract/strobe-shape': error('LCD_CS_N and LCD_WR_N are low together, for one clock'),
  'contract/bus-stable': error("LCD_RS and LCD_DATA hold still through a word's four clocks"),
  'contract/undefined': error('No strobe or DONE is undefined, nor the bus during a word'),
  'contract/words': error('An operation sends its own words, in order, with the right LCD_RS'),
  'contract/upper-bits': error('Bits 15:8 are 0 in every word but a pixel'),
  'contract/column': error('The parameters of 2A are 0 and XCOL'),
  'contract/row': error('The parameters of 2B are bit 8 and bits 7:0 of YROW'),
  'contract/colour': error('Every pixel is RGB'),
  'contract/pixel-count': error('A draw sends exactly NUM_PIX pixels'),
  'contract/done': error(
    "One DONE of the right kind, one clock long, once the last word's time is up",
  ),
  'contract/progress': error('Every request is served, and every operation ends'),
  'contract/unrequested': error('No strobe or DONE unasked, before LCD_Init_Done, or after reset'),
  'contract/priority': error('The cursor wins when both operations are requested'),
  'contract/operands': warning('Operands are taken in cycle 1'),
  'contract/idle-data': warning('LCD_DATA is 0 while idle'),
  'contract/async-reset': warning('RESET_L acts at once, without waiting for a clock edge'),
  'contract/init-done': warning('LCD_Init_Done is heeded in every clock, with no delay'),
  'contract/zero-count': warning('A draw of 0 pixels still keeps the rules of the bus and of DONE'),
} as const satisfies Record<string, Rule>;

export type RuleId = keyof typeof CONTRACT_RULES;

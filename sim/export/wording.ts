import type { Check } from '../contract/index.js';

const FOLLOWS = 'The operands of cycle 1 must be loaded into registers.';

/**
 * What went wrong, for the checks whose own explanation is computed in TypeScript. The first
 * pattern that fits the check's name is taken. `{NAME}` stands for a signal of the monitor, and
 * `{#NAME}` for the same in decimal.
 */
const WORDINGS: readonly (readonly [RegExp, string])[] = [
  [/^TOO_SOON$/, 'got a word of {#AGE} clock(s). Is a wait state missing after the strobe?'],
  [/^STROBES_APART$/, 'got LCD_CS_N = {LCD_CS_N} with LCD_WR_N = {LCD_WR_N}.'],
  [/^RS_UNSTABLE$/, 'got LCD_RS changing to {LCD_RS} during a word.'],
  [/DATA_UNSTABLE$/, 'got LCD_DATA changing from {HELD_DATA} to {LCD_DATA} during a word.'],
  [/DATA_UNSTABLE_EXCUSED$/, `got LCD_DATA changing with an operand during a word. ${FOLLOWS}`],
  [
    /^(COUNT_MISTIMED|WRONG_COUNT_EXCUSED|WRITE_MISSING_EXCUSED)$/,
    `got a number of pixels that is not the NUM_PIX of cycle 1. ${FOLLOWS}`,
  ],
  [/^(\w+)_(MISTIMED|WRONG_EXCUSED)$/, `got {LCD_DATA} as the $1 word. ${FOLLOWS}`],
  [/^COLUMN_COMMAND_WRONG$/, 'got {LCD_DATA} as the column command, expected 002Ah.'],
  [/^ROW_COMMAND_WRONG$/, 'got {LCD_DATA} as the row command, expected 002Bh.'],
  [/^WRITE_COMMAND_WRONG$/, 'got {LCD_DATA} as the write command, expected 002Ch.'],
  [/^(\w+)_WRONG$/, 'got {LCD_DATA} as the $1 word.'],
  [/^(\w+)_UPPER_BITS$/, 'got {LCD_DATA} as the $1 word. Is a value sign-extended, or too wide?'],
  [/^SEVENTH_WORD$/, 'got a seventh word ({LCD_DATA}), expected DONE_CURSOR after six.'],
  [/^(WORDS|WRITE)_MISSING$/, 'got DONE before all the words were sent.'],
  [/^SURPLUS_PIXEL$/, 'got more than {#COUNT_1} pixel(s). Is the counter tested too soon?'],
  [/^WRONG_COUNT$/, 'got DONE after {#SENT} pixel(s). Is the counter 17 bits wide?'],
  [/_TOO_EARLY$/, 'got DONE before the fourth clock of the last word.'],
  [
    /^STALLED$/,
    'got no word and no DONE for {#QUIET} clocks: the design hangs, or lost a request.',
  ],
  [/^LCD_WR_N_UNREQUESTED$/, 'got a strobe with no request being served ({INPUTS}).'],
  [/_UNREQUESTED$/, 'got a DONE with no request being served ({INPUTS}).'],
  [/^RESET_WAITS$/, 'got a strobe or DONE in the first clock of a reset.'],
  [/^IDLE_DATA$/, 'got LCD_DATA undefined or not 0 while idle.'],
];

export function wordingOf({ name, explain }: Check): string {
  const reads: unknown[] = [];
  const own = explain((signal) => reads.push(signal));
  if (reads.length === 0) return own;
  for (const [pattern, text] of WORDINGS) {
    const match = pattern.exec(name);
    if (!match) continue;
    return text
      .replace('$1', (match[1] ?? '').toLowerCase().replaceAll('_', ' '))
      .replace('{INPUTS}', 'RESET_L = {RESET_L}, LCD_Init_Done = {LCD_Init_Done}');
  }
  throw new Error(`The testbench has no wording for the check ${name}.`);
}

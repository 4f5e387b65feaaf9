import { all, any, counter, not, register, type Signal } from '../../rtl/index.js';
import { formatTime } from '../../waves/time.js';
import { formatFrequency } from '../clock.js';
import { hex, plural } from '../format.js';
import type { Context, Read } from './context.js';
import { WORD_CLOCKS, WORD_PS } from './rules.js';

const STILL = 'expected it to hold still for four clocks.';
export const HOLD_STILL = 'Change it no sooner than the next strobe.';

export interface Bus {
  /** The first clock of a word. */
  readonly WORD_STARTS: Signal;
  /** Clocks since the last word began. It stops counting once a new word may begin. */
  readonly AGE: Signal;
  /** LCD_DATA differs from what it was in the word's first clock. */
  readonly DATA_MOVES: Signal;
  /** LCD_RS in the last word's first clock. */
  readonly HELD_RS: Signal;
  /** "got …, expected …" for `DATA_MOVES`. */
  readonly dataMoved: (read: Read) => string;
}

/** The rules that every word keeps, whatever operation it belongs to. */
export function watchBus({ m, io, check, periodPs }: Context): Bus {
  const { LCD_CS_N, LCD_WR_N, LCD_RS, LCD_DATA } = io;
  const wordClocks = Math.max(WORD_CLOCKS, Math.ceil(WORD_PS / periodPs));
  const writing = all(m.reset, not(LCD_WR_N));
  const WAS_WRITING = register(m, 'WAS_WRITING', { data: writing });
  const WORD_STARTS = m.define('WORD_STARTS', all(writing, not(WAS_WRITING)));
  const AGE = m.wire('AGE', Math.ceil(Math.log2(wordClocks + 1)));
  counter(m, AGE, { load: WORD_STARTS, data: 1, up: AGE.lt(wordClocks), reset: wordClocks });

  const inWord = all(AGE.lt(WORD_CLOCKS), not(WORD_STARTS));
  const HELD_RS = register(m, 'HELD_RS', { load: WORD_STARTS, data: LCD_RS });
  const HELD_DATA = register(m, 'HELD_DATA', { load: WORD_STARTS, data: LCD_DATA });
  const DATA_MOVES = m.define(
    'DATA_MOVES',
    all(inWord, not(io.DATA_UNDEFINED), LCD_DATA.ne(HELD_DATA)),
  );
  const clockOfWord = (read: Read): string => `in clock ${read(AGE) + 1} of a word`;

  check({
    name: 'TOO_SOON',
    rule: 'contract/word-80ns',
    port: 'LCD_WR_N',
    when: all(WORD_STARTS, AGE.lt(wordClocks)),
    since: AGE,
    explain: (read) => {
      const clocks = read(AGE);
      const fix =
        clocks < WORD_CLOCKS
          ? 'Is a wait state missing after the strobe?'
          : `Lower the clock to ${formatFrequency((clocks * 1e12) / WORD_PS)}, or add wait states.`;
      return `got a word of ${formatTime(clocks * periodPs)} (${plural(clocks, 'clock')}), expected at least 80 ns and four clocks. ${fix}`;
    },
  });
  check({
    name: 'STROBES_APART',
    rule: 'contract/strobe-shape',
    port: 'LCD_CS_N',
    when: all(m.reset, not(io.CONTROL_UNDEFINED), LCD_CS_N.ne(LCD_WR_N)),
    explain: (read) =>
      `got LCD_CS_N = ${read(LCD_CS_N)} with LCD_WR_N = ${read(LCD_WR_N)}, expected them low together and high together. Assert both in the same states.`,
  });
  check({
    name: 'STROBE_TOO_LONG',
    rule: 'contract/strobe-shape',
    port: 'LCD_WR_N',
    when: all(writing, WAS_WRITING),
    explain: () =>
      'got LCD_WR_N low for a second clock, expected one clock low and then three high. Assert it in one state of each word.',
  });
  check({
    name: 'RS_UNSTABLE',
    rule: 'contract/bus-stable',
    port: 'LCD_RS',
    when: all(inWord, not(io.RS_UNDEFINED), LCD_RS.ne(HELD_RS)),
    explain: (read) =>
      `got LCD_RS changing to ${read(LCD_RS)} ${clockOfWord(read)}, ${STILL} ${HOLD_STILL}`,
  });
  for (const [port, flag] of [
    ['LCD_RS', io.RS_UNDEFINED],
    ['LCD_DATA', io.DATA_UNDEFINED],
  ] as const) {
    check({
      name: `${port}_UNKNOWN`,
      rule: 'contract/undefined',
      port,
      when: all(flag, any(WORD_STARTS, inWord)),
      explain: () =>
        `got ${port} undefined (U, X or Z) during a word, expected 0s and 1s. Is a register not loaded or reset, or a signal driven twice?`,
    });
  }
  const dataMoved = (read: Read): string =>
    `got LCD_DATA changing from ${hex(read(HELD_DATA))} to ${hex(read(LCD_DATA))} ${clockOfWord(read)}, ${STILL}`;
  return { WORD_STARTS, AGE, DATA_MOVES, HELD_RS, dataMoved };
}

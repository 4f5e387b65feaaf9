import { all, any, counter, not } from '../../rtl/index.js';
import { withCommas } from '../../waves/wording.js';
import type { Bus } from './bus.js';
import type { Context } from './context.js';
import { WAKING_HINT, type Waking } from './init-done.js';
import { TAKEN_LATE, type Captured } from './operands.js';
import type { Exits, Operation } from './operation.js';
import type { Pixels } from './pixels.js';
import { WAKING_CLOCKS } from './rules.js';

/** The rule that a request is served and ends. Drives the ways out of one that does not. */
export function watchProgress(
  { m, check, patience }: Context,
  bus: Bus,
  { due, BUSY, DONE_STARTS }: Operation,
  { UNSPECIFIED, zeroed, endless, missable, SERVES_OTHER }: Captured & Pixels & Waking,
  { MISSED, GIVE_UP }: Exits,
): void {
  const QUIET = counter(m, 'QUIET', {
    width: Math.ceil(Math.log2(patience + 1)),
    clear: any(not(BUSY), bus.WORD_STARTS),
    up: BUSY,
  });
  const silent = all(BUSY, QUIET.eq(patience), not(bus.WORD_STARTS), not(DONE_STARTS));
  m.assign(MISSED, all(silent, missable, not(UNSPECIFIED)));
  const stalled = all(silent, not(MISSED));
  m.assign(GIVE_UP, any(endless, stalled, SERVES_OTHER));

  const port = 'LCD_WR_N';
  const clocks = `${withCommas(patience)} clocks`;
  check({
    name: 'STALLED',
    rule: 'contract/progress',
    port,
    when: all(stalled, not(UNSPECIFIED), not(zeroed)),
    givesUp: true,
    explain: (read) =>
      read(due.is('COLUMN', 'WRITE'))
        ? `got no word in the ${clocks} after a request, expected it to be served. A request of one clock is enough, even in the cycle after DONE.`
        : `got no word and no DONE for ${clocks}, expected the operation to end. Look for a state with no way out, or a missing DONE.`,
  });
  check({
    name: 'STALLED_BY_ZERO',
    rule: 'contract/operands',
    port,
    when: all(stalled, not(UNSPECIFIED), zeroed),
    explain: () =>
      `got no word and no DONE for ${clocks} once NUM_PIX was 0, expected the draw to end. ${TAKEN_LATE}`,
  });
  check({
    name: 'MISSED_WAKING',
    rule: 'contract/init-done',
    port,
    when: MISSED,
    explain: () =>
      `got no answer to a short request in the first ${WAKING_CLOCKS} clocks with LCD_Init_Done high, expected it to be served. ${WAKING_HINT}`,
  });
}

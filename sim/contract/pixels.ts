import { all, any, counter, ifElse, not, register, type Expr } from '../../rtl/index.js';
import { withCommas } from '../../waves/wording.js';
import { plural } from '../format.js';
import type { Bus } from './bus.js';
import type { Check, Context, Read } from './context.js';
import { operandAdvice, type Captured } from './operands.js';
import type { Operation } from './operation.js';

const COUNT_RANGE = 2 ** 17;

/** The rules on how many pixels a draw sends. Gives the signal that the words will never stop. */
export function watchPixels(
  context: Context,
  bus: Bus,
  operation: Operation,
  captured: Captured,
): Expr {
  const { m, io, check } = context;
  const { due, ACCEPTED, CYCLE_1, DRAWING, DONE_STARTS } = operation;
  const counted = all(due.is('PIXEL', 'LOST'), bus.WORD_STARTS);

  /** Counts down from the NUM_PIX of one cycle, and remembers passing zero. */
  const tally = (
    cycle: number,
    load: Expr,
  ): Record<'LEFT' | 'OVER' | 'surplus' | 'exact', Expr> => {
    const LEFT = counter(m, `LEFT_${cycle}`, { load, data: io.NUM_PIX, down: counted });
    const surplus = all(counted, LEFT.eq(0));
    const OVER = register(m, `OVER_${cycle}`, { clear: due.is('IDLE'), set: surplus });
    return { LEFT, OVER, surplus, exact: all(LEFT.eq(0), not(OVER)) };
  };
  const early = tally(0, ACCEPTED);
  const proper = tally(1, CYCLE_1);

  // Designs answer a count of 0 with no pixel, one, or a whole turn of the counter.
  const earlyZero = captured.early.COUNT.eq(0);
  const earlyMayGoOn = any(earlyZero, not(any(early.surplus, early.OVER)));
  const earlyMayEnd = ifElse(
    earlyZero,
    any(early.LEFT.eq(0), early.LEFT.eq(COUNT_RANGE - 1)),
    early.exact,
  );

  const judged = all(due.is('PIXEL'), not(CYCLE_1), not(captured.UNSPECIFIED));
  const tooMany = all(judged, bus.WORD_STARTS, any(proper.surplus, proper.OVER));
  const inexact = all(judged, DONE_STARTS, not(proper.exact));
  const manyExcused = any(captured.MOVED, earlyMayGoOn);
  const endExcused = any(captured.MOVED, earlyMayEnd);
  const wanted = (read: Read): number => read(captured.proper.COUNT);
  const sent = (read: Read): number =>
    wanted(read) - read(proper.LEFT) + read(proper.OVER) * COUNT_RANGE;
  const surplusText = (read: Read): string =>
    `got pixel ${withCommas(sent(read) + 1)}, expected exactly ${plural(wanted(read), 'pixel')}.`;
  const endText = (read: Read): string =>
    `got DONE after ${plural(sent(read), 'pixel')}, expected exactly ${withCommas(wanted(read))}.`;
  const countingHint =
    'Is the counter 17 bits wide, and is it tested after it has counted the pixel?';

  // Only the first surplus pixel that nothing excuses is a finding, so that a draw counts once.
  const surplusError = all(tooMany, not(manyExcused));
  const REPORTED = register(m, 'SURPLUS_REPORTED', { clear: due.is('IDLE'), set: surplusError });
  check({
    name: 'SURPLUS_PIXEL',
    rule: 'contract/pixel-count',
    port: 'LCD_WR_N',
    when: all(surplusError, not(REPORTED)),
    explain: (read) => `${surplusText(read)} ${countingHint}`,
  });
  check({
    name: 'WRONG_COUNT',
    rule: 'contract/pixel-count',
    port: 'DONE_COLOUR',
    // A design that sent 2C in cycle 0 can end in cycle 1, before the count is captured.
    when: any(
      all(inexact, not(endExcused), not(REPORTED)),
      all(due.is('PIXEL'), CYCLE_1, DONE_STARTS, not(captured.UNSPECIFIED)),
    ),
    explain: (read) => `${endText(read)} ${countingHint}`,
  });
  // A design that follows NUM_PIX ends on reaching it, or at once if it falls below what is sent.
  const unless: Check['unless'] = {
    operand: 'NUM_PIX',
    explains(held, read) {
      if (!read(DONE_STARTS)) return held !== wanted(read);
      return held === sent(read) % COUNT_RANGE || (held < sent(read) && sent(read) < wanted(read));
    },
    rule: 'contract/pixel-count',
    explain: (read) => `${read(DONE_STARTS) ? endText(read) : surplusText(read)} ${countingHint}`,
  };
  check({
    name: 'COUNT_MISTIMED',
    rule: 'contract/operands',
    port: 'NUM_PIX',
    when: any(all(judged, proper.surplus, manyExcused), all(inexact, endExcused, not(proper.OVER))),
    explain: (read) =>
      `${read(DONE_STARTS) ? endText(read) : surplusText(read)} ${operandAdvice(captured, read)}`,
    unless,
  });
  check({
    name: 'SURPLUS_ENDS',
    port: 'DONE_COLOUR',
    when: all(inexact, captured.MOVED, proper.OVER),
    explain: () => '',
    unless,
  });

  // One tally has passed zero twice and the other once, so the words fit neither count.
  const endless = all(early.surplus, early.OVER, proper.OVER);
  check({
    name: 'ENDLESS',
    rule: 'contract/progress',
    port: 'LCD_WR_N',
    when: all(endless, not(captured.UNSPECIFIED), not(all(DRAWING, captured.MOVED))),
    givesUp: true,
    explain: () =>
      `got ${withCommas(COUNT_RANGE)} words too many and still no DONE, expected the operation to end. Does the counter count, and is it tested?`,
  });
  return endless;
}

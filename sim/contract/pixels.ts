import { all, any, counter, ifElse, not, register, type Expr } from '../../rtl/index.js';
import { withCommas } from '../../waves/wording.js';
import { plural } from '../format.js';
import type { Bus } from './bus.js';
import type { Context, Read } from './context.js';
import { checkUnlessHeld, TAKEN_EARLY, TAKEN_LATE, type Captured } from './operands.js';
import type { Operation } from './operation.js';

const COUNT_RANGE = 2 ** 17;
/** A design that ends once it has sent NUM_PIX or more notices a fall within this many pixels. */
const PIXELS_TO_NOTICE = 2;

export interface Pixels {
  /** The words will never stop. */
  readonly endless: Expr;
  /** NUM_PIX has changed to 0 in this draw. A design that follows it then need not end. */
  readonly zeroed: Expr;
}

/** The rules on how many pixels a draw sends. */
export function watchPixels(
  context: Context,
  bus: Bus,
  operation: Operation,
  captured: Captured,
): Pixels {
  const { m, io, check } = context;
  const { due, ACCEPTED, CYCLE_1, BUSY, DRAWING, DONE_STARTS } = operation;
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

  const LAST_COUNT = register(m, 'LAST_COUNT', { data: io.NUM_PIX });
  const changes = all(BUSY, DRAWING, not(CYCLE_1), io.NUM_PIX.ne(LAST_COUNT));
  const HAS_CHANGED = register(m, 'HAS_CHANGED', { clear: not(BUSY), set: changes });
  const CHANGED = m.define('COUNT_CHANGED', any(HAS_CHANGED, changes));
  const SINCE = counter(m, 'SINCE_CHANGE', {
    width: 18,
    clear: any(ACCEPTED, changes),
    up: counted,
  });

  const judged = all(due.is('PIXEL'), not(CYCLE_1), not(captured.UNSPECIFIED));
  const tooMany = all(judged, bus.WORD_STARTS, any(proper.surplus, proper.OVER));
  const inexact = all(judged, DONE_STARTS, not(proper.exact));
  const manyExcused = any(CHANGED, earlyMayGoOn);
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
  const wrongCount = { rule: 'contract/pixel-count', port: 'DONE_COLOUR' } as const;
  check({
    ...wrongCount,
    name: 'ENDS_IN_CYCLE_1',
    // A design that sent 2C in cycle 0 can end before the count is captured.
    when: all(due.is('PIXEL'), CYCLE_1, DONE_STARTS, not(captured.UNSPECIFIED)),
    explain: () => `got DONE before any pixel, expected NUM_PIX of them. ${countingHint}`,
  });
  // A design that follows NUM_PIX ends on reaching it, or at once if it falls below what is sent.
  const SENT = m.define('SENT', captured.proper.COUNT.sub(proper.LEFT));
  const justChanged = any(changes, all(HAS_CHANGED, SINCE.le(PIXELS_TO_NOTICE)));
  const LEAST_FITTING = m.define('LEAST_FITTING', ifElse(justChanged, 0, SENT));
  const unexplained = all(inexact, not(earlyMayEnd), not(REPORTED));
  checkUnlessHeld(
    context,
    { field: 'COUNT', least: LEAST_FITTING, most: SENT },
    { ...wrongCount, name: 'WRONG_COUNT', when: unexplained, got: endText, hint: countingHint },
  );
  check({
    name: 'COUNT_MISTIMED',
    rule: 'contract/operands',
    port: 'NUM_PIX',
    when: any(
      all(judged, proper.surplus, manyExcused),
      all(inexact, earlyMayEnd, not(proper.OVER)),
    ),
    explain: (read) =>
      `${read(DONE_STARTS) ? endText(read) : surplusText(read)} ${read(CHANGED) ? TAKEN_LATE : TAKEN_EARLY}`,
  });

  // So many pixels pass both counts. Saying so spares a proof any invariant on SINCE_CHANGE.
  const lapped = all(early.surplus, early.OVER);
  const LAPPED = register(m, 'LAPPED', { clear: due.is('IDLE'), set: lapped });
  const pastBoth = all(proper.OVER, early.OVER, any(not(earlyZero), lapped, LAPPED));
  const endless = all(counted, not(changes), SINCE.eq(COUNT_RANGE), pastBoth);
  const zeroed = all(BUSY, CHANGED, io.NUM_PIX.eq(0));
  check({
    name: 'ENDLESS',
    rule: 'contract/progress',
    port: 'LCD_WR_N',
    when: all(endless, not(captured.UNSPECIFIED), not(zeroed)),
    givesUp: true,
    explain: () =>
      `got more than ${withCommas(COUNT_RANGE)} words since NUM_PIX last changed and still no DONE, expected the operation to end. Does the counter count, and is it tested?`,
  });
  return { endless, zeroed };
}

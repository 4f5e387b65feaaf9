import { all, any, not, type Expr } from '../../rtl/index.js';
import { HOLD_STILL, type Bus } from './bus.js';
import type { Context } from './context.js';
import type { Field } from './operand-history.js';
import { checkUnlessHeld } from './operands.js';
import type { Operation } from './operation.js';

/** LCD_DATA holds still through a word, unless that word is an operand that is passed through. */
export function watchData(context: Context, bus: Bus, { due }: Operation): void {
  const { LCD_DATA } = context.io;
  const unstable = { rule: 'contract/bus-stable', port: 'LCD_DATA' } as const;
  // While a word is on the bus, the next one is due.
  const onBus: readonly (readonly [Field, Expr])[] = [
    ['X', due.is('ROW')],
    ['Y_HIGH', due.is('Y_LOW')],
    ['Y_LOW', due.is('CURSOR_SENT')],
    ['COLOUR', all(due.is('PIXEL'), bus.HELD_RS)],
  ];
  for (const [field, isOnBus] of onBus) {
    const when = all(bus.DATA_MOVES, isOnBus);
    checkUnlessHeld(
      context,
      { field, least: LCD_DATA, most: LCD_DATA },
      { ...unstable, name: `${field}_DATA_UNSTABLE`, when, got: bus.dataMoved, hint: HOLD_STILL },
    );
  }
  context.check({
    ...unstable,
    name: 'DATA_UNSTABLE',
    when: all(bus.DATA_MOVES, not(any(...onBus.map(([, isOnBus]) => isOnBus)))),
    explain: (read) => `${bus.dataMoved(read)} ${HOLD_STILL}`,
  });
}

import { all, any, concat, ifElse, not, register } from '../../rtl/index.js';
import type { Expr, Signal } from '../../rtl/index.js';
import type { Bus } from './bus.js';
import type { Context } from './context.js';
import { COLUMN_COMMAND, WRITE_COMMAND, type Operation } from './operation.js';
import { WAKING_CLOCKS } from './rules.js';

export const WAKING_HINT =
  'A client that asks so soon must hold its request. Test LCD_Init_Done in the idle state itself.';

/** What a design may do because it looks at LCD_Init_Done only once, or a few clocks late. */
export interface Waking {
  /** LCD_Init_Done is low again with no reset, which happens on no board. */
  readonly FALLEN: Signal;
  /** It was so during a request or an operation. Until a DONE, nobody knows what the design owes. */
  readonly ADRIFT: Signal;
  /** The request came and went while the design may have been waking up, and no word has come. */
  readonly missable: Expr;
  /** The first word is that of the other operation, which was requested meanwhile. */
  readonly SERVES_OTHER: Signal;
}

export function watchInitDone({ m, io }: Context, bus: Bus, operation: Operation): Waking {
  const { ACCEPTED, BUSY, DRAWING, DONE_STARTS, due } = operation;
  const ready = io.LCD_Init_Done;
  const WAS_READY = register(m, 'WAS_READY', { set: ready });
  const FALLEN = m.define('FALLEN', all(WAS_READY, not(ready)));
  const drifts = all(FALLEN, any(BUSY, io.OP_SETCURSOR, io.OP_DRAWCOLOUR));
  const WAS_ADRIFT = register(m, 'WAS_ADRIFT', { clear: DONE_STARTS, set: drifts });

  // A bit is shifted in at each clock, so the top one says that the last waking clock is over.
  const { AWAKE, READY_FOR } = m.wires({ AWAKE: 1, READY_FOR: WAKING_CLOCKS - 1 });
  const shifted = concat(READY_FOR.bits(WAKING_CLOCKS - 3, 0), ready);
  register(m, READY_FOR, { clear: not(ready), load: not(AWAKE), data: shifted });
  const wakes = any(READY_FOR.bit(WAKING_CLOCKS - 2), bus.WORD_STARTS);
  register(m, AWAKE, { clear: not(ready), set: wakes });

  const waiting = due.is('COLUMN', 'WRITE');
  const over = any(bus.WORD_STARTS, not(any(ACCEPTED, waiting)));
  const WAS_WAKING = register(m, 'WAS_WAKING', { data: all(not(AWAKE), not(over)) });
  const own = ifElse(DRAWING, io.OP_DRAWCOLOUR, io.OP_SETCURSOR);
  const other = ifElse(DRAWING, io.OP_SETCURSOR, io.OP_DRAWCOLOUR);
  const drops = all(waiting, WAS_WAKING, not(own));
  const ended = any(bus.WORD_STARTS, not(waiting));
  const DROPPED = register(m, 'DROPPED', { clear: ended, set: drops });
  // A cursor takes the place of a draw that is still requested, but a draw needs the cursor gone.
  const overtaken = all(other, any(DROPPED, drops, all(WAS_WAKING, DRAWING)));
  const OVERTAKEN = register(m, 'OVERTAKEN', { clear: ended, set: overtaken });
  const { LCD_DATA } = io;
  const isOther = ifElse(DRAWING, LCD_DATA.eq(COLUMN_COMMAND), LCD_DATA.eq(WRITE_COMMAND));
  const serves = all(waiting, any(OVERTAKEN, overtaken), bus.WORD_STARTS, isOther);
  return {
    FALLEN,
    ADRIFT: m.define('ADRIFT', any(WAS_ADRIFT, drifts)),
    missable: all(waiting, DROPPED),
    SERVES_OTHER: m.define('SERVES_OTHER', serves),
  };
}

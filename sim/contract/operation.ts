import { all, any, not, otherwise, register, when } from '../../rtl/index.js';
import type { Expr, Signal, StateMachine } from '../../rtl/index.js';
import type { Transition } from '../../rtl/language/netlist.js';
import type { Context } from './context.js';

export const COLUMN_COMMAND = 0x2a;
export const ROW_COMMAND = 0x2b;
export const WRITE_COMMAND = 0x2c;

/**
 * The word that is due next. After a wrong command, which is an error, the rest of the operation is
 * LOST on us. One that never ends is ABANDONED, and nothing is judged until a DONE or a reset.
 */
export type Due =
  | 'IDLE'
  | 'COLUMN'
  | 'X_HIGH'
  | 'X_LOW'
  | 'ROW'
  | 'Y_HIGH'
  | 'Y_LOW'
  | 'CURSOR_SENT'
  | 'WRITE'
  | 'PIXEL'
  | 'LOST'
  | 'ABANDONED';

export interface Operation {
  readonly due: StateMachine<Due>;
  /** Cycle 0 of an operation. */
  readonly ACCEPTED: Signal;
  readonly CYCLE_1: Signal;
  /** From cycle 1 to DONE. */
  readonly BUSY: Signal;
  readonly DRAWING: Signal;
  /** The first clock of a DONE pulse of either kind. */
  readonly DONE_STARTS: Signal;
  /** A word is due to be 2A, or 2C. A design may send it as early as cycle 0. */
  readonly columnDue: Expr;
  readonly writeDue: Expr;
}

/** How an operation can end without a DONE. */
export interface Exits {
  /** The design never saw the request, and so is idle. */
  readonly MISSED: Signal;
  /** Only a reset or a DONE will bring the design back. */
  readonly GIVE_UP: Signal;
}

/** Follows requests, words and DONE pulses, to know what the design owes at each moment. */
export function followOperation({ m, io }: Context, word: Signal, exits: Exits): Operation {
  const anyDone = any(io.DONE_CURSOR, io.DONE_COLOUR);
  const WAS_DONE = register(m, 'WAS_DONE', { data: anyDone });
  const DONE_STARTS = m.define('DONE_STARTS', all(m.reset, anyDone, not(WAS_DONE)));
  const cursor = all(m.reset, io.LCD_Init_Done, io.OP_SETCURSOR);
  const draw = all(m.reset, io.LCD_Init_Done, io.OP_DRAWCOLOUR, not(io.OP_SETCURSOR));
  const sends = (command: number): Expr => all(word, io.LCD_DATA.bits(7, 0).eq(command));

  const busyIn = (state: Due, ...onWord: Transition<Due>[]): { next: Transition<Due>[] } => ({
    next: [
      when(any(DONE_STARTS, exits.MISSED), 'IDLE'),
      when(exits.GIVE_UP, 'ABANDONED'),
      ...onWord,
      otherwise(state),
    ],
  });
  const due = m.fsm<Due>('DUE', {
    IDLE: {
      next: [
        when(all(cursor, sends(COLUMN_COMMAND)), 'X_HIGH'),
        when(all(draw, sends(WRITE_COMMAND)), 'PIXEL'),
        when(all(any(cursor, draw), word), 'LOST'),
        when(cursor, 'COLUMN'),
        when(draw, 'WRITE'),
        otherwise('IDLE'),
      ],
    },
    COLUMN: busyIn('COLUMN', when(sends(COLUMN_COMMAND), 'X_HIGH'), when(word, 'LOST')),
    X_HIGH: busyIn('X_HIGH', when(word, 'X_LOW')),
    X_LOW: busyIn('X_LOW', when(word, 'ROW')),
    ROW: busyIn('ROW', when(sends(ROW_COMMAND), 'Y_HIGH'), when(word, 'LOST')),
    Y_HIGH: busyIn('Y_HIGH', when(word, 'Y_LOW')),
    Y_LOW: busyIn('Y_LOW', when(word, 'CURSOR_SENT')),
    CURSOR_SENT: busyIn('CURSOR_SENT', when(word, 'LOST')),
    WRITE: busyIn('WRITE', when(sends(WRITE_COMMAND), 'PIXEL'), when(word, 'LOST')),
    PIXEL: busyIn('PIXEL'),
    LOST: busyIn('LOST'),
    ABANDONED: { next: [when(DONE_STARTS, 'IDLE'), otherwise('ABANDONED')] },
  });

  const idle = m.define('IS_IDLE', due.is('IDLE'));
  const ACCEPTED = m.define('ACCEPTED', all(idle, any(cursor, draw)));
  return {
    due,
    ACCEPTED,
    CYCLE_1: register(m, 'CYCLE_1', { data: ACCEPTED }),
    BUSY: m.define('BUSY', not(due.is('IDLE', 'ABANDONED'))),
    DRAWING: register(m, 'DRAWING', { load: idle, data: draw }),
    DONE_STARTS,
    columnDue: any(due.is('COLUMN'), all(idle, cursor)),
    writeDue: any(due.is('WRITE'), all(idle, draw)),
  };
}

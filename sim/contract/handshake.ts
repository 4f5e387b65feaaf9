import { all, any, ifElse, not, register } from '../../rtl/index.js';
import { hex } from '../format.js';
import type { Bus } from './bus.js';
import type { Context, Read } from './context.js';
import type { Operation } from './operation.js';
import { WORD_CLOCKS } from './rules.js';

/** The rules on DONE. */
export function watchDone({ m, io, check }: Context, bus: Bus, operation: Operation): void {
  const { due, BUSY, DRAWING, DONE_STARTS } = operation;
  const judged = all(BUSY, not(due.is('LOST')));

  for (const [port, other, isRight] of [
    ['DONE_CURSOR', 'DONE_COLOUR', not(DRAWING)],
    ['DONE_COLOUR', 'DONE_CURSOR', DRAWING],
  ] as const) {
    const pulse = all(io[port], DONE_STARTS, judged);
    check({
      name: `${port}_WRONG_KIND`,
      rule: 'contract/done',
      port,
      when: all(pulse, not(isRight)),
      explain: () => `got ${port}, expected only ${other} for this operation. Are they swapped?`,
    });
    check({
      name: `${port}_TOO_LONG`,
      rule: 'contract/done',
      port,
      when: all(m.reset, io[port], not(DONE_STARTS)),
      explain: () =>
        `got ${port} high in the clock after a DONE, expected a pulse of one clock. Assert it in one state, and leave that state at once.`,
    });
    check({
      name: `${port}_TOO_EARLY`,
      rule: 'contract/done',
      port,
      when: all(pulse, any(bus.WORD_STARTS, bus.AGE.lt(WORD_CLOCKS - 1))),
      explain: (read) =>
        `got ${port} in clock ${read(bus.WORD_STARTS) ? 1 : read(bus.AGE) + 1} of the last word, expected it no sooner than the fourth. Is a wait state missing?`,
    });
  }
}

/** The rules on what the design does when nobody has asked for anything. */
export function watchIdle({ m, io, check }: Context, bus: Bus, operation: Operation): void {
  const { due, ACCEPTED, DONE_STARTS } = operation;
  const idle = all(m.reset, due.is('IDLE'));
  const strobe = not(all(io.LCD_WR_N, io.LCD_CS_N));
  const active = any(strobe, io.DONE_CURSOR, io.DONE_COLOUR);
  const WAS_RESET = register(m, 'WAS_RESET', { data: not(m.reset), reset: 'none' });
  const SINCE_RESET = register(m, 'SINCE_RESET', { clear: ACCEPTED, reset: 1 });
  const activity = (read: Read): string => (read(strobe) ? 'a strobe' : 'a DONE pulse');
  const circumstance = (read: Read): string => {
    if (!read(m.reset)) return 'while RESET_L is low, expected none. Reset the control unit.';
    if (!read(io.LCD_Init_Done))
      return 'while LCD_Init_Done is low, expected none. Test it before the requests.';
    return read(SINCE_RESET)
      ? 'with no request since reset, expected none. Does reset clear all the state, and is there no latch?'
      : 'with no request pending, expected none. Does the FSM return to idle after DONE, and ignore requests while busy?';
  };

  // A synchronous reset lets an operation go on for one more clock, but starts nothing of its own.
  const WAS_IDLE = register(m, 'WAS_IDLE', {
    data: all(idle, not(ACCEPTED), not(active)),
    reset: 'none',
  });
  const unasked = all(WAS_IDLE, not(any(io.OP_SETCURSOR, io.OP_DRAWCOLOUR)));
  const inReset = all(not(m.reset), any(WAS_RESET, unasked));
  for (const [port, starts] of [
    ['LCD_WR_N', any(all(idle, bus.WORD_STARTS, not(ACCEPTED)), all(inReset, strobe))],
    ['DONE_CURSOR', all(io.DONE_CURSOR, any(all(idle, DONE_STARTS), inReset))],
    ['DONE_COLOUR', all(io.DONE_COLOUR, any(all(idle, DONE_STARTS), inReset))],
  ] as const) {
    check({
      name: `${port}_UNREQUESTED`,
      rule: 'contract/unrequested',
      port,
      when: starts,
      explain: (read) => `got ${activity(read)} ${circumstance(read)}`,
    });
  }
  check({
    name: 'RESET_WAITS',
    rule: 'contract/async-reset',
    port: 'RESET_L',
    when: all(not(m.reset), not(inReset), active),
    explain: (read) =>
      `got ${activity(read)} in the first clock of a reset, expected none, since RESET_L is asynchronous. Test it outside the clock edge.`,
  });
  check({
    name: 'CONTROL_UNKNOWN',
    rule: 'contract/undefined',
    port: 'LCD_WR_N',
    when: all(io.CONTROL_UNDEFINED, any(m.reset, WAS_RESET)),
    explain: () =>
      'got LCD_CS_N, LCD_WR_N or a DONE undefined (U, X or Z), expected 0 or 1. Give each a value in every state and in reset.',
  });
  check({
    name: 'IDLE_DATA',
    rule: 'contract/idle-data',
    port: 'LCD_DATA',
    when: all(idle, not(bus.WORD_STARTS), ifElse(io.DATA_UNDEFINED, 1, io.LCD_DATA.ne(0))),
    explain: (read) =>
      `got LCD_DATA ${read(io.DATA_UNDEFINED) ? 'undefined' : `= ${hex(read(io.LCD_DATA))}`} while idle, expected 0000h. Assert CL_LCD_DATA in the idle state.`,
  });
}

import { all, any, counter, ifElse, not, otherwise, register, when } from '../../../rtl/index.js';
import type { Expr, ModuleBuilder } from '../../../rtl/index.js';
import { bootsFor, fault, type Fault } from './faulty.js';
import { requests, type Change, type Wires } from './variant.js';

const countMoved = (s: Wires, m: ModuleBuilder): Expr =>
  s.NUM_PIX.ne(register(m, 'FIRST', { load: s.LD_DRAW, data: s.NUM_PIX }));
const spoiledIf = (condition: Expr, word: Expr): Expr => ifElse(condition, word.xor(4), word);

/** For each place where the contract excuses something, the worst design that could hide there. */
export const HIDING_FAULTS: Record<string, Fault> = {
  // Behind an operand that moves.
  garbageOnceColumnMoves: fault(['column'], (s) => ({
    words: { 2: ifElse(s.XCOL.eq(s.RXCOL), s.RXCOL, 0x6d).zeroExtend(16) },
  })),
  wrongRowOnceColumnMoves: fault(['row'], (s) => ({
    words: { 5: spoiledIf(s.XCOL.ne(s.RXCOL), s.RYROW.bits(7, 0)).zeroExtend(16) },
  })),
  commandFlickersOnceRowMoves: fault(['bus-stable'], (s) => ({
    words: { 3: ifElse(all(s.YROW.ne(s.RYROW), not(s.STROBE)), s.YROW.zeroExtend(16), 0x2b) },
  })),
  cutOnceColourMoves: fault(['pixel-count'], (s) => ({
    logic: { ENDPIX: any(s.NUMPIX.eq(0), s.RGB.ne(s.RRGB)) },
  })),
  cutOnceCountMoves: fault(['pixel-count'], (s, m) => ({
    logic: { ENDPIX: any(s.NUMPIX.eq(0), countMoved(s, m)) },
  })),
  endlessOnceCountMoves: fault(['progress'], (s, m) => ({
    logic: { ENDPIX: all(s.NUMPIX.eq(0), not(countMoved(s, m))) },
  })),
  stallsOnceCountMoves: fault(['progress'], (s, m) => ({
    states: { E8: { next: [when(countMoved(s, m), 'E8'), otherwise('E9')] } },
  })),

  // Behind LCD_Init_Done.
  wakesOneClockTooLate: fault(['progress'], bootsFor(9)),
  readyOutlivesReset: fault(['unrequested'], (s, m) => {
    const SEEN = register(m, 'SEEN', { set: s.LCD_Init_Done, reset: 'none' });
    const waits = when(not(any(SEEN, s.LCD_Init_Done)), 'E0');
    return { states: { E0: { next: [waits, ...requests(s).slice(1)] } } };
  }),
  diesOfAnEarlyRequest: fault(['progress'], (s, m) => {
    const FIRST = register(m, 'FIRST', { clear: s.LCD_Init_Done, reset: 1 });
    const EARLY = register(m, 'EARLY', { data: FIRST });
    const gone = all(EARLY, not(s.OP_SETCURSOR));
    const DEAD = { asserts: [s.CL_LCD_DATA], next: 'DEAD' };
    return { states: { E1: { next: [when(gone, 'DEAD'), otherwise('E2')] }, DEAD } };
  }),

  // Behind the first clock of a reset.
  strobesAsResetFalls: fault(['unrequested'], (s, m) => {
    const WAS_HIGH = register(m, 'WAS_HIGH', { data: m.reset, reset: 'none' });
    const strobe = not(any(s.STROBE, all(WAS_HIGH, not(m.reset))));
    return { logic: { LCD_CS_N: strobe, LCD_WR_N: strobe } };
  }),

  // Behind a wrong command, after which words are not judged.
  wrongCommandThenNoEnd: fault(['words'], (s) => ({
    words: { 6: 0x3c },
    logic: { ENDPIX: all(s.STROBE, not(s.STROBE)) },
  })),
};

/** These need a draw of 0 pixels first, which the exported testbench leaves out unless asked. */
export const HIDING_BEHIND_ZERO: Record<string, Fault> = {
  wrongColumnWhileCountIsZero: fault(['column'], (s) => ({
    words: { 2: spoiledIf(s.NUM_PIX.eq(0), s.RXCOL).zeroExtend(16) },
  })),
  spoiltByAZeroDraw: fault(['column'], (s, m) => {
    const SPOILT = register(m, 'SPOILT', { set: all(s.LD_DRAW, s.NUM_PIX.eq(0)) });
    return { words: { 2: spoiledIf(SPOILT, s.RXCOL).zeroExtend(16) } };
  }),
  spoiltByAnAbandonedDraw: fault(['colour'], (s, m) => {
    const set = all(s.STROBE, s.QDAT.eq(6), s.ENDPIX);
    const SPOILT = register(m, 'SPOILT', { set, reset: 'none' });
    return {
      states: { E5: { next: [when(s.ENDPIX, 'E5'), otherwise('E6')] } },
      words: { 7: spoiledIf(SPOILT, s.RRGB) },
    };
  }),
};

const countsUpTo =
  (ends: (sent: Expr, wanted: Expr) => Expr): Change =>
  (s, m) => ({
    logic: {
      ENDPIX: ends(counter(m, 'SENT', { width: 17, clear: s.LD_DRAW, up: s.DEC_PIX }), s.NUM_PIX),
    },
  });

/** The habits that the excuses are for. None of these may get an error. */
export const HABITS: Record<string, Fault> = {
  operandsInCycle2: fault(['operands'], (s, m) => {
    const load = register(m, 'LOAD', { data: any(s.LD_CURSOR, s.LD_DRAW) });
    return { registers: { RXCOL: { load }, RYROW: { load }, RRGB: { load }, NUMPIX: { load } } };
  }),
  countsUpToLiveCount: fault(
    ['operands'],
    countsUpTo((sent, wanted) => sent.eq(wanted)),
  ),
  countsUpPastLiveCount: fault(
    ['operands'],
    countsUpTo((sent, wanted) => sent.ge(wanted)),
  ),
  wakesAsLateAsAllowed: fault(['init-done'], bootsFor(8)),
};

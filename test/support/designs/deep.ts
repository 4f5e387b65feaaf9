import { all, any, counter, ifElse, not, register } from '../../../rtl/index.js';
import { variant } from './variant.js';

/** The pixels are wrong while `when` holds. */
const spoilt = (when) =>
  variant((s, m) => ({ words: { 7: ifElse(when(s, m), s.RRGB.not(), s.RRGB) } }));
const count = (m, up, more = {}) => counter(m, 'SEEN', { width: 26, up, ...more });
const fromThenOn = (m, when) => register(m, 'BROKEN', { set: when });

/** Faults that short cases cannot reach. */
export const DEEP_FAULTS = {
  atDraw: (nth) => spoilt((s, m) => count(m, s.LD_DRAW).eq(nth)),
  atCursor: (nth) =>
    variant((s, m) => ({
      words: { 2: ifElse(count(m, s.LD_CURSOR).eq(nth), s.RXCOL.not(), s.RXCOL).zeroExtend(16) },
    })),
  afterOperation: (nth) =>
    spoilt((s, m) => fromThenOn(m, count(m, any(s.LD_DRAW, s.LD_CURSOR)).eq(nth))),
  /** From the first draw after 2 ** `bit` pixels. */
  afterPixels: (bit) =>
    spoilt((s, m) =>
      register(m, 'BROKEN', { set: all(s.LD_DRAW, count(m, s.DEC_PIX).bits(25, bit).ne(0)) }),
    ),
  afterIdle: (clocks) =>
    spoilt((s, m) => fromThenOn(m, count(m, s.CL_LCD_DATA, { clear: s.STROBE }).eq(clocks))),
  /** Counts the draws that directly follow a cursor. */
  atPair: (nth) =>
    spoilt((s, m) => {
      const placed = register(m, 'PLACED', { set: s.LD_CURSOR, clear: s.LD_DRAW });
      return count(m, all(placed, s.LD_DRAW)).eq(nth);
    }),
  atPosition: (x, y) =>
    variant((s) => ({
      words: { 1: all(s.RXCOL.eq(x), s.RYROW.eq(y)).zeroExtend(16) },
    })),
  atColour: (colour) => spoilt((s) => s.RRGB.eq(colour)),
  /** Ends a draw early if RGB alone changes after its thousandth pixel. */
  cutByLateMove: () =>
    variant((s, m) => {
      const sent = count(m, s.DEC_PIX, { clear: s.LD_DRAW });
      const asked = register(m, 'ASKED', { load: s.LD_DRAW, data: s.NUM_PIX });
      const moved = all(s.RGB.ne(s.RRGB), s.NUM_PIX.eq(asked), not(sent.bits(25, 10).eq(0)));
      return { logic: { ENDPIX: any(s.NUMPIX.eq(0), moved) } };
    }),
};

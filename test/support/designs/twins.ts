import { all, counter, ifElse, register } from '../../../rtl/index.js';
import type { Module } from '../../../rtl/index.js';
import { coded, countsUp, oneProcess, shared, splitAt } from './styles.js';
import { variant } from './variant.js';

/** Designs in the styles that are proved, each with a fault, and the rule that it breaks. */
export const TWINS: Record<string, { design: Module; rule: string }> = {
  borrowsTooSoon: { design: variant(splitAt([8], 1)), rule: 'contract/pixel-count' },
  topPieceNeverBorrowed: {
    design: variant((s, m) => {
      const LOW = counter(m, 'LOW', {
        load: s.LD_DRAW,
        data: s.NUM_PIX.bits(15, 0),
        down: s.DEC_PIX,
      });
      return { logic: { ENDPIX: LOW.eq(0) } };
    }),
    rule: 'contract/pixel-count',
  },
  // 131,071 + 1 does not fit.
  wrapsPastLimit: {
    design: variant(countsUp(17, 1, 'after', (sent, limit) => sent.gt(limit))),
    rule: 'contract/pixel-count',
  },
  narrowSharedRegister: { design: variant(shared(15)), rule: 'contract/colour' },
  twoStatesShareACode: {
    design: variant(coded(4, (index) => (index === 8 ? 7 : index))),
    rule: 'contract/progress',
  },
  stopsOnePixelShort: { design: oneProcess(2), rule: 'contract/pixel-count' },
  wrongInDraw70000: {
    design: variant((s, m) => {
      const DRAWS = counter(m, 'DRAWS', { width: 20, up: s.LD_DRAW });
      return { words: { 7: ifElse(DRAWS.eq(70_000), 0, s.RRGB) } };
    }),
    rule: 'contract/colour',
  },
};

/** Designs that take an operand at another time, which earns a warning and no more. */
export const FOLLOWERS: Record<string, Module> = {
  earlyOperands: variant((s, m) => {
    const early = (name: 'XCOL' | 'RGB' | 'NUM_PIX') => ({
      data: register(m, `${name}_Q`, { data: s[name] }),
    });
    return { registers: { RXCOL: early('XCOL'), RRGB: early('RGB'), NUMPIX: early('NUM_PIX') } };
  }),
  lateColumn: variant((s) => ({ registers: { RXCOL: { load: all(s.STROBE, s.QDAT.eq(1)) } } })),
};

import {
  all,
  any,
  concat,
  counter,
  ifElse,
  not,
  otherwise,
  register,
  when,
} from '../../../rtl/index.js';
import type { Expr, Module, ModuleBuilder } from '../../../rtl/index.js';
import { registerOutputs, restAfterEnd } from './correct.js';
import { requests, variant, type Change, type Wires } from './variant.js';

export interface Fault {
  readonly design: Module;
  /** The rules that the fault breaks by the specification. Its consequences may break others. */
  readonly rules: string[];
}

export function fault(rules: string[], ...changes: Change[]): Fault {
  return { design: variant(...changes), rules: rules.map((rule) => `contract/${rule}`) };
}

/** The nearest that the language comes to a latch: it holds its value, even through a reset. */
function latch(m: ModuleBuilder, set: Expr, clear: Expr): Expr {
  return register(m, 'LATCHED', { set, clear, reset: 'none' });
}

const countsAfterTesting: Change = (s) => ({
  states: { E7: { asserts: [] }, E9: { asserts: [s.DEC_PIX] } },
});
const signExtends: Change = (s) => ({ words: { 2: s.RXCOL.signExtend(16) } });

/** Serves requests from `clocks` after LCD_Init_Done has risen, and never looks at it again. */
export const bootsFor =
  (clocks: number): Change =>
  (s, m) => {
    const BOOT = m.wire('BOOT', 4);
    const booting = BOOT.ne(clocks);
    counter(m, BOOT, { up: all(booting, s.LCD_Init_Done) });
    return { states: { E0: { next: [when(booting, 'E0'), ...requests(s).slice(1)] } } };
  };

/** Faults that random tests must find. Together they break every rule that 0s and 1s can break. */
export const FAULTY_DESIGNS: Record<string, Fault> = {
  threeClockWords: fault(['word-80ns'], () => ({
    states: { E2: { next: 'E4' }, E3: null, E7: { next: 'E9' }, E8: null },
  })),
  onePixelTooMany: fault(['pixel-count'], countsAfterTesting),
  signExtendedParameter: fault(['upper-bits'], signExtends),
  wrongRowBit: fault(['row'], (s) => ({ words: { 4: s.RYROW.bit(0).zeroExtend(16) } })),
  wrongRowRegister: fault(['row'], (s) => ({ words: { 5: s.RXCOL.zeroExtend(16) } })),
  rsChangesInFourthClock: fault(['bus-stable'], (s) => ({
    states: { E4: { asserts: [s.RSDAT] } },
  })),
  dataChangesInFourthClock: fault(['bus-stable'], (s) => ({
    states: {
      E4: { asserts: [s.INC_DAT] },
      E5: { asserts: [s.RSDAT] },
      E12: { asserts: [s.RSCOM] },
      E13: { asserts: [s.RSDAT] },
    },
  })),
  // LD_DRAW stays high, so the counter is loaded again and again. The surplus pixel comes first, and
  // the missing DONE is its consequence.
  latchDrawNeverEnds: fault(['pixel-count'], (s, m) => ({
    registers: { NUMPIX: { load: any(s.LD_DRAW, latch(m, s.LD_DRAW, s.DRAW_ENDS)) } },
  })),
  latchResumesAfterReset: fault(['unrequested'], (s, m) => ({
    states: { E0: { next: [when(latch(m, s.DEC_PIX, s.DRAW_ENDS), 'E6'), ...requests(s)] } },
  })),
  sixteenBitCounter: fault(['pixel-count'], (s) => ({
    logic: { ENDPIX: s.NUMPIX.bits(15, 0).eq(0) },
  })),
  drawWins: fault(['priority'], (s) => ({
    states: { E0: { next: [when(all(s.LCD_Init_Done, s.OP_DRAWCOLOUR), 'E14'), ...requests(s)] } },
  })),
  initDoneIgnored: fault(['unrequested'], (s) => ({
    states: { E0: { next: requests(s).slice(1) } },
  })),
  doneTwoClocks: fault(['done'], (s, m) => ({
    logic: { DONE_COLOUR: any(s.DRAW_ENDS, register(m, 'DRAW_ENDED', { data: s.DRAW_ENDS })) },
  })),
  missesRequestAfterDone: fault(['progress'], restAfterEnd),
  hang: fault(['progress'], () => ({ states: { E10: { asserts: [], next: 'E10' } } })),
  twoFaults: fault(['upper-bits', 'pixel-count'], signExtends, countsAfterTesting),
  chipSelectTwoClocks: fault(['strobe-shape'], (s, m) => ({
    logic: { LCD_CS_N: not(any(s.STROBE, register(m, 'STROBED', { data: s.STROBE }))) },
  })),
  wrongWriteCommand: fault(['words'], () => ({ words: { 6: 0x3c } })),
  columnInBothParameters: fault(['column'], (s) => ({ words: { 1: s.RXCOL.zeroExtend(16) } })),
  colourBytesSwapped: fault(['colour'], (s) => ({
    words: { 7: concat(s.RRGB.bits(7, 0), s.RRGB.bits(15, 8)) },
  })),

  // The rest give only warnings.
  operandsInCycle0: fault(['operands'], (s, m) => {
    const load = m.wire('IDLE');
    return {
      states: { E0: { asserts: [s.CL_LCD_DATA, load] } },
      registers: { RXCOL: { load }, RYROW: { load }, RRGB: { load }, NUMPIX: { load } },
    };
  }),
  operandsNeverRegistered: fault(['operands'], (s) => ({
    words: {
      2: s.XCOL.zeroExtend(16),
      4: s.YROW.bit(8).zeroExtend(16),
      5: s.YROW.bits(7, 0).zeroExtend(16),
      7: s.RGB,
    },
  })),
  dataNotZeroWhenIdle: fault(['idle-data'], () => ({ states: { E0: { asserts: [] } } })),
  looksAtInitDoneOnce: fault(['init-done'], bootsFor(1)),
  zeroCountCutsItsWord: fault(['zero-count'], (s) => ({
    states: { E2: { next: [when(all(s.QDAT.eq(6), s.ENDPIX), 'E10'), otherwise('E3')] } },
  })),
  outputsIgnoreReset: fault(['async-reset'], restAfterEnd, registerOutputs('none')),
};

const atRareCursor = (s: Wires): Expr => all(s.RXCOL.eq(181), s.RYROW.eq(211));
const spoiledIf = (condition: Expr, word: Expr): Expr => ifElse(condition, word.xor(4), word);

const RARE_COUNT = 70_001;
const spoilsPixel =
  (number: number): Change =>
  (s, m) => {
    const data = all(s.RGB.eq(0x5ac3), s.NUM_PIX.eq(RARE_COUNT));
    const RARE = register(m, 'RARE', { load: s.LD_DRAW, data });
    const load = m.wire('PIXEL_NEXT');
    const DUE = register(m, 'DUE', { load, data: s.NUMPIX.eq(RARE_COUNT + 1 - number) });
    return {
      states: { E5: { asserts: [s.RSDAT, s.INC_DAT, load] }, E9: { asserts: [load] } },
      words: { 7: spoiledIf(all(RARE, DUE), s.RRGB) },
    };
  };

/** Faults for one pair of operand values, which only the proof can be expected to find. */
export const RARE_FAULTS: Record<string, Fault> = {
  wrongWordForOneCursor: fault(['column'], (s) => ({
    words: { 2: spoiledIf(atRareCursor(s), s.RXCOL).zeroExtend(16) },
  })),
  wrongFirstPixelForOneDraw: fault(['colour'], spoilsPixel(1)),
  wrongLastPixelForOneDraw: fault(['colour'], spoilsPixel(RARE_COUNT)),
  hangForOneCursor: fault(['progress'], (s) => ({
    states: { E3: { next: [when(all(s.QDAT.eq(5), atRareCursor(s)), 'E3'), otherwise('E4')] } },
  })),
  wrongDrawAfterOneCursor: fault(['colour'], (s) => ({
    words: { 7: spoiledIf(atRareCursor(s), s.RRGB) },
  })),
};

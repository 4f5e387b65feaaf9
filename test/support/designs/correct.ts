import { all, any, constant, counter, defineModule, ifElse } from '../../../rtl/index.js';
import { LCD_CTRL_PORTS, not, otherwise, register, when } from '../../../rtl/index.js';
import type { Expr, Module, ModuleBuilder, Signal } from '../../../rtl/index.js';
import { variant, type Change, type Chart } from './variant.js';

/** One more clock between the end of an operation and E0. */
export const restAfterEnd: Change = (s) => ({
  states: {
    E10: { next: 'REST' },
    E11: { next: 'REST' },
    REST: { asserts: [s.CL_LCD_DATA], next: 'E0' },
  },
});

/** Delays every output by a clock. DONE then needs `restAfterEnd`, or a held request restarts. */
export const registerOutputs =
  (reset: 0 | 'none'): Change =>
  (s, m) => {
    const delayed = (data: Signal) => register(m, `${data.name}_Q`, { data, reset });
    const strobe = not(delayed(s.STROBE));
    return {
      logic: {
        DONE_CURSOR: delayed(s.CURSOR_ENDS),
        DONE_COLOUR: delayed(s.DRAW_ENDS),
        LCD_CS_N: strobe,
        LCD_WR_N: strobe,
        LCD_RS: delayed(s.RS),
        LCD_DATA: delayed(s.DATA),
      },
    };
  };

/** A chart as one flip-flop for each state. */
function oneHot(m: ModuleBuilder, chart: Chart): void {
  const flipFlops = new Map(Object.keys(chart).map((name) => [name, m.wire(`IN_${name}`)]));
  const causes = new Map<unknown, Expr[]>();
  const add = (effect: unknown, cause: Expr) =>
    causes.set(effect, [...(causes.get(effect) ?? []), cause]);
  for (const [name, active] of flipFlops) {
    const { asserts = [], next } = chart[name];
    for (const signal of asserts) add(signal, active);
    const open: Expr[] = [active];
    for (const { when: condition, to } of typeof next === 'string' ? [otherwise(next)] : next) {
      add(flipFlops.get(to), condition ? all(...open, condition) : all(...open));
      if (condition) open.push(not(condition));
    }
  }
  const stored = [...flipFlops.values()];
  for (const [signal, terms] of causes as Map<Signal, Expr[]>) {
    const data = any(...terms);
    if (stored.includes(signal)) register(m, signal, { data, reset: signal === stored[0] ? 1 : 0 });
    else m.assign(signal, data);
  }
}

const statePerWord = defineModule('lcd_ctrl', LCD_CTRL_PORTS, (m, io) => {
  const { LOAD, SENDING, PHASE, LEFT } = m.wires({ LOAD: 1, SENDING: 1, PHASE: 2, LEFT: 17 });
  const wordEnds = m.define('WORD_ENDS', PHASE.eq(3));
  const word = (name: string, then: string, until: Expr = wordEnds): Chart => ({
    [name]: { asserts: [SENDING], next: [when(until, then), otherwise(name)] },
  });
  const state = m.fsm('STATE', {
    IDLE: {
      next: [
        when(all(io.LCD_Init_Done, io.OP_SETCURSOR), 'TAKE_CURSOR'),
        when(all(io.LCD_Init_Done, io.OP_DRAWCOLOUR), 'TAKE_DRAW'),
        otherwise('IDLE'),
      ],
    },
    TAKE_CURSOR: { asserts: [LOAD], next: 'COLUMN' },
    ...word('COLUMN', 'X_HIGH'),
    ...word('X_HIGH', 'X_LOW'),
    ...word('X_LOW', 'ROW'),
    ...word('ROW', 'Y_HIGH'),
    ...word('Y_HIGH', 'Y_LOW'),
    ...word('Y_LOW', 'CURSOR_SET'),
    CURSOR_SET: { asserts: [io.DONE_CURSOR], next: 'IDLE' },
    TAKE_DRAW: { asserts: [LOAD], next: 'WRITE' },
    ...word('WRITE', 'PIXEL'),
    ...word('PIXEL', 'DRAWN', all(wordEnds, LEFT.eq(0))),
    DRAWN: { asserts: [io.DONE_COLOUR], next: 'IDLE' },
  } as Chart);

  const strobe = m.define('STROBE', all(SENDING, PHASE.eq(0)));
  counter(m, PHASE, { up: SENDING });
  counter(m, LEFT, { load: LOAD, data: io.NUM_PIX, down: all(strobe, state.is('PIXEL')) });
  const X = register(m, 'X', { load: LOAD, data: io.XCOL });
  const Y = register(m, 'Y', { load: LOAD, data: io.YROW });
  const words = Object.entries({
    COLUMN: constant(0x2a, 8),
    X_LOW: X,
    ROW: constant(0x2b, 8),
    Y_HIGH: Y.bit(8),
    Y_LOW: Y.bits(7, 0),
    WRITE: constant(0x2c, 8),
    PIXEL: register(m, 'COLOUR', { load: LOAD, data: io.RGB }),
  });
  const data = words.reduce(
    (others, [name, value]) => ifElse(state.is(name), value.zeroExtend(16), others),
    constant(0, 16),
  );
  m.assign(io.LCD_DATA, data);
  m.assign(io.LCD_RS, not(state.is('COLUMN', 'ROW', 'WRITE')));
  m.assign(io.LCD_CS_N, not(strobe));
  m.assign(io.LCD_WR_N, not(strobe));
});

/** Designs that keep the whole contract, warnings included, and are each built differently. */
export const CORRECT_DESIGNS: Record<string, Module> = {
  extraWaitState: variant(() => ({
    states: {
      E3: { next: 'E3B' },
      E3B: { next: 'E4' },
      E8: { next: 'E8B' },
      E8B: { next: 'E9' },
    },
  })),
  hundredClockWords: variant((s, m) => {
    const WAITING = m.wire('WAITING');
    const DELAY = counter(m, 'DELAY', { width: 8, clear: s.STROBE, up: WAITING });
    // Each word has three other states, of one clock each.
    const waited = DELAY.eq(96);
    return {
      states: {
        E3: { asserts: [WAITING], next: [when(waited, 'E4'), otherwise('E3')] },
        E8: { asserts: [WAITING], next: [when(waited, 'E9'), otherwise('E8')] },
      },
    };
  }),
  countsUp: variant((s, m) => ({
    registers: { NUMPIX: { down: undefined } },
    logic: {
      ENDPIX: counter(m, 'SENT', { width: 17, clear: s.LD_DRAW, up: s.DEC_PIX }).eq(s.NUMPIX),
    },
  })),
  testsAgainstOne: variant((s) => ({
    states: { E7: { asserts: [] }, E9: { asserts: [s.DEC_PIX] } },
    logic: { ENDPIX: s.NUMPIX.eq(1) },
  })),
  statePerWord,
  registeredOutputs: variant(restAfterEnd, registerOutputs(0)),
  oneHot: variant(() => ({ machine: oneHot })),
  onlyStateReset: variant(() => ({
    registers: Object.fromEntries(
      ['RXCOL', 'RYROW', 'RRGB', 'NUMPIX', 'QDAT', 'RS'].map((name) => [name, { reset: 'none' }]),
    ),
  })),
  zeroCountEndsAtOnce: variant((s) => ({
    states: {
      E14: { next: 'TEST' },
      TEST: { next: [when(s.ENDPIX, 'E10'), otherwise('E2')] },
    },
  })),
};

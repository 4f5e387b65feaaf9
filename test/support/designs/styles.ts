import { all, any, concat, constant, counter, ifElse, not } from '../../../rtl/index.js';
import { defineModule, LCD_CTRL_PORTS, otherwise, register, when } from '../../../rtl/index.js';
import type { Expr, Module, Operand } from '../../../rtl/index.js';
import { registerOutputs, restAfterEnd } from './correct.js';
import { requests, variant, type Change, type Wires } from './variant.js';

/** The first value whose condition holds, as a chain of `if … elsif` gives it. */
const firstOf = (cases: readonly (readonly [Expr, Operand])[], fallback: Expr): Expr =>
  cases.reduceRight((rest, [holds, value]) => ifElse(holds, value, rest), fallback);

/** The states in a plain register of `width` bits, with any codes. */
export const coded =
  (width: number, codeOf: (index: number) => number, test?: 'by bit'): Change =>
  () => ({
    machine(m, chart) {
      const names = Object.keys(chart);
      const Q = m.wire('Q', width);
      const code = (name: string) => constant(codeOf(names.indexOf(name)), width);
      const isIn = (name: string) => (test ? Q.bit(names.indexOf(name)) : Q.eq(code(name)));
      const moves = Object.entries(chart).flatMap(([name, { next }]) =>
        (typeof next === 'string' ? [otherwise(next)] : next).map(
          (way) => [all(isIn(name), ...(way.when ? [way.when] : [])), code(way.to)] as const,
        ),
      );
      register(m, Q, { data: firstOf(moves, code('E0')), reset: codeOf(0) });
      const asserted = (name: string) => (chart[name].asserts ?? []) as Expr[];
      for (const signal of new Set(names.flatMap(asserted)))
        m.assign(signal, any(...names.filter((name) => asserted(name).includes(signal)).map(isIn)));
    },
  });

/** The pixel counter in pieces that begin at these bits. `borrows` is where a faulty one does. */
export const splitAt =
  (starts: readonly number[], borrows = 0): Change =>
  (s, m) => {
    const pieces: Expr[] = [];
    [0, ...starts].forEach((low, at) => {
      const data = s.NUM_PIX.bits((starts[at] ?? 17) - 1, low);
      const down = all(s.DEC_PIX, ...pieces.map((piece) => piece.eq(borrows)));
      pieces.push(counter(m, `PIECE_${at}`, { load: s.LD_DRAW, data, down }));
    });
    return { logic: { ENDPIX: all(...pieces.map((piece) => piece.eq(0))) } };
  };

const testBeforeStep = (s: Wires) => ({ E7: { asserts: [] }, E9: { asserts: [s.DEC_PIX] } });

/** Counts from `start` towards a stored limit, and compares before or after each step. */
export const countsUp =
  (
    width: number,
    start: number,
    compares: 'before' | 'after',
    ends: (sent: Expr, limit: Expr) => Expr,
  ): Change =>
  (s, m) => {
    const SENT = counter(m, 'SENT', { width, load: s.LD_DRAW, data: start, up: s.DEC_PIX });
    const LIMIT = register(m, 'LIMIT', { load: s.LD_DRAW, data: s.NUM_PIX.zeroExtend(width) });
    return {
      states: compares === 'before' ? testBeforeStep(s) : {},
      logic: { ENDPIX: ends(SENT, LIMIT) },
    };
  };

const splitUp: Change = (s, m) => {
  const LOW = counter(m, 'LOW', { width: 6, clear: s.LD_DRAW, up: s.DEC_PIX });
  const HIGH = counter(m, 'HIGH', { width: 11, clear: s.LD_DRAW, up: all(s.DEC_PIX, LOW.eq(63)) });
  return {
    registers: { NUMPIX: { down: undefined } },
    logic: { ENDPIX: all(LOW.eq(s.NUMPIX.bits(5, 0)), HIGH.eq(s.NUMPIX.bits(16, 6))) },
  };
};

/** The upper piece takes its borrow a clock later, from a register or by seeing the wrap. */
const borrowsLate =
  (registered: boolean): Change =>
  (s, m) => {
    const LOW = counter(m, 'LOW', { load: s.LD_DRAW, data: s.NUM_PIX.bits(7, 0), down: s.DEC_PIX });
    const DUE = register(m, 'DUE', { data: registered ? all(s.DEC_PIX, LOW.eq(0)) : s.DEC_PIX });
    const down = registered ? DUE : all(DUE, LOW.eq(255));
    const HIGH = counter(m, 'HIGH', { load: s.LD_DRAW, data: s.NUM_PIX.bits(16, 8), down });
    return { logic: { ENDPIX: all(LOW.eq(0), HIGH.eq(0)) } };
  };

/** One register for x and the colour, and one for y and the count. */
export const shared =
  (colourBits = 16): Change =>
  (s, m) => {
    const load = any(s.LD_CURSOR, s.LD_DRAW);
    const either = (cursor: Expr, draw: Expr) =>
      ifElse(s.LD_DRAW, draw, cursor.zeroExtend(draw.width));
    const A = register(m, 'A', { load, data: either(s.XCOL, s.RGB.bits(colourBits - 1, 0)) });
    const B = counter(m, 'B', { load, data: either(s.YROW, s.NUM_PIX), down: s.DEC_PIX });
    const [first, high, low] = [A, B.bits(15, 8), B.bits(7, 0)].map((word) => word.zeroExtend(16));
    return { words: { 2: first, 4: high, 5: low, 7: first }, logic: { ENDPIX: B.eq(0) } };
  };

/** All the words of an operation are loaded at once, and shifted out. */
const shiftsWords: Change = (s, m) => {
  const cursor = [0x2a, 0, s.XCOL, 0x2b, s.YROW.bit(8), s.YROW.bits(7, 0)];
  const word = (value: Operand = 0) =>
    typeof value === 'number' ? constant(value, 16) : value.zeroExtend(16);
  const head = cursor.reduceRight<Expr>((behind, value, at) => {
    const W = m.wire(`W${at}`, 16);
    const loads = [
      [s.LD_CURSOR, word(value)],
      [s.LD_DRAW, word([0x2c, s.RGB][at])],
      [s.INC_DAT, behind],
    ] as const;
    return register(m, W, { data: firstOf(loads, W) });
  }, word());
  return { logic: { LCD_DATA: ifElse(s.CL_LCD_DATA, 0, head) } };
};

const waits =
  (width: number, clocks: number): Change =>
  (s, m) => {
    const WAITING = m.wire('WAITING');
    const TIMER = counter(m, 'TIMER', { width, load: s.STROBE, data: clocks, down: WAITING });
    const wait = (here: string, then: string) => ({
      [here]: { asserts: [WAITING], next: [when(TIMER.eq(0), then), otherwise(here)] },
    });
    return { states: { ...wait('E3', 'E4'), ...wait('E8', 'E9') } };
  };

/** One clocked process as synthesis leaves it: `integer`s, a phase counter, registered outputs. */
export const oneProcess = (lastPixel = 1): Module =>
  defineModule('lcd_ctrl', LCD_CTRL_PORTS, (m, io) => {
    const { MODE, PHASE, INDEX, LEFT } = m.wires({ MODE: 3, PHASE: 32, INDEX: 32, LEFT: 32 });
    const [idle, takes, sends, ends] = [0, 1, 2, 3].map((code) => MODE.eq(code));
    const isSigned = (value: Expr) => value.xor(2 ** 31);
    const wordEnds = all(sends, PHASE.eq(3));
    const strobe = all(sends, PHASE.eq(0));
    const isLast = any(INDEX.eq(5), all(INDEX.eq(7), isSigned(LEFT).le(2 ** 31 + lastPixel)));
    const asked = all(io.LCD_Init_Done, any(io.OP_SETCURSOR, io.OP_DRAWCOLOUR));
    const drive = (target: Expr | string, data: Expr, reset = 0) =>
      register(m, target as string, { data, reset });
    const update = (target: Expr, ...cases: (readonly [Expr, Operand])[]) =>
      drive(target, firstOf(cases, target));

    update(
      MODE,
      [all(idle, asked), 1],
      [takes, 2],
      [all(wordEnds, isLast), 3],
      [ends, 4],
      [MODE.eq(4), 0],
    );
    update(PHASE, [wordEnds, 0], [sends, PHASE.add(1)]);
    update(
      INDEX,
      [idle, ifElse(io.OP_SETCURSOR, constant(0, 32), 6)],
      [all(wordEnds, not(isLast), INDEX.lt(7)), INDEX.add(1)],
    );
    update(LEFT, [takes, io.NUM_PIX.zeroExtend(32)], [all(wordEnds, INDEX.eq(7)), LEFT.sub(1)]);
    const PLACE = register(m, 'PLACE', { load: takes, data: concat(io.YROW, io.XCOL) });
    const COLOUR = register(m, 'COLOUR', { load: takes, data: io.RGB });
    const words = [0x2a, 0, PLACE.bits(7, 0), 0x2b, PLACE.bit(16), PLACE.bits(15, 8), 0x2c, COLOUR];
    const loads = words.map(
      (word, at) =>
        [all(strobe, INDEX.eq(at)), typeof word === 'number' ? word : word.zeroExtend(16)] as const,
    );
    update(io.LCD_DATA, [ends, 0], ...loads);
    update(io.LCD_RS, [strobe, not(any(INDEX.eq(0), INDEX.eq(3), INDEX.eq(6)))]);
    drive(io.LCD_CS_N, not(strobe), 1);
    drive(io.LCD_WR_N, not(strobe), 1);
    drive(io.DONE_CURSOR, all(ends, INDEX.eq(5)));
    drive(io.DONE_COLOUR, all(ends, INDEX.eq(7)));
  });

/** Looks at LCD_Init_Done once after reset, which earns a warning and no more. */
export const bootState = variant((s) => ({
  states: { E0: { next: requests(s).slice(1) } },
  machine: (m, chart) =>
    void m.fsm('STATE', {
      BOOT: { asserts: [s.CL_LCD_DATA], next: [when(s.LCD_Init_Done, 'E0'), otherwise('BOOT')] },
      ...chart,
    }),
}));

const gray = coded(5, (index) => index ^ (index >> 1));

/** Right designs in the styles that people write. */
export const STYLES: Record<string, Module> = {
  splitAtBit1: variant(splitAt([1])),
  splitAtBit16: variant(splitAt([16])),
  splitInThree: variant(splitAt([4, 12])),
  registeredBorrow: variant(borrowsLate(true)),
  lateBorrow: variant(borrowsLate(false)),
  splitCountingUp: variant(splitUp),
  upFromOne: variant(countsUp(17, 1, 'before', (sent, limit) => sent.eq(limit))),
  upToLimitLessOne: variant(countsUp(17, 0, 'before', (sent, limit) => sent.ge(limit.sub(1)))),
  integerUpToLimit: variant(countsUp(32, 0, 'after', (sent, limit) => sent.ge(limit))),
  integerPastLimit: variant(countsUp(32, 1, 'after', (sent, limit) => sent.gt(limit))),
  registeredEnd: variant((s, m) => ({
    logic: { ENDPIX: register(m, 'AT_END', { data: s.NUMPIX.eq(0) }) },
  })),
  sharedRegisters: variant(shared()),
  shiftsWords: variant(shiftsWords),
  grayStates: variant(gray),
  oneHotVector: variant(coded(15, (index) => 2 ** index, 'by bit')),
  sparseIntegerStates: variant(coded(32, (index) => 65_536 * index + 7)),
  integerTimer: variant(waits(32, 50)),
  oneProcess: oneProcess(),
  allAtOnce: variant(restAfterEnd, registerOutputs(0), splitAt([11]), gray),
};

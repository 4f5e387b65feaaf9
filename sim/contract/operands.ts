import { all, any, ifElse, not, register, type Expr, type Signal } from '../../rtl/index.js';
import type { Bus } from './bus.js';
import type { Check, Context, Read } from './context.js';
import type { Question } from './operand-history.js';
import type { Operation } from './operation.js';
import { WORD_CLOCKS } from './rules.js';

export const TAKEN_EARLY =
  'That fits the operands of cycle 0, but real clients present them only from cycle 1. Load them one clock later.';
export const TAKEN_LATE =
  'The operand changed after cycle 1, and the design follows it. Load the operands into registers in cycle 1.';

/** The operands as they were in one cycle of the current operation. */
export interface Operands {
  readonly X: Signal;
  readonly Y: Signal;
  readonly COLOUR: Signal;
  readonly COUNT: Signal;
}

export interface Captured {
  /** Those of cycle 1, which a design should use. */
  readonly proper: Operands;
  /** Those of cycle 0. The circuit keeps them, so that a design that uses them can be proved. */
  readonly early: Operands;
  /** NUM_PIX was 0 in cycle 1 of this draw, so its words and its end are unspecified. */
  readonly UNSPECIFIED: Signal;
  /** That, or its last word or its DONE is only just over. */
  readonly aboutZero: Expr;
}

export function captureOperands({ m, io }: Context, bus: Bus, operation: Operation): Captured {
  const { ACCEPTED, CYCLE_1, BUSY, DRAWING } = operation;
  const capture = (cycle: number, load: Expr): Operands => ({
    X: register(m, `X_${cycle}`, { load, data: io.XCOL }),
    Y: register(m, `Y_${cycle}`, { load, data: io.YROW }),
    COLOUR: register(m, `COLOUR_${cycle}`, { load, data: io.RGB }),
    COUNT: register(m, `COUNT_${cycle}`, { load, data: io.NUM_PIX }),
  });
  const early = capture(0, ACCEPTED);
  const proper = capture(1, CYCLE_1);

  const { UNSPECIFIED, WAS_UNSPECIFIED } = m.wires({ UNSPECIFIED: 1, WAS_UNSPECIFIED: 1 });
  const lingers = all(WAS_UNSPECIFIED, not(BUSY), bus.AGE.lt(WORD_CLOCKS - 1));
  register(m, WAS_UNSPECIFIED, { data: any(UNSPECIFIED, lingers) });
  m.assign(UNSPECIFIED, all(BUSY, DRAWING, ifElse(CYCLE_1, io.NUM_PIX.eq(0), WAS_UNSPECIFIED)));
  return { proper, early, UNSPECIFIED, aboutZero: any(UNSPECIFIED, WAS_UNSPECIFIED) };
}

/**
 * The excuse for a design that follows its operands: what `fault` sees is only a warning if it fits
 * a value that its own operand has held. `got` begins the message of either.
 */
export function checkUnlessHeld(
  { check }: Context,
  question: Question,
  { got, hint, ...fault }: Omit<Check, 'explain'> & { got: (read: Read) => string; hint: string },
): void {
  check({
    ...fault,
    provided: { ...question, answer: false },
    explain: (read) => `${got(read)} ${hint}`,
  });
  check({
    ...fault,
    name: `${fault.name}_EXCUSED`,
    rule: 'contract/operands',
    provided: { ...question, answer: true },
    explain: (read) => `${got(read)} ${TAKEN_LATE}`,
  });
}

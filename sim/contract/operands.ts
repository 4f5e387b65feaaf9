import { all, any, ifElse, not, register, type Expr, type Signal } from '../../rtl/index.js';
import type { Context, Read } from './context.js';
import type { Operation } from './operation.js';

/** The operands as they were in one cycle of the current operation. */
export interface Operands {
  readonly X: Signal;
  readonly Y: Signal;
  readonly COLOUR: Signal;
  readonly COUNT: Signal;
}

/**
 * A design should use the operands of cycle 1. One that uses those of cycle 0, or follows them
 * later, only earns a warning, so the monitor must be able to tell those cases from a wrong word.
 */
export interface Captured {
  readonly proper: Operands;
  readonly early: Operands;
  /** An operand has changed since cycle 1. */
  readonly MOVED: Signal;
  /** NUM_PIX was 0 in cycle 1 of this draw, so its words and its end are unspecified. */
  readonly UNSPECIFIED: Signal;
}

export function captureOperands({ m, io }: Context, operation: Operation, MOVED: Signal): Captured {
  const { ACCEPTED, CYCLE_1, BUSY, DRAWING } = operation;
  const capture = (cycle: number, load: Expr): Operands => ({
    X: register(m, `X_${cycle}`, { load, data: io.XCOL }),
    Y: register(m, `Y_${cycle}`, { load, data: io.YROW }),
    COLOUR: register(m, `COLOUR_${cycle}`, { load, data: io.RGB }),
    COUNT: register(m, `COUNT_${cycle}`, { load, data: io.NUM_PIX }),
  });
  const early = capture(0, ACCEPTED);
  const proper = capture(1, CYCLE_1);

  const differs = ifElse(
    DRAWING,
    any(io.RGB.ne(proper.COLOUR), io.NUM_PIX.ne(proper.COUNT)),
    any(io.XCOL.ne(proper.X), io.YROW.ne(proper.Y)),
  );
  const HAS_MOVED = register(m, 'HAS_MOVED', { data: MOVED });
  const moved = all(BUSY, any(HAS_MOVED, all(not(CYCLE_1), differs)));
  // Nobody holds the operands of an abandoned operation.
  m.assign(MOVED, any(moved, operation.due.is('ABANDONED')));

  const UNSPECIFIED = m.wire('UNSPECIFIED');
  const WAS_UNSPECIFIED = register(m, 'WAS_UNSPECIFIED', { data: UNSPECIFIED });
  m.assign(UNSPECIFIED, all(BUSY, DRAWING, ifElse(CYCLE_1, io.NUM_PIX.eq(0), WAS_UNSPECIFIED)));
  return { proper, early, MOVED, UNSPECIFIED };
}

/** The end of a message about a design that did not use the operands of cycle 1. */
export function operandAdvice({ MOVED }: Captured, read: Read): string {
  return read(MOVED)
    ? 'The operands changed after cycle 1, and the design seems to follow them. Load them into registers in cycle 1.'
    : 'That fits the operands of cycle 0, but real clients present them only from cycle 1. Load them one clock later.';
}

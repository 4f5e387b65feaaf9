import type { Operation, Step } from '../../script/index.js';
import { FULL_SCREEN } from './boundaries.js';
import { drive, nominalCycles, OPERAND_PORTS, wait, type Operands } from './stimulus.js';

export interface Move {
  /** The cycle of the operation from which the operands have their new values; 1 or later. */
  readonly at: number;
  readonly to: Partial<Operands>;
  /** They go back after this many cycles. By default they stay. */
  readonly lasts?: number;
  /** The request stays high until the move. */
  readonly held?: boolean;
}

/** Each operand alone, then those of each operation, then all. */
export const MOVERS: readonly (readonly (keyof Operands)[])[] = [
  ...OPERAND_PORTS.map((port) => [port]),
  ['XCOL', 'YROW'],
  ['RGB', 'NUM_PIX'],
  OPERAND_PORTS,
];

export function only(ports: readonly (keyof Operands)[], values: Operands): Partial<Operands> {
  return Object.fromEntries(ports.map((port) => [port, values[port]]));
}

/** An operation in which operands change, and as long a wait as the specified design then needs. */
export function moving(kind: Operation['kind'], from: Operands, move: Move): Step[] {
  const { at, to, lasts, held } = move;
  const request = kind === 'cursor' ? { OP_SETCURSOR: 1 } : { OP_DRAWCOLOUR: 1 };
  const count = Math.max(from.NUM_PIX, to.NUM_PIX ?? 0);
  const cycles = nominalCycles([
    kind === 'cursor' ? { kind, x: 0, y: 0 } : { kind, colour: 0, count },
  ]);
  return [
    ...(held ? [drive(at, { ...request, ...from })] : [drive(1, { ...request, ...from })]),
    ...(held || at === 1 ? [] : [wait(at - 1)]),
    drive(lasts ?? 1, to),
    drive(Math.max(1, cycles - at), lasts ? from : {}),
  ];
}

const FROM: Operands = { XCOL: 0xc8, YROW: 0x135, RGB: 0x9e71, NUM_PIX: 3 };
/** The count goes up, since a design that compares with a lowered one may draw 131,072 pixels. */
const TO: Operands = { XCOL: 0x37, YROW: 0x0ca, RGB: 0x618e, NUM_PIX: 4 };
const KINDS = ['cursor', 'draw'] as const;

/** One move a case, which is quick to shrink, and then a move in each of `cycles`. */
export function shortMoves(cycles: readonly number[], idle: Step): Step[][] {
  const cases = (moves: readonly Omit<Move, 'to'>[]): Step[][] =>
    KINDS.flatMap((kind) =>
      MOVERS.map((ports) =>
        moves.flatMap((move) => [...moving(kind, FROM, { ...move, to: only(ports, TO) }), idle]),
      ),
    );
  const everyCycle = cycles.flatMap((at) => [{ at }, { at, lasts: 1 }]);
  return [...cases([{ at: 3 }]), ...cases(everyCycle)];
}

const lateInDraw = (count: number): Step[][] =>
  MOVERS.map((ports) =>
    moving(
      'draw',
      { ...FROM, NUM_PIX: count },
      { at: 4 * (count - 8), to: only(ports, { ...TO, NUM_PIX: count + 1 }) },
    ),
  );

export const LONG_MOVES: readonly Step[][] = [
  ...lateInDraw(1100),
  moving('draw', { ...FROM, NUM_PIX: 8 }, { at: 20, to: { NUM_PIX: 2 } }),
  moving('draw', { ...FROM, NUM_PIX: 8 }, { at: 20, to: { NUM_PIX: 0 } }),
];
export const FULL_SCREEN_MOVES: readonly Step[][] = lateInDraw(FULL_SCREEN);

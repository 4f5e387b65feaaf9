import { SCREEN_HEIGHT, SCREEN_WIDTH } from '../bench/traps.js';
import type { CursorStep, DrawStep, Handshake, Operation, Step } from '../script/steps.js';
import { SHORT_COUNT } from './arbitraries.js';
import { COLOURS, COLUMNS, COUNTS, FULL_SCREEN, ROWS, TOP_COUNT } from './boundaries.js';
import { drive, wait } from './stimulus.js';

const cursor = (x: number, y: number): CursorStep => ({ kind: 'cursor', x, y });
const draw = (colour: number, count: number): DrawStep => ({ kind: 'draw', colour, count });

/** No two of their bytes are alike, so a word taken from the wrong place shows. */
export const CURSOR = cursor(0xc8, 0x135);
export const DRAW = draw(0x9e71, 3);
const OPERATIONS: readonly Operation[] = [CURSOR, DRAW];
const OTHERS: readonly Operation[] = [cursor(0x37, 0x0ca), draw(0x618e, 2)];

const HANDSHAKES: readonly Handshake[] = [
  { pulse: true },
  { late: true },
  { brief: true },
  { busy: true },
  { pulse: true, busy: true },
];
const REQUESTS = [{ OP_SETCURSOR: 1 }, { OP_DRAWCOLOUR: 1, NUM_PIX: 1 }] as const;
/** Resets and stray requests are tried in each cycle of an operation, up to this one. */
const LONGEST_SWEEP = 250;

/**
 * Cases of at most a few thousand cycles. `span` is how long the design takes over `CURSOR` or
 * `DRAW`. Starting a case may be costly, so what is alike shares one; what might hide another fault
 * does not.
 */
export function shortCases(span: number): Step[][] {
  const cycles = Array.from({ length: Math.min(span, LONGEST_SWEEP) + 1 }, (_, at) => at + 1);
  const idle = wait(cycles.length + 8);
  const inTurn = (make: (first: Operation, second: Operation) => Step[]): Step[][] =>
    OPERATIONS.map((first) => OTHERS.flatMap((second) => make(first, second)));
  const resets = (operation: Operation, ...after: Step[]): Step[] =>
    cycles.flatMap((resetAt) => [{ ...operation, resetAt }, ...after]);
  const plain = [cursor(0, 0), draw(0, 1)];

  return [
    ...plain.map((operation) => [operation, idle]),
    ...HANDSHAKES.flatMap((handshake) =>
      [...plain, ...OPERATIONS]
        .slice(handshake.late || handshake.brief ? 0 : 2)
        .map((operation) => [{ ...operation, ...handshake }, idle]),
    ),
    [{ ...CURSOR, both: true }, { ...CURSOR, both: true, pulse: true }, idle],
    ...inTurn((first, second) => [first, second, first, { ...second, pulse: true }]),
    ...inTurn((first, second) =>
      [1, 2, 3].flatMap((gap) => [first, wait(gap), { ...second, pulse: true }]),
    ),

    ...REQUESTS.map((request) => [
      drive(2, { RESET_L: 0, LCD_Init_Done: 0, ...request }),
      drive(cycles.length, { LCD_Init_Done: 0, ...request }),
      idle,
      drive(3, { RESET_L: 0, ...request }),
      idle,
      ...OTHERS,
      drive(cycles.length, { LCD_Init_Done: 0, ...request }),
      ...OTHERS,
    ]),

    COLUMNS.map((x) => cursor(x, 0)),
    ROWS.map((y) => cursor(0, y)),
    COLOURS.flatMap((colour, at) => [cursor(at, at), draw(colour, 1)]),
    [cursor(SCREEN_WIDTH - 1, SCREEN_HEIGHT - 1), DRAW, cursor(SCREEN_WIDTH - 2, 255), draw(1, 5)],
    COUNTS.filter((count) => count <= SHORT_COUNT).map((count) => draw(count, count)),
    // A counter that lacks a bit ends these at once, so the reset spares the rest of the draw.
    COUNTS.filter((count) => count > SHORT_COUNT).map((count) => ({
      ...draw(1, count),
      resetAt: cycles.length,
    })),
    [{ ...draw(1, 0), resetAt: cycles.length }, idle, ...OTHERS],

    ...OPERATIONS.flatMap((operation) => [
      resets(operation, idle),
      ...OTHERS.map((next) => resets(operation, idle, next, next)),
      OTHERS.flatMap((next) => resets(operation, { ...next, pulse: true })),
    ]),
    ...REQUESTS.map((first) =>
      REQUESTS.flatMap((second) =>
        cycles.flatMap((gap) => [
          drive(1, { ...first, NUM_PIX: 1 }),
          wait(gap - 1),
          drive(1, second),
          idle,
          idle,
        ]),
      ),
    ),
    ...REQUESTS.map((request) => [drive(3 * cycles.length, request), idle, idle]),
    [wait(1100), ...OPERATIONS],
  ];
}

/** No design passes without these, whatever they cost. */
export const ESSENTIAL_LONG_CASES: readonly Step[][] = [
  [cursor(0, 0), draw(0xf81f, FULL_SCREEN)],
  [draw(0x07e0, TOP_COUNT), ...OTHERS],
];

/** Run in this order, each if the budget allows. */
export const FURTHER_LONG_CASES: readonly Step[][] = [
  ...COUNTS.filter(
    (count) => count > SHORT_COUNT && count !== FULL_SCREEN && count !== TOP_COUNT,
  ).map((count) => [draw(count & 0xffff, count)]),
  [...OPERATIONS, wait(2 ** 16 + 8), ...OTHERS],
  [draw(1, 0), ...OTHERS],
];

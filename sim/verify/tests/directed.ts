import { SCREEN_HEIGHT, SCREEN_WIDTH } from '../../run/index.js';
import type { CursorStep, DrawStep, Operation, Step } from '../../script/index.js';
import { SHORT_COUNT } from './arbitraries.js';
import { COLOURS, COLUMNS, COUNTS, FULL_SCREEN, ROWS, TOP_COUNT } from './boundaries.js';
import { drive, wait } from './stimulus.js';

const cursor = (x: number, y: number): CursorStep => ({ kind: 'cursor', x, y });
const draw = (colour: number, count: number): DrawStep => ({ kind: 'draw', colour, count });

/** No two of their bytes are alike, so a word taken from the wrong place shows. */
export const CURSOR = cursor(0xc8, 0x135);
export const DRAW = draw(0x9e71, 3);
const OPERATIONS: readonly Operation[] = [CURSOR, DRAW];
export const OTHERS = [cursor(0x37, 0x0ca), draw(0x618e, 2)] as const;

const PLAIN: readonly Operation[] = [cursor(0, 0), draw(0, 1)];
const LONG_COUNTS = COUNTS.filter((count) => count > SHORT_COUNT);
const VALUE_CASES: readonly Step[][] = [
  COLUMNS.map((x) => cursor(x, 0)),
  ROWS.map((y) => cursor(0, y)),
  COLOURS.flatMap((colour, at) => [cursor(at, at), draw(colour, 1)]),
  [cursor(SCREEN_WIDTH - 1, SCREEN_HEIGHT - 1), DRAW, cursor(SCREEN_WIDTH - 2, 255), draw(1, 5)],
  COUNTS.filter((count) => count <= SHORT_COUNT).map((count) => draw(count, count)),
];

const REQUESTS = [{ OP_SETCURSOR: 1 }, { OP_DRAWCOLOUR: 1, NUM_PIX: 1 }] as const;
/** Past this length, an operation's middle is only sampled for resets and stray requests. */
const LONGEST_SWEEP = 90;

/**
 * The cases with no long draw. `span` is how long the design takes over `CURSOR` or `DRAW`.
 * Starting a case may be costly, so what is alike shares one; what might hide another fault does
 * not. Those in which a design can fall out of step with its client come first, each in the form
 * that shows this for what it is.
 */
export function shortCases(span: number): Step[][] {
  const idle = wait(span + 8);
  const cycles = sweep(span + 1);
  const resets = (operation: Operation, ...after: Step[]): Step[] =>
    cycles.flatMap((resetAt) => [{ ...operation, resetAt }, ...after]);
  const pairs = (make: (first: Operation, second: Operation) => Step[]): Step[][] =>
    OPERATIONS.flatMap((first) => OTHERS.map((second) => make(first, second)));
  const pulsed = (operation: Operation): Operation => ({ ...operation, pulse: true });

  return [
    ...PLAIN.map((operation) => [operation, idle]),
    ...OPERATIONS.map((operation) => [pulsed(operation), idle]),
    ...pairs((first, second) => [first, pulsed(second), idle, first, second, first]),
    ...OPERATIONS.map((operation) => resets(operation, idle)),
    ...REQUESTS.map((request) => [
      idle,
      drive(2, { RESET_L: 0, LCD_Init_Done: 0, ...request }),
      drive(span, { LCD_Init_Done: 0, ...request }),
      idle,
      drive(3, { RESET_L: 0, ...request }),
      idle,
      ...OTHERS,
      drive(span, { LCD_Init_Done: 0, ...request }),
      idle,
      ...OTHERS,
    ]),

    [{ ...CURSOR, both: true }, idle, pulsed({ ...CURSOR, both: true }), idle],
    ...OPERATIONS.map((operation) =>
      [operation, pulsed(operation)].flatMap((step) => [{ ...step, busy: true }, idle]),
    ),
    ...[{ late: true }, { brief: true }].flatMap((handshake) =>
      [...PLAIN, ...OPERATIONS].map((operation) => [{ ...operation, ...handshake }, idle]),
    ),
    ...pairs((first, second) => [1, 2, 3].flatMap((gap) => [first, wait(gap), pulsed(second)])),
    ...VALUE_CASES,
    // A counter that lacks a bit ends these at once, so the reset spares the rest of the draw.
    LONG_COUNTS.flatMap((count) => [{ ...draw(1, count), resetAt: span }, idle]),
    [{ ...draw(1, 0), resetAt: span }, idle, ...OTHERS],

    ...pairs((first, second) => resets(first, idle, second, second)),
    ...pairs((first, second) => resets(first, pulsed(second))),
    ...REQUESTS.map((first) =>
      REQUESTS.flatMap((second) =>
        cycles.flatMap((cycle) => [
          drive(1, { ...first, NUM_PIX: 1 }),
          wait(cycle - 1),
          drive(1, second),
          idle,
          idle,
        ]),
      ),
    ),
    ...REQUESTS.map((request) => [drive(3 * span, request), idle, idle]),
    [wait(1100), ...OPERATIONS],
  ];
}

/** The cycles from 1 to `last`; of too many, those at each end and some between. */
export function sweep(last: number): number[] {
  const third = LONGEST_SWEEP / 3;
  const stride = Math.ceil((last - 2 * third) / third);
  return Array.from({ length: last }, (_, at) => at + 1).filter(
    (cycle) => cycle <= third || cycle > last - third || cycle % stride === 0,
  );
}

/** No design passes without these, whatever they cost. */
export const ESSENTIAL_LONG_CASES: readonly Step[][] = [
  [cursor(0, 0), draw(0xf81f, FULL_SCREEN)],
  [draw(0x07e0, TOP_COUNT), ...OTHERS],
];

/** Run in this order, each if the budget allows. */
export const FURTHER_LONG_CASES: readonly Step[][] = [
  [...OPERATIONS, wait(2 ** 16 + 8), ...OTHERS],
  ...LONG_COUNTS.filter((count) => count !== FULL_SCREEN && count !== TOP_COUNT).map((count) => [
    draw(count & 0xffff, count),
  ]),
  [draw(1, 0), ...OTHERS],
];

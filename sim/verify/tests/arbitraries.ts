import fc, { type Arbitrary } from 'fast-check';
import type { CursorStep, DrawStep, Handshake, Operation, Step } from '../../script/index.js';
import { COUNTS, TOP_COUNT } from './boundaries.js';
import { restless } from './random-moves.js';
import { colour, column, row, upTo, weighted } from './random-values.js';
import { drive, wait } from './stimulus.js';

/** The longest draw that is cheap enough to come up all the time. */
export const SHORT_COUNT = 257;
/** Somewhat past the end of a cursor operation, so that slower designs are reset late as well. */
const LATEST_RESET = 48;
const MOST_EPISODES = 6;

const anyCount = weighted([1, upTo(TOP_COUNT)], [3, fc.constantFrom(...COUNTS)]);
const count = weighted(
  [240, upTo(8)],
  [40, fc.constantFrom(...COUNTS.filter((pixels) => pixels <= SHORT_COUNT))],
  [20, upTo(SHORT_COUNT)],
  [2, anyCount],
);

function sometimes(flag: keyof Handshake): Arbitrary<Handshake> {
  return weighted<Handshake>([3, fc.constant({})], [1, fc.constant({ [flag]: true })]);
}

function merged<T extends object>(
  base: Arbitrary<T>,
  ...extras: readonly Arbitrary<Handshake>[]
): Arbitrary<T> {
  return fc
    .tuple(base, ...extras)
    .map(([first, ...rest]) => rest.reduce<T>((all, more) => ({ ...all, ...more }), first));
}

const handshake = merged(
  sometimes('pulse'),
  sometimes('late'),
  sometimes('brief'),
  sometimes('busy'),
);
const cursor = merged(
  fc.tuple(column, row).map(([x, y]): CursorStep => ({ kind: 'cursor', x, y })),
  handshake,
  sometimes('both'),
);
const drawOf = (counts: Arbitrary<number>): Arbitrary<DrawStep> =>
  merged(
    fc.tuple(colour, counts).map(([colour, count]): DrawStep => ({ kind: 'draw', colour, count })),
    handshake,
  );
const draw = drawOf(count);
const operation = weighted<Operation>([1, cursor], [1, draw]);

/** A reset makes any count cheap, and it is the one place for the unspecified count of 0. */
const interrupted = merged(
  weighted<Operation>([4, operation], [2, drawOf(anyCount)], [1, drawOf(fc.constant(0))]),
  upTo(LATEST_RESET).map((resetAt) => ({ resetAt })),
);

const requests = fc.constantFrom(
  { OP_SETCURSOR: 1 },
  { OP_DRAWCOLOUR: 1 },
  { OP_SETCURSOR: 1, OP_DRAWCOLOUR: 1 },
);
const operands = fc.record({ XCOL: column, YROW: row, RGB: colour, NUM_PIX: upTo(4) });
const notReady = fc.constantFrom(
  { LCD_Init_Done: 0 },
  { RESET_L: 0 },
  { RESET_L: 0, LCD_Init_Done: 0 },
);

/** Requests and operands that must have no effect. */
const ignored = fc
  .tuple(upTo(6), notReady, requests, operands)
  .map(([cycles, levels, asked, values]) => [drive(cycles, { ...levels, ...asked, ...values })]);
const idleNoise = fc.tuple(upTo(3), operands).map(([cycles, values]) => [drive(cycles, values)]);

/** Requests that come and go with no regard for DONE. The operation at the end waits for quiet. */
const impatient = fc
  .tuple(
    operands,
    fc.array(fc.tuple(requests, upTo(30), fc.nat(30)), { minLength: 1, maxLength: 3 }),
    operation,
  )
  .map(([values, bursts, last]) => [
    ...bursts.flatMap(([asked, high, low]) => [drive(high, { ...asked, ...values }), wait(low)]),
    last,
  ]);

/** Each leaves a correct design idle, so they can follow one another in any order. */
const episode = weighted<Step[]>(
  [8, fc.tuple(operation)],
  [6, fc.tuple(cursor, draw)],
  [3, fc.tuple(upTo(40).map(wait))],
  [2, fc.tuple(interrupted)],
  [1, fc.tuple(interrupted, upTo(60).map(wait))],
  [1, fc.constant([{ kind: 'reset' }])],
  [1, ignored],
  [1, idleNoise],
  [1, impatient],
);

const sequenceOf = (episodes: Arbitrary<Step[]>): Arbitrary<Step[]> =>
  fc
    .tuple(fc.array(episodes, { maxLength: MOST_EPISODES, size: 'max' }), operation)
    .map(([all, last]) => [...all.flat(), last]);

/** For a design with a known error, which moving operands would show again under other names. */
export const steadySequence = sequenceOf(episode);
const sequence = sequenceOf(weighted([5, episode], [1, restless]));

/** fast-check arbitraries for what a client may do to an LCD_CTRL. */
export const arbitraries = {
  /** Any XCOL, mostly on the screen and often at a boundary. So are `row` and `colour`. */
  column,
  row,
  colour,
  /** NUM_PIX from 1 up: mostly a few pixels, and now and then up to 131,071. */
  count,
  /** Any of `pulse`, `late`, `brief` and `busy`. */
  handshake,
  cursor,
  draw,
  /** A cursor or a draw that runs to its DONE. */
  operation,
  /** Operations, waits, resets in any cycle, requests at the wrong time, and operands that move. */
  sequence,
} as const;

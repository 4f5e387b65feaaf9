import { SCREEN_HEIGHT, SCREEN_WIDTH } from '../../run/index.js';
import { PORTS, type Step } from '../../script/index.js';
import { TOP_COUNT } from './boundaries.js';
import { CURSOR, DRAW } from './directed.js';
import { wait } from './stimulus.js';

const COLUMNS = PORTS.XCOL.most + 1;
export const ALL_POSITIONS = COLUMNS * (PORTS.YROW.most + 1);
export const ALL_COLOURS = PORTS.RGB.most + 1;

/** One long case with no reset in it, which can be made in any size. */
export interface Endurance {
  readonly size: number;
  /** The size of a first try, which shows what the design makes each unit cost. */
  readonly pilot: number;
  /** Other cases get this far, so a size up to it is not worth running. */
  readonly least?: number;
  /** The part of the budget that it may spend. */
  readonly share: number;
  readonly steps: (size: number, seed: number) => Step[];
}

export const ENDURANCE = {
  positions: { size: ALL_POSITIONS, pilot: 64, share: 0.39, steps: everyValue },
  operations: { size: 150_000, pilot: 128, share: 0.39, steps: soak },
  pixels: { size: 2 ** 22 + 8, pilot: 1024, least: TOP_COUNT, share: 0.14, steps: longDraws },
  idleCycles: { size: 2 ** 24 + 8, pilot: 16_384, share: 0.08, steps: longIdle },
} as const satisfies Record<string, Endurance>;

/** An odd stride visits every value once, and spreads a sweep that is cut short over all of them. */
function everyValue(positions: number, seed: number): Step[] {
  const steps: Step[] = [];
  for (let at = 0; at < positions; at++) {
    const place = Math.imul(at + seed, 81_007) & (ALL_POSITIONS - 1);
    const colour = Math.imul(at + seed, 40_503) & (ALL_COLOURS - 1);
    steps.push(
      { kind: 'cursor', x: place % COLUMNS, y: Math.floor(place / COLUMNS) },
      { kind: 'draw', colour, count: at < ALL_COLOURS ? 2 : 1 },
    );
  }
  return steps;
}

function soak(operations: number, seed: number): Step[] {
  // fast-check would take longer to make these than the engine takes to run them.
  let state = seed | 0;
  const below = (limit: number): number => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
  const oneIn = (times: number): boolean => below(times) === 0;
  const steps: Step[] = [];
  for (let done = 0; done < operations; done++) {
    const [pulse, busy] = [oneIn(3), oneIn(8)];
    if (oneIn(2)) {
      const [x, y] = [below(SCREEN_WIDTH), below(SCREEN_HEIGHT)];
      steps.push({ kind: 'cursor', x, y, pulse, busy, both: oneIn(8) });
    } else {
      const count = 1 + below(oneIn(64) ? 300 : 6);
      steps.push({ kind: 'draw', colour: below(ALL_COLOURS), count, pulse, busy });
    }
    if (oneIn(6)) steps.push(wait(1 + below(oneIn(16) ? 100 : 4)));
  }
  return steps;
}

function longDraws(pixels: number): Step[] {
  const draws = Array.from({ length: Math.ceil(pixels / TOP_COUNT) }, (_, at) => ({
    ...DRAW,
    count: Math.min(TOP_COUNT, pixels - at * TOP_COUNT),
  }));
  return [...draws, CURSOR, DRAW];
}

function longIdle(cycles: number): Step[] {
  return [CURSOR, DRAW, wait(cycles), DRAW, CURSOR];
}

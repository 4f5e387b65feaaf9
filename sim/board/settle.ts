import type { Picture } from '../picture.js';
import type { Board } from './board.js';

const MS = 1e9;
/** How long nothing must happen before the screen counts as settled. */
export const WAITS_PS = {
  /** Longer than any frame, and than a debouncer after a key's release. */
  quiet: 100 * MS,
  /** At the start, while the panel is on but nothing is drawn. */
  blank: 300 * MS,
  /** At the start, while the panel is not on. Datasheet waits add up to about 250 ms. */
  asleep: 1000 * MS,
  /** A screen that goes on changing is left after this long. */
  limit: 1000 * MS,
};
const STEP_PS = 5 * MS;
/** While the bus is busy, a picture is still only once a whole frame has gone by: 13 words a pixel. */
const FRAME_WORDS = 1_000_000;

export interface Settling {
  /** Nothing has been done yet, so the design may be in its power-up waits. */
  readonly isStart?: boolean;
  readonly limitPs?: number;
  /** In place of the usual wait for a first pixel. */
  readonly blankPs?: number;
  readonly onStep?: () => void;
}

/** Runs until neither the picture nor the serial output changes. False if the limit came first. */
export function settle(
  board: Board,
  { isStart, limitPs, blankPs, onStep }: Settling = {},
): boolean {
  const { panel, receiver } = board.peripherals;
  const patience = board.plan.machine.patience ?? 1;
  const limit = limitPs ?? WAITS_PS.limit * patience;
  let picture = board.screen();
  let { words } = panel;
  let edges = receiver.changes;
  let stage = stageOf(board, isStart);
  const startPs = board.timePs;
  let [stagePs, changedPs, wordPs, wordsAtChange] = [startPs, startPs, startPs, words];

  for (;;) {
    board.advance(board.cyclesIn(STEP_PS * patience));
    onStep?.();
    const now = board.timePs;
    const before = picture;
    if (panel.words !== words) {
      [picture, words, wordPs] = [board.screen(), panel.words, now];
      // Waits before the first pixel do not use up the time that a moving picture is given.
      const next = stageOf(board, isStart);
      if (ORDER.indexOf(next) > ORDER.indexOf(stage)) [stage, stagePs] = [next, now];
    }
    if (!isSame(before, picture) || (receiver.changes !== edges && stage === 'quiet')) {
      [changedPs, wordsAtChange] = [now, words];
    }
    edges = receiver.changes;
    const wait = ((stage === 'blank' ? blankPs : undefined) ?? WAITS_PS[stage]) * patience;
    const isStill = now - changedPs >= wait;
    if (isStill && (now - wordPs >= wait || words - wordsAtChange >= FRAME_WORDS)) return true;
    if (now - stagePs >= (stage === 'quiet' ? limit : 2 * WAITS_PS.asleep * patience))
      return isStill;
  }
}

const ORDER = ['asleep', 'blank', 'quiet'] as const;

function stageOf({ peripherals }: Board, isStart = false): (typeof ORDER)[number] {
  if (!isStart) return 'quiet';
  const { awake, displayOn, hasPixels } = peripherals.panel.progress;
  if (!awake || !displayOn) return 'asleep';
  return hasPixels ? 'quiet' : 'blank';
}

function isSame({ rgba }: Picture, other: Picture): boolean {
  if (rgba === other.rgba) return true;
  const [one, two] = [new Int32Array(rgba.buffer), new Int32Array(other.rgba.buffer)];
  return one.every((pixel, at) => pixel === two[at]);
}

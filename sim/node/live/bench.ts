import { Board, type BoardPlan } from '../../board/index.js';
import { InputError } from '../../input-error.js';
import type { Picture } from '../../picture.js';
import { Hands } from './hands.js';

/** A design that has sent no word in this long may be held by a reset that was guessed wrongly. */
const SILENCE_PS = 1e12;

/** A board that is switched on, with the hands that work it. */
export class Bench {
  readonly board: Board;
  readonly hands: Hands;
  private readonly wordsAtStart: number;
  private picture: { readonly screen: Picture; readonly stamp: string } | undefined;

  /** `switches` are by name, and those that this design lacks are passed over. */
  constructor(plan: BoardPlan, switches: ReadonlyMap<string, number>) {
    this.board = new Board(plan);
    this.hands = new Hands(this.board);
    for (const [name, value] of switches) {
      try {
        this.board.set(name, value);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    // A design may read its switches only while it is in reset.
    if (switches.size > 0) this.board.reset();
    this.wordsAtStart = this.board.peripherals.panel.words;
  }

  /** The plan with its guessed resets the other way up, once the design has proved silent. */
  get otherGuess(): BoardPlan | undefined {
    const { plan, peripherals, timePs } = this.board;
    const isSilent =
      peripherals.panel.words === this.wordsAtStart &&
      timePs >= SILENCE_PS * (plan.machine.patience ?? 1);
    if (!isSilent || !plan.resets.some(({ evidence }) => evidence === 'guess')) return undefined;
    const resets = plan.resets.map((one) =>
      one.evidence === 'guess' ? { ...one, active: one.active ? (0 as const) : (1 as const) } : one,
    );
    return { ...plan, resets };
  }

  /** Returns the time that it did run: a whole number of cycles. */
  advance(timePs: number): number {
    const cycles = this.board.cyclesIn(timePs);
    this.hands.work();
    this.board.advance(cycles);
    return cycles * this.board.plan.periodPs;
  }

  /** The same object while the bus is still. */
  screen(): Picture {
    const { panel, control } = this.board.peripherals;
    const stamp = `${panel.words} ${control}`;
    if (this.picture?.stamp !== stamp) this.picture = { screen: this.board.screen(), stamp };
    return this.picture.screen;
  }
}

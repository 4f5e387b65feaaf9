import { formatTime, parseTime } from '../../waves/time.js';
import type { Finding } from '../findings.js';
import { InputError } from '../input-error.js';
import type { Picture } from '../picture.js';
import { checkAction, describeAction, pass, perform, type Action } from './actions.js';
import { Board } from './board.js';
import type { BoardPlan } from './plan.js';
import { opposite } from './resets.js';
import { settle, WAITS_PS } from './settle.js';
import { summarise, type BoardSummary, type Stage } from './summary.js';

export interface BoardProgress {
  readonly doing: string;
  /** Of that one thing, or of the time that it is allowed. */
  readonly share: number;
  readonly timePs: number;
}

export interface PlayOptions {
  /** Done in order, each when the screen has settled. With none, and nothing drawn, each key is tried. */
  readonly actions?: readonly Action[];
  /** A time such as `200ms`, to run for after the last action, or in all if there is none. */
  readonly for?: string;
  readonly onProgress?: (progress: BoardProgress) => void;
}

const LONGEST_PS = 3600e12;

/** A board that has been through its actions, and can be given more. */
export class BoardRun {
  board: Board;
  /** One for each of the summary's stages. */
  readonly screens: Picture[] = [];
  private readonly stages: Stage[] = [];
  private readonly notes: string[] = [];
  private readonly forPs: number | undefined;

  /** @internal */
  constructor(
    plan: BoardPlan,
    private readonly options: PlayOptions = {},
  ) {
    const { actions = [] } = options;
    this.forPs = readDuration(options.for);
    for (const action of actions) checkAction(plan.wiring, action);
    this.board = new Board(plan);
    try {
      this.play(actions);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get summary(): BoardSummary {
    return summarise(this.board, this.stages, this.notes);
  }

  get ok(): boolean {
    return this.board.ok;
  }

  get findings(): readonly Finding[] {
    return this.board.findings;
  }

  screen(): Picture {
    return this.board.screen();
  }

  /** The RGB565 value at a place on the screen, or undefined if nothing was drawn there. */
  pixel(x: number, y: number): number | undefined {
    return this.board.pixel(x, y);
  }

  /** These three do one more action, and wait for the screen to settle. */
  press(key: string): this {
    return this.act({ press: key });
  }

  switch(name: string, to: number): this {
    return this.act({ switch: name, to });
  }

  send(data: string | Uint8Array): this {
    return this.act({ send: data });
  }

  close(): void {
    this.board.close();
  }

  toJSON(): BoardSummary {
    return this.summary;
  }

  private get isDrawn(): boolean {
    return this.board.peripherals.panel.progress.hasPixels;
  }

  private play(actions: readonly Action[]): void {
    const { forPs } = this;
    if (forPs !== undefined && actions.length === 0) {
      this.wait('After reset', forPs - this.board.timePs);
      return;
    }
    this.start();
    actions.forEach((action, at) =>
      this.act(action, at === actions.length - 1 ? forPs : undefined),
    );
    if (actions.length === 0 && !this.isDrawn) this.tryKeys();
    if (forPs !== undefined || this.isDrawn || !this.board.peripherals.panel.progress.hasWoken)
      return;
    // Before a blank screen is held against a design, it is given the time that a slow one needs.
    const settled = this.settle('Waiting for a pixel', true, WAITS_PS.asleep);
    if (this.board.peripherals.panel.progress.hasPixels)
      this.record('After a longer wait', settled);
  }

  /** A guessed reset may be the wrong way up. Then the bus falls silent once it is let go. */
  private start(): void {
    const boot = (doing: string): { settled: boolean; isAlive: boolean } => {
      const { panel } = this.board.peripherals;
      const before = panel.words;
      return { settled: this.settle(doing, true), isAlive: panel.words > before };
    };
    const first = this.board;
    const { plan } = first;
    let outcome = boot('Starting');
    if (!outcome.isAlive && plan.resets.some(({ evidence }) => evidence === 'guess')) {
      const resets = plan.resets.map((one) =>
        one.evidence === 'guess' ? { ...one, active: opposite(one.active) } : one,
      );
      this.board = new Board({ ...plan, resets });
      const other = boot('Starting with the reset the other way up');
      (other.isAlive ? first : this.board).close();
      if (other.isAlive) outcome = other;
      else this.board = first;
    }
    this.record('After reset', outcome.settled);
  }

  private tryKeys(): void {
    const { wiring, resets, machine } = this.board.plan;
    const keys = wiring.keys
      .filter(({ bit }) => machine.reads?.(bit) !== false && !resets.some((one) => one.bit === bit))
      .map(({ name }) => name);
    for (const key of keys) this.press(key);
    const tried =
      keys.length > 0
        ? `, so each key that the design reads was pressed in turn: ${keys.join(', ')}. Choose with --press`
        : '';
    const serial = wiring.serialIn
      ? ` It has a serial input, ${wiring.serialIn.name}: try --send TEXT.`
      : '';
    if (tried || serial) this.notes.push(`Nothing was drawn after reset${tried}.${serial}`);
  }

  private act(action: Action, forPs?: number): this {
    const doing = describeAction(action);
    perform(this.board, action, (share) => this.tell(doing, share));
    if (forPs === undefined) this.record(doing, this.settle(doing));
    else this.wait(doing, forPs);
    return this;
  }

  private wait(doing: string, timePs: number): void {
    pass(this.board, this.board.cyclesIn(timePs), (share) => this.tell(doing, share));
    this.record(doing);
  }

  private settle(doing: string, isStart = false, blankPs?: number): boolean {
    const { board, forPs } = this;
    const limitPs = forPs && Math.max(forPs, 2 * WAITS_PS.quiet);
    const startPs = board.timePs;
    const onStep = (): void =>
      this.tell(doing, (board.timePs - startPs) / (limitPs ?? WAITS_PS.limit));
    return settle(board, { isStart, limitPs, blankPs, onStep });
  }

  private record(title: string, settled?: boolean): void {
    const { board } = this;
    const { timePs } = board;
    this.stages.push({ title, timePs, settled, leds: board.leds(), digits: board.digits() });
    this.screens.push(board.screen());
    if (settled !== false) return;
    this.notes.push(
      `${title}: the design was still drawing or sending at ${formatTime(timePs)}, the time limit. Choose another with --for.`,
    );
  }

  private tell(doing: string, share: number): void {
    this.options.onProgress?.({ doing, share, timePs: this.board.timePs });
  }
}

export function readDuration(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const timePs = parseTime(text) ?? 0;
  if (timePs > 0 && timePs <= LONGEST_PS) return timePs;
  throw new InputError(
    `--for is "${text}". Give a time with its unit, such as 200ms or 2s, of up to 3600s.`,
  );
}

import type { Findings } from '../findings.js';
import { withCommas } from '../../waves/wording.js';
import { plural } from '../format.js';
import type { DrawStep, Step } from '../script/index.js';

export const SCREEN_WIDTH = 240;
export const SCREEN_HEIGHT = 320;
/** What the specified design draws for NUM_PIX = 0, since its counter wraps. */
export const PIXELS_FOR_ZERO = 2 ** 17;

/** Warns of requests that a correct LCD_CTRL carries out, with a result that few would expect. */
export class Traps {
  private x = 0;
  private y = 0;
  /** False after steps that may have left the cursor half set. */
  private cursorKnown = true;
  private drawn = false;

  constructor(
    private readonly findings: Findings,
    private readonly nowPs: () => number,
  ) {}

  /** Call before the step is performed. */
  inspect(step: Step): void {
    if (step.kind === 'cursor') {
      this.x = step.x;
      this.y = step.y;
      this.cursorKnown = step.resetAt === undefined;
      this.drawn = false;
      if (step.x >= SCREEN_WIDTH || step.y >= SCREEN_HEIGHT) this.warnOffScreen();
    } else if (step.kind === 'draw') {
      this.inspectDraw(step);
      this.drawn = step.resetAt === undefined;
    } else if (step.kind === 'drive') {
      this.cursorKnown = false;
    }
  }

  private inspectDraw({ count }: DrawStep): void {
    const { x, y } = this;
    if (count === 0) {
      this.warnZeroCount();
    } else if (this.cursorKnown && x < SCREEN_WIDTH && y < SCREEN_HEIGHT) {
      if (x > 0 && count > SCREEN_WIDTH - x) this.warnRowWrap(count);
      if (count > (SCREEN_WIDTH - x) * (SCREEN_HEIGHT - y)) this.warnScreenWrap(count);
    }
    if (this.cursorKnown && this.drawn) this.warnOverdraw();
  }

  private warnOffScreen(): void {
    this.warn('trap/off-screen', this.x >= SCREEN_WIDTH ? 'XCOL' : 'YROW', () => {
      return `got the cursor at ${this.cursor()}, expected at most (239, 319). It fits the ports, but the panel will refuse the next draw.`;
    });
  }

  private warnZeroCount(): void {
    this.warn('trap/zero-count', 'NUM_PIX', () => {
      return `got NUM_PIX = 0, expected 1 or more. The specified design's counter wraps, and it draws ${withCommas(PIXELS_FOR_ZERO)} pixels. Leave the draw out.`;
    });
  }

  private warnRowWrap(count: number): void {
    this.warn('trap/row-wrap', 'NUM_PIX', () => {
      return `got ${plural(count, 'pixel')} from ${this.cursor()}, expected at most the ${SCREEN_WIDTH - this.x} left in the row. The rest go on at column ${this.x} of the next row, not at column 0. Set the cursor for each row.`;
    });
  }

  private warnScreenWrap(count: number): void {
    this.warn('trap/screen-wrap', 'NUM_PIX', () => {
      const room = (SCREEN_WIDTH - this.x) * (SCREEN_HEIGHT - this.y);
      return `got ${plural(count, 'pixel')} from ${this.cursor()}, expected at most the ${withCommas(room)} left down to row 319. The rest start again at the cursor. Draw fewer.`;
    });
  }

  private warnOverdraw(): void {
    this.warn('trap/overdraw', 'OP_DRAWCOLOUR', () => {
      return `got a second draw with no cursor between, expected a cursor first. Command 2C rewinds to ${this.cursor()}, so this draw overwrites the last. Set the cursor again.`;
    });
  }

  private cursor(): string {
    return `(${this.x}, ${this.y})`;
  }

  private warn(rule: string, signal: string, text: () => string): void {
    this.findings.report(rule, 'warning', this.nowPs(), () => ({ text: text(), signal }));
  }
}

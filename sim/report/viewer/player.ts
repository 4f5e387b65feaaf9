import type { Cursor } from './cursor.js';
import { byId, setText } from './dom.js';

const STEP_MS = 350;
const FRAME_MS = 50;
const WHOLE_MS = 10_000;

/** Moves the cursor by itself, until the end or until it is stopped. */
export class Player {
  private timer: number | undefined;
  private readonly pace = byId('pace', HTMLSelectElement);

  constructor(private readonly cursor: Cursor) {}

  toggle(): void {
    if (this.timer !== undefined) {
      this.stop();
      return;
    }
    const { session, timePs } = this.cursor;
    if (timePs === session.snap(session.endPs)) this.cursor.goTo(session.startPs);
    setText('play', 'Pause');
    this.schedule();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    setText('play', 'Play');
  }

  private schedule(): void {
    const since = performance.now();
    this.timer = setTimeout(
      () => (this.advance(performance.now() - since) ? this.schedule() : this.stop()),
      this.pace.value === 'all' ? FRAME_MS : STEP_MS,
    );
  }

  private advance(elapsedMs: number): boolean {
    const { cursor } = this;
    const { session, timePs } = cursor;
    const pace = this.pace.value;
    if (pace === 'tick' || pace === 'word' || pace === 'operation') return cursor.step(pace, 1);
    const target = timePs + ((session.endPs - session.startPs) * elapsedMs) / WHOLE_MS;
    if (session.snap(target) <= timePs) return cursor.step('tick', 1);
    cursor.goTo(target);
    return true;
  }
}

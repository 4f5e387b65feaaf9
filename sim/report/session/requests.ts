import type { LogLane } from './data.js';
import type { RowReader } from '../../run/index.js';
import type { OperationStart, Watch } from './player.js';

export type Phase = 'idle' | 'busy' | 'done';

/** Finds the operations in LCD_CTRL's recorded ports, where no script says what they were. */
export class Requests {
  private readonly channels: Readonly<Record<string, number | undefined>>;
  private latest: OperationStart | undefined;
  private reset: number | undefined;

  constructor(
    lanes: readonly LogLane[],
    public phase: Phase,
    private readonly periodPs: number = 0,
    private readonly onOperation: Watch['onOperation'],
  ) {
    this.channels = Object.fromEntries(lanes.map(({ name, channel }) => [name, channel]));
  }

  take({ timePs, values }: RowReader): void {
    const port = (name: string, absent = 0): number => values[this.channels[name] ?? -1] ?? absent;
    const isDone = port('DONE_CURSOR') === 1 || port('DONE_COLOUR') === 1;
    // Whatever its polarity, a reset that changes leaves no operation under way.
    const wasReset = (this.reset ?? port('RESET_L')) !== port('RESET_L');
    this.reset = port('RESET_L');
    if (this.phase === 'busy' && isDone) this.phase = 'done';
    else if (wasReset || (this.phase === 'done' && !isDone)) this.phase = 'idle';

    let isCursor = this.latest?.step?.kind === 'cursor';
    const asks = (port('OP_SETCURSOR') | port('OP_DRAWCOLOUR')) & port('LCD_Init_Done', 1);
    if (this.phase === 'idle' && asks) {
      this.phase = 'busy';
      isCursor = port('OP_SETCURSOR') === 1;
      this.latest = { timePs };
      this.onOperation?.(this.latest);
    }
    // The operands that count are those of cycle 1.
    if (!this.latest || timePs > this.latest.timePs + 1.5 * this.periodPs) return;
    this.latest.step = isCursor
      ? { kind: 'cursor', x: port('XCOL'), y: port('YROW') }
      : { kind: 'draw', colour: port('RGB'), count: port('NUM_PIX') };
  }
}

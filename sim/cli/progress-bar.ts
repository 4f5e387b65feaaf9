const QUIET_MS = 300;
const REDRAW_MS = 100;
const CELLS = 24;

export interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/** One line that redraws itself. It shows only in a terminal, and only once the wait is felt. */
export class ProgressBar {
  private nextDrawMs: number;
  private drawn = false;

  constructor(
    private readonly terminal: Terminal = process.stderr,
    private readonly nowMs: () => number = Date.now,
  ) {
    this.nextDrawMs = nowMs() + QUIET_MS;
  }

  update(fraction: number, label: string): void {
    if (!this.terminal.isTTY || this.nowMs() < this.nextDrawMs) return;
    this.nextDrawMs = this.nowMs() + REDRAW_MS;
    const share = Math.min(Math.max(fraction, 0), 1);
    const bar = '█'.repeat(Math.round(share * CELLS)).padEnd(CELLS, '░');
    const line = `${bar} ${String(Math.floor(share * 100)).padStart(3)}%  ${label}`;
    this.terminal.write(`\r${line.slice(0, (this.terminal.columns || 80) - 1)}\u001b[K`);
    this.drawn = true;
  }

  clear(): void {
    if (this.drawn) this.terminal.write('\r\u001b[K');
    this.drawn = false;
  }
}

/** The panel lags by at most one log of the engine, and no step takes less than a row of it. */
const KEPT = 4096;

/** Which script line each of the latest steps came from, by the cycle in which it began. */
export class LineTable {
  private readonly cycles = new Float64Array(KEPT);
  private readonly lines = new Int32Array(KEPT);
  private newest = 0;

  /** A line of 0 is none. */
  begin(cycle: number, line: number): void {
    if (line === this.lines[this.newest]) return;
    // A step that took no time cannot be the cause of anything later.
    if (cycle !== this.cycles[this.newest]) this.newest = (this.newest + 1) & (KEPT - 1);
    this.cycles[this.newest] = cycle;
    this.lines[this.newest] = line;
  }

  lineAt(cycle: number): number | undefined {
    for (let back = 0; back < KEPT && cycle >= 0; back++) {
      const at = (this.newest - back) & (KEPT - 1);
      if ((this.cycles[at] ?? 0) <= cycle) return this.lines[at] || undefined;
    }
    return undefined;
  }
}

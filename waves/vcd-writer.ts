import { formatLevel, isBits } from './levels.js';
import type { Level, SignalInfo, TraceClock, TraceSink } from './trace.js';
import { vcdCode, vcdHeader, vcdToken } from './vcd-header.js';
import { WaveError } from './wave-error.js';

export interface VcdOptions {
  /** A clock whose edges the writer adds itself. */
  readonly clock?: TraceClock;
  /** The name of the outermost scope; `top` by default. */
  readonly scope?: string;
}

interface Variable extends SignalInfo {
  readonly code: string;
  isText: boolean;
  level: Level;
  written?: Level;
}

const CHUNK_LENGTH = 1 << 15;
const CLOCK_CODE = '!';

/** Streams a value change dump. It begins at the first change, and its memory stays flat. */
export class VcdWriter implements TraceSink {
  private readonly variables: readonly Variable[];
  /** Changes wait here until time moves on, since the last one at a time wins. */
  private readonly pending = new Set<Variable>();
  private nowPs: number | undefined;
  private stampedPs: number | undefined;
  /** The clock's next edge: 2n rises into cycle n, 2n + 1 falls in it. */
  private edge = 0;
  private chunk = '';

  constructor(
    signals: readonly SignalInfo[],
    private readonly write: (chunk: string) => void,
    private readonly options: VcdOptions = {},
  ) {
    this.variables = signals.map((signal, index) => ({
      ...signal,
      code: vcdCode(index),
      isText: signal.labels !== undefined,
      level: 'x'.repeat(signal.width),
    }));
  }

  change(timePs: number, signal: number, level: Level): void {
    const variable = this.variables[signal];
    if (!variable) throw new WaveError(`The dump has no signal number ${signal}.`);
    if (this.nowPs !== undefined && timePs !== this.nowPs) {
      if (timePs < this.nowPs) throw new WaveError(`${variable.name} changes out of time order.`);
      this.settle(this.nowPs, timePs);
    }
    this.nowPs = timePs;
    variable.level = level;
    this.pending.add(variable);
  }

  finish(endPs: number): void {
    const nowPs = this.nowPs ?? Math.min(endPs, this.options.clock?.originPs ?? 0);
    this.settle(nowPs, endPs);
    if (endPs > nowPs) this.emit(endPs, '');
    if (this.chunk) this.write(this.chunk);
    this.chunk = '';
  }

  /** Writes the changes at `nowPs`, then the clock's edges before `nextPs`. */
  private settle(nowPs: number, nextPs: number): void {
    if (this.stampedPs === undefined) this.begin(nowPs);
    for (const variable of this.pending) {
      if (variable.level !== variable.written) this.emit(nowPs, takeValue(variable));
    }
    this.pending.clear();
    const { clock } = this.options;
    for (; clock && edgeTime(clock, this.edge) < nextPs; this.edge++) {
      this.emit(edgeTime(clock, this.edge), clockValue(this.edge));
    }
  }

  private begin(startPs: number): void {
    const { clock, scope = 'top' } = this.options;
    for (const variable of this.variables) {
      variable.isText ||=
        typeof variable.level === 'string' && !isBits(variable.level, variable.width);
    }
    const clocks = clock ? [{ name: clock.name, width: 1, code: CLOCK_CODE, isText: false }] : [];
    this.chunk = vcdHeader(scope, [...clocks, ...this.variables]);
    let values = this.variables.map(takeValue).join('');
    if (clock) {
      this.edge = 2 * Math.floor((startPs - clock.originPs) / clock.periodPs);
      while (edgeTime(clock, this.edge) <= startPs) this.edge++;
      values = clockValue(this.edge - 1) + values;
    }
    this.emit(startPs, `$dumpvars\n${values}$end\n`);
  }

  private emit(timePs: number, lines: string): void {
    this.chunk += timePs === this.stampedPs ? lines : `#${timePs}\n${lines}`;
    this.stampedPs = timePs;
    if (this.chunk.length < CHUNK_LENGTH) return;
    this.write(this.chunk);
    this.chunk = '';
  }
}

function edgeTime({ originPs, periodPs }: TraceClock, edge: number): number {
  return Math.floor(originPs + (edge * periodPs) / 2);
}

function clockValue(edge: number): string {
  return `${edge % 2 === 0 ? 1 : 0}${CLOCK_CODE}\n`;
}

/** The line for a variable's level, which from then on counts as written. */
function takeValue(variable: Variable): string {
  const { level, width, code } = variable;
  variable.written = level;
  if (variable.isText) return `s${vcdToken(formatLevel(variable, level))} ${code}\n`;
  const bits = typeof level === 'number' ? level.toString(2) : isBits(level, width) ? level : 'x';
  return width === 1 ? `${bits}${code}\n` : `b${bits} ${code}\n`;
}

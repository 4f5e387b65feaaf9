import { isImported, ownSignals } from '../../rtl/analysis/source-lines.js';
import type { Diagram } from '../../waves/diagram.js';
import type { Trace } from '../../waves/trace.js';
import { VcdWriter } from '../../waves/vcd-writer.js';
import type { Ili9341, TimingResult } from '../chips/index.js';
import { describeSignal, signalNamed } from '../engine/index.js';
import type { Finding } from '../findings.js';
import type { Picture } from '../picture.js';
import { isHdl } from './design.js';
import type { PortLog } from './log/port-log.js';
import { clockOf, record, replay } from './replay.js';
import { drawRun, type RunDiagramOptions } from './run-diagram.js';
import type { Scenario } from './scenario.js';
import type { FastestClock } from './timing-summary.js';

/** What `lcdsim run --json` prints. */
export interface RunSummary {
  /** No finding is an error. */
  readonly ok: boolean;
  readonly findings: readonly Finding[];
  /** From cycle 0 to the end of the last step, its DONE included. */
  readonly cycles: number;
  readonly timePs: number;
  readonly periodPs: number;
  readonly operations: { readonly cursor: number; readonly draw: number };
  /** The words that the panel took, not counting LT24Setup's. */
  readonly words: number;
  /** False if the design hung, so that the rest of the script was not run. */
  readonly completed: boolean;
  readonly timing: readonly TimingResult[];
  readonly fastestClock: FastestClock;
}

export interface TraceOptions {
  /** By name or path. All of the design's by default. */
  readonly signals?: readonly string[];
  readonly fromCycle?: number;
  /** The first cycle that is left out. */
  readonly toCycle?: number;
}

/** A finished simulation. It keeps no trace: whatever is asked for is simulated again. */
export class Run {
  /** @internal */
  constructor(
    readonly summary: RunSummary,
    /** @internal */
    readonly scenario: Scenario,
    private readonly panel: Ili9341,
    /** @internal Kept when an HDL design runs a script. */
    readonly portLog?: PortLog,
  ) {}

  get ok(): boolean {
    return this.summary.ok;
  }

  get findings(): readonly Finding[] {
    return this.summary.findings;
  }

  get cycles(): number {
    return this.summary.cycles;
  }

  screen(): Picture {
    return this.panel.screen();
  }

  /** The RGB565 value at a place on the screen, or undefined if nothing was drawn there. */
  pixel(x: number, y: number): number | undefined {
    return this.panel.pixel565(x, y);
  }

  trace({ signals, fromCycle = 0, toCycle = this.cycles + 1 }: TraceOptions = {}): Trace {
    const { design } = this.scenario;
    const chosen = signals?.map((name) => signalNamed(design, name)) ?? ownSignals(design);
    return record(this.scenario, chosen.map(describeSignal), { fromCycle, toCycle });
  }

  diagram(options: RunDiagramOptions = {}): Diagram {
    return drawRun(this.scenario, this.summary, options);
  }

  /** Streams every signal of the design as VCD. */
  writeVcd(write: (chunk: string) => void): void {
    const { scenario } = this;
    const { design } = scenario;
    const own = ownSignals(design);
    const signals = own.map(describeSignal);
    // HDL keeps its instances as scopes.
    const nested = own.map((signal) => ({
      ...describeSignal(signal),
      name: signal.path.join('.'),
    }));
    const writer = new VcdWriter(!isHdl(design) && isImported(design) ? nested : signals, write, {
      clock: clockOf(scenario),
      scope: design.name,
    });
    const end = replay(scenario, signals, writer, { fromCycle: 0, toCycle: Infinity });
    writer.finish(end * scenario.periodPs);
  }

  toJSON(): RunSummary {
    return this.summary;
  }
}

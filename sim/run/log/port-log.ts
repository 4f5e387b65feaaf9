import type { Level, SignalInfo, TraceSink } from '../../../waves/trace.js';
import { FIRST_CYCLE, type RigOptions } from '../rig.js';
import { Ili9341 } from '../../chips/index.js';
import { describeSignal } from '../../engine/index.js';
import { usualLanes } from '../../diagrams/index.js';
import type { HdlDesign } from '../design.js';
import type { Findings } from '../../findings.js';
import { CHANNEL, LevelLog } from './level-log.js';

/** Logs an HDL design's ports, and the panel's pins, as it runs: running it again is slow. */
export class PortLog implements TraceSink {
  readonly log = new LevelLog();
  readonly signals: readonly SignalInfo[];
  /** How many began while the log had room. */
  steps = 0;

  constructor(
    design: HdlDesign,
    private readonly periodPs: number,
  ) {
    this.signals = usualLanes(design.signals.map(describeSignal));
  }

  get probe(): RigOptions['probe'] {
    return { signals: this.signals, sink: this, fromCycle: FIRST_CYCLE };
  }

  /** A panel whose pins are logged, but for its set-up. */
  panel(findings: Findings): Ili9341 {
    return new LoggedPanel(findings, this.log, FIRST_CYCLE * this.periodPs);
  }

  beginStep(cycle: number): void {
    if (this.log.fullAtPs !== undefined) return;
    this.log.set(cycle * this.periodPs, CHANNEL.stepsBegun, ++this.steps);
  }

  change(timePs: number, signal: number, level: Level): void {
    const channel = CHANNEL.firstPort + signal;
    if (typeof level === 'number') this.log.set(timePs, channel, level);
    else this.log.set(timePs, channel, maskOf(level, '1'), maskOf(level, 'xz'), maskOf(level, 'z'));
  }
}

class LoggedPanel extends Ili9341 {
  constructor(
    findings: Findings,
    private readonly log: LevelLog,
    private readonly fromPs: number,
  ) {
    super(findings);
  }

  override drive(timePs: number, control: number, data: number): void {
    if (timePs >= this.fromPs) this.log.drive(timePs, control, data);
    super.drive(timePs, control, data);
  }
}

function maskOf(bits: string, wanted: string): number {
  return Array.from(bits).reduce((mask, bit) => (mask << 1) | Number(wanted.includes(bit)), 0);
}

import { computeAll } from '../../../rtl/analysis/compute.js';
import type { Module, Signal } from '../../../rtl/index.js';
import type { SignalInfo } from '../../../waves/trace.js';
import {
  Driver,
  FIRST_CYCLE,
  Harness,
  lanesOf,
  NetlistRig,
  type Rig,
  type RigState,
} from '../../run/index.js';
import { Ili9341, runLt24Setup } from '../../chips/index.js';
import { PATIENCE_CLOCKS } from '../../contract/index.js';
import { signalNamed } from '../../engine/index.js';
import type { Player, Segment, Watch } from './player.js';
import type { StepList } from './step-list.js';

/** A segment ends with the first step that takes it past this. Waits are cut into such pieces. */
const SEGMENT_CYCLES = 65_536;

/** Where the bench is between two steps. */
interface Place {
  readonly rig: RigState;
  readonly mayBeBusy: boolean;
  readonly step: number;
  /** The cycles of a wait or a drive that are already done. */
  readonly held: number;
}

/** Simulates a run again, with the engine, the driver and the panel that first did. */
export class NetlistPlayer implements Player {
  readonly chip = new Ili9341();
  readonly lanes: readonly SignalInfo[];
  readonly first: Segment;
  readonly hasOperations = true;
  /** The cycle after the last step, once that has been played. */
  stepsEnd: number | undefined;
  private readonly harness: Harness;
  private readonly shown: readonly Signal[];

  constructor(
    design: Module,
    private readonly steps: StepList,
    private readonly periodPs: number,
  ) {
    this.harness = Harness.of(design, { periodPs, patience: PATIENCE_CLOCKS });
    this.lanes = lanesOf(design);
    this.shown = this.lanes.map(({ name }) => signalNamed(design, name));
    runLt24Setup(this.chip, FIRST_CYCLE * periodPs);
    this.first = this.segmentAt(undefined);
  }

  strobeStart(endPs: number): number {
    return endPs - this.periodPs;
  }

  private segmentAt(place: Place | undefined): Segment {
    const startPs = (place?.rig.cycle ?? FIRST_CYCLE) * this.periodPs;
    const strobePs = this.strobeStart(startPs);
    return { startPs, strobePs, play: (watch) => this.play(place, watch) };
  }

  private play(from: Place | undefined, watch: Watch): Segment | undefined {
    const { chip: panel, periodPs } = this;
    const lastCycle = Math.floor(watch.untilPs / periodPs) + 1;
    const options = { periodPs, findings: panel.findings, panel, lastCycle };
    const rig = new NetlistRig(this.harness, options, from?.rig);
    const driver = new Driver(watch.onLevels ? this.sampled(rig, watch) : rig, from?.mayBeBusy);
    const end = rig.cycle + SEGMENT_CYCLES;
    if (!from) driver.powerUp();
    let { step: index, held } = from ?? { step: 0, held: 0 };
    for (let step; !rig.halted && (step = this.steps.get(index));) {
      if (rig.cycle >= end) {
        return this.segmentAt({ rig: rig.save(), mayBeBusy: driver.mayBeBusy, step: index, held });
      }
      if (held === 0) watch.onOperation?.({ timePs: rig.cycle * periodPs, step });
      if (step.kind === 'wait' || step.kind === 'drive') {
        const cycles = Math.min(step.cycles - held, SEGMENT_CYCLES);
        driver.perform({ ...step, cycles });
        held = held + cycles < step.cycles ? held + cycles : 0;
      } else {
        driver.perform(step);
      }
      if (held === 0) index++;
    }
    if (!rig.halted) {
      this.stepsEnd = rig.cycle;
      driver.finishPending();
      watch.onOperation?.({ timePs: rig.cycle * periodPs });
      driver.idleOut();
    }
    rig.flush();
    return undefined;
  }

  /** The same rig, which stops to show each cycle that the watch asks for. */
  private sampled(rig: NetlistRig, watch: Watch): Rig {
    const firstCycle = Math.floor((watch.levelsFromPs ?? -Infinity) / this.periodPs);
    const whole = rig.advance.bind(rig);
    rig.advance = (cycles): boolean => {
      for (const end = rig.cycle + cycles; rig.cycle < end;) {
        const isShown = rig.cycle >= firstCycle;
        if (isShown && !rig.halted) this.show(rig, watch);
        if (whole(isShown ? 1 : Math.min(end, firstCycle) - rig.cycle)) return true;
      }
      return false;
    };
    return rig;
  }

  private show({ ports, cycle }: Rig, { untilPs, onLevels }: Watch): void {
    if (cycle * this.periodPs > untilPs) return;
    const { harness } = this;
    const values = ports.slice();
    harness.program.settle(values);
    const read = (signal: Signal): number => harness.program.read(values, harness.ofDesign(signal));
    onLevels?.(cycle * this.periodPs, this.shown.map(read), (expr) => computeAll(expr, read));
  }
}

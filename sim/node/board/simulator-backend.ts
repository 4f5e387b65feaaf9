import { POWER_UP_CYCLES, TAP, tapsOf } from '../../board/index.js';
import type { Backend, Board, Level, PortBit, Project, Wiring } from '../../board/index.js';
import { IDLE, RS } from '../../chips/index.js';
import type { SimulatorFailure } from '../../cosim/index.js';
import { describeFailure } from './simulator-failure.js';
import { SimulatorRun } from './simulator-run.js';

const DATA_SHIFT = 5;
/** These may float between writes. The panel says so if it samples one that does. */
const MAY_FLOAT = RS | (0x3ffff << DATA_SHIFT);

/** Shows the board's panel what a project does under GHDL or Icarus, with its U, X and Z. */
export class SimulatorBackend extends SimulatorRun implements Backend {
  private readonly taps: readonly (PortBit | Level)[];
  /** A pin with no level keeps its last one, and at first rests high, as on the engine. */
  private word = 2 ** (TAP.serialOut + 1) - 1;
  private unknown = this.word;
  private neverKnown = this.word;
  private changedPs = 0;

  constructor(
    private readonly project: Project,
    wiring: Wiring,
    periodPs: number,
    private readonly peripherals: Board['peripherals'],
  ) {
    super(project, wiring, periodPs);
    this.taps = tapsOf(wiring);
  }

  read(output: PortBit): Level | undefined {
    const at = this.taps.indexOf(output);
    if (at < 0) return ([0, 1] as const).find((level) => this.sampled.get(output) === `${level}`);
    const open = this.neverKnown | (this.unknown & ~MAY_FLOAT);
    return (open >> at) & 1 ? undefined : (((this.word >> at) & 1) as Level);
  }

  protected change(timePs: number, levels: string): void {
    let [high, unknown] = [0, 0];
    for (let at = 0; at < levels.length; at++) {
      if (levels[at] === '1') high |= 1 << at;
      else if (levels[at] !== '0') unknown |= 1 << at;
    }
    const word = (this.word = high | (this.word & unknown));
    [this.unknown, this.changedPs] = [unknown, timePs];
    this.neverKnown &= unknown;
    // The tapped word has neither a level for undefined nor a time between cycles.
    const { panel } = this.peripherals;
    panel.setUndefined(unknown & IDLE, unknown >> DATA_SHIFT);
    const cycle = timePs / this.periodPs;
    if (cycle >= POWER_UP_CYCLES) panel.drive(timePs, word, word >> DATA_SHIFT);
    this.peripherals.taps(Int32Array.of(0, word), 0, 2, cycle);
  }

  protected answered(failure?: SimulatorFailure): void {
    const { findings } = this.peripherals;
    const timePs = Math.max(this.changedPs, this.cycle * this.periodPs);
    for (const said of this.simulator.takeAssertions()) {
      findings.report('hdl/assertion', 'warning', timePs, () => ({
        text: `an assertion of the design failed, at this time or close to it: ${said}`,
      }));
    }
    if (!failure) return;
    findings.report(`hdl/${failure.kind}`, 'error', timePs, () =>
      describeFailure(failure, this.project),
    );
  }
}

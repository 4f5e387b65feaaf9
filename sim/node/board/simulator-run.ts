import { tapsOf } from '../../board/index.js';
import type { Driven, Level, PortBit, Project, Wiring } from '../../board/index.js';
import {
  boardRequest,
  NO_HOOKUP,
  readBoardAnswer,
  SimulatorFailure,
  type Hookup,
} from '../../cosim/index.js';
import { compileProject, type CompiledProject } from '../simulators/compile-project.js';
import { SimulatorProcess } from '../simulators/simulator-process.js';
import { Workspace } from '../simulators/workspace.js';

/** So few that even a large design on a busy machine answers long before it counts as stuck. */
const REQUEST_CYCLES = 2048;

/** A project under GHDL or Icarus. After a failure, time passes and nothing changes. */
export abstract class SimulatorRun implements Driven {
  readonly compiled: CompiledProject;
  protected cycle = 0;
  protected readonly simulator: SimulatorProcess;
  /** The letter of each LED and segment. */
  protected readonly sampled = new Map<PortBit, string>();
  private readonly workspace = new Workspace();
  private readonly shown: readonly PortBit[];
  private readonly levels: Map<PortBit, Level>;
  private phase: 'compiled' | 'running' | 'failed' | 'closed' = 'compiled';

  constructor(
    project: Project,
    wiring: Wiring,
    protected readonly periodPs: number,
  ) {
    const { clock, inputs, leds, digits } = wiring;
    this.shown = [...leds.map(({ bit }) => bit), ...digits.flatMap(({ bits }) => bits)];
    this.levels = new Map(inputs.map((bit) => [bit, 0]));
    const watched = tapsOf(wiring);
    const hookup: Hookup = { periodPs, clock, inputs, watched, sampled: this.shown };
    try {
      this.compiled = compileProject(project, hookup, this.workspace);
    } catch (error) {
      this.workspace.remove();
      throw error;
    }
    this.simulator = new SimulatorProcess(this.workspace, this.compiled.command);
  }

  /** `levels` has a letter for each bit of the tapped word, from bit 0. */
  protected abstract change(timePs: number, levels: string): void;
  /** Follows each request, which began at `cycle`. */
  protected abstract answered(failure?: SimulatorFailure): void;

  set(input: PortBit, level: Level): void {
    if (this.levels.has(input)) this.levels.set(input, level);
  }

  run(cycles: number): void {
    if (this.phase === 'closed') throw new Error('the board has been closed');
    const end = this.cycle + cycles;
    while (this.cycle < end && this.phase !== 'failed') {
      const count = Math.min(end - this.cycle, REQUEST_CYCLES);
      this.request(count);
      this.cycle += count;
    }
    this.cycle = end;
  }

  close(): void {
    if (this.phase === 'closed') return;
    this.phase = 'closed';
    this.simulator.close();
    this.workspace.remove();
  }

  private request(cycles: number): void {
    try {
      if (this.phase === 'compiled') this.simulator.start();
      this.phase = 'running';
      this.take(this.simulator.ask(boardRequest(cycles, [...this.levels.values()])));
      this.answered();
    } catch (error) {
      if (!(error instanceof SimulatorFailure)) throw error;
      this.phase = 'failed';
      this.take(error.partial);
      this.answered(error);
    }
  }

  private take(answer: string): void {
    const { changes, sampled } = readBoardAnswer(answer, this.periodPs);
    for (const { timePs, levels } of changes) this.change(timePs, levels);
    if (sampled) this.shown.forEach((bit, at) => this.sampled.set(bit, sampled.charAt(at)));
  }
}

/** Asks the simulator for the widths that the declarations do not give in plain numbers. */
export function withPortWidths(project: Project): Project {
  if (project.ports.every(({ width }) => width !== undefined)) return project;
  const workspace = new Workspace();
  let simulator: SimulatorProcess | undefined;
  try {
    const { command, ports: names } = compileProject(project, NO_HOOKUP, workspace);
    simulator = new SimulatorProcess(workspace, command);
    simulator.start();
    const { widths } = simulator;
    const ports = project.ports.map((port) => {
      const at = names.findIndex((name) => name.toLowerCase() === port.name.toLowerCase());
      return { ...port, width: port.width ?? Math.max(1, widths[at] ?? 1) };
    });
    return { ...project, ports };
  } catch (error) {
    // It fails again when it is run, where that is a finding.
    if (error instanceof SimulatorFailure) return project;
    throw error;
  } finally {
    simulator?.close();
    workspace.remove();
  }
}

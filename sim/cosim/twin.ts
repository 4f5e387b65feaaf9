import { LCD_CTRL_PORTS } from '../../rtl/index.js';
import { formatLevel } from '../../waves/levels.js';
import { Program, signalNamed } from '../engine/index.js';
import type { Occurrence } from '../findings.js';
import { notesOn, type ImportedDesign } from '../run/index.js';
import type { Outputs } from './outputs.js';
import { REQUEST_PORTS } from './protocol.js';

/** Warnings that say why a simulator does not do what the hardware will. */
const CAUSES = ['hdl/sensitivity', 'hdl/outside-edge'];

/** Whether the source itself gives simulation and hardware a reason to part. */
export function mayDiffer({ source }: ImportedDesign): boolean {
  return source.hidesCode || source.warnings.some(({ rule }) => CAUSES.includes(rule));
}

export function explainDifference(netlist: ImportedDesign): string {
  const cause = notesOn(netlist).warnings.find(({ rule }) => CAUSES.includes(rule));
  if (cause) return `Simulation and hardware part at ${cause.message}`;
  const unknown = netlist.imported.unknownAtPowerUp.map(({ name }) => name);
  const powerUp =
    unknown.length > 0 ? ` a U read from ${unknown.join(', ')}, which nothing initialises,` : '';
  return `Look for${powerUp} a signal missing from a sensitivity list, a delay, or code that synthesis skips. If there is none, the fault is in lcdsim's import, which --engine simulator does without.`;
}

/** The imported netlist, run beside the simulator with the same inputs, to see that they agree. */
export class Twin {
  private readonly program: Program;
  private readonly values: Int32Array;
  private readonly inputs: readonly number[];
  private readonly outputs: readonly { name: string; width: number; slot: number }[];
  private hasParted = false;

  constructor(private readonly netlist: ImportedDesign) {
    this.program = Program.of(netlist);
    this.values = this.program.powerUp();
    const slotOf = (name: string): number => this.program.slot(signalNamed(netlist, name));
    this.inputs = REQUEST_PORTS.map(slotOf);
    this.outputs = Object.entries(LCD_CTRL_PORTS.outputs).map(([name, width]) => {
      return { name, width, slot: slotOf(name) };
    });
  }

  /**
   * Follows the simulator through cycles in which no port moves, and gives the first difference. An
   * undefined output is not compared: wherever it matters, the contract makes it an error.
   */
  follow(
    levels: Int32Array,
    simulated: Outputs,
    cycles: number,
    compares: boolean,
  ): (Occurrence & { after: number }) | undefined {
    const { program, values, outputs } = this;
    if (this.hasParted) return undefined;
    this.inputs.forEach((slot, at) => (values[slot] = levels[at] ?? 0));
    const seen = outputs.map(({ name }) => simulated.levelOf(name));
    const differs = ({ slot }: { slot: number }, at: number): boolean =>
      typeof seen[at] === 'number' && seen[at] !== values[slot];
    for (let after = 0; after < cycles; after++) {
      program.settle(values);
      const port = compares ? outputs.find(differs) : undefined;
      if (port) {
        this.hasParted = true;
        const [simulator, hardware] = [simulated.levelOf(port.name), values[port.slot] ?? 0];
        const text = `got ${port.name} = ${formatLevel(port, simulator)} in simulation, but ${formatLevel(port, hardware)} from what synthesis makes. ${explainDifference(this.netlist)}`;
        return { text, signal: port.name, after };
      }
      program.clock(values);
    }
    return undefined;
  }
}

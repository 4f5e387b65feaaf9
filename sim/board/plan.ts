import { busNamed } from '../chips/index.js';
import { periodOf, type Clock } from '../clock.js';
import { InputError } from '../input-error.js';
import type { Machine, MachineMaker } from './backend.js';
import { netlistMachine } from './netlist/machine.js';
import { usageOf } from './netlist/usage.js';
import type { Project } from './project.js';
import { findResets, type Reset } from './resets.js';
import { portsOf } from './wiring/ports.js';
import { Search } from './wiring/search.js';
import { findWiring, type Wiring } from './wiring/wiring.js';

export interface BoardOptions {
  /** Ports for the roles that are not recognised: `{ CLK: 'reloj' }`, or the text of `--map`. */
  readonly map?: string | Readonly<Record<string, string>>;
  /** The panel's, such as `spi4` or `8080-8`. By default the ports show it. */
  readonly bus?: string;
  /** The board's oscillator. 50 MHz by default. */
  readonly clock?: Clock;
  /** Of both serial lines. By default it is found by trial. */
  readonly baud?: number;
  /** Rules that are listed, but do not count. */
  readonly allow?: readonly string[];
}

/** All that is decided before a board is switched on. */
export interface BoardPlan {
  readonly project: Project;
  readonly options: BoardOptions;
  readonly wiring: Wiring;
  readonly machine: Machine;
  readonly resets: readonly Reset[];
  /** Of one simulated cycle. */
  readonly periodPs: number;
}

/** `otherwise` is asked for a machine when the engine cannot run the project, and is told why. */
export function planBoard(
  project: Project,
  options: BoardOptions = {},
  otherwise: (reason: Error) => MachineMaker = refuse,
): BoardPlan {
  const { netlist, cyclesPerClock } = project;
  const fallback = netlist instanceof Error ? otherwise(netlist) : undefined;
  const wiring = wiringOf(project, options);
  const periodPs = Math.floor(periodOf(options.clock) / cyclesPerClock);
  checkBaud(options.baud, periodPs);
  let machine: Machine;
  try {
    machine = (fallback ?? netlistMachine(project))(wiring, periodPs);
  } catch (error) {
    if (fallback || !(error instanceof Error) || error.name !== 'ImportError') throw error;
    machine = otherwise(error)(wiring, periodPs);
  }
  return { project, options, wiring, machine, resets: findResets(wiring, machine), periodPs };
}

function wiringOf(project: Project, { map, bus }: BoardOptions): Wiring {
  const given = bus === undefined ? undefined : busNamed(bus);
  const { netlist, top } = project;
  const usage = netlist instanceof Error ? undefined : usageOf(netlist);
  try {
    return findWiring(new Search(portsOf(project), map, usage), top.name, given);
  } catch (error) {
    if (!(netlist instanceof Error && error instanceof InputError)) throw error;
    // What stopped the import comes first: with it mended, the ports may well be found.
    const cause = netlist.message.trim().replace(/\.?$/, '.');
    throw new InputError(
      `${cause}\nUntil that is mended, ports are known only by name and pin: ${error.message}`,
      netlist.source,
    );
  }
}

function refuse(reason: Error & { source?: { file: string; line: number } }): never {
  throw new InputError(reason.message, reason.source);
}

function checkBaud(baud: number | undefined, periodPs: number): void {
  const most = Math.floor(1e12 / periodPs / 2);
  if (baud === undefined || (baud >= 50 && baud <= most)) return;
  throw new InputError(`A rate of ${baud} baud is out of range. Use 50 to ${most}.`);
}

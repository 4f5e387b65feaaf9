import { computeAll } from '../../rtl/analysis/compute.js';
import type { Module, Signal } from '../../rtl/index.js';
import { PathMap, Program, signalNamed } from '../engine/index.js';
import type { Findings } from '../findings.js';
import type { Check, MonitorOptions, Read } from './context.js';
import { buildMonitor, type Monitor } from './monitor.js';
import { OperandHistory } from './operand-history.js';
import { CONTRACT_RULES } from './rules.js';

/** What a cycle with an alarm means for whoever waits for the operation. */
export type Outcome = 'goes on' | 'finished' | 'abandoned' | 'hangs';

const monitors = new Map<string, Monitor>();

export function monitorFor(options: MonitorOptions): Monitor {
  const key = `${options.periodPs} ${options.patience}`;
  const monitor = monitors.get(key) ?? buildMonitor(options);
  monitors.set(key, monitor);
  return monitor;
}

/** A compiled circuit that is the monitor, or that has it as the instance `contract`. */
export class CompiledMonitor {
  readonly program: Program;
  /** Each check with the slot of its wire. */
  readonly checks: readonly { readonly check: Check; readonly slot: number }[];
  private readonly pathMaps = new Map<string, PathMap>();
  private readonly byPath: ReadonlyMap<string, Signal>;
  private readonly finished: number;

  constructor(
    readonly module: Module,
    monitor: Monitor,
  ) {
    this.program = Program.of(module);
    this.byPath = new Map(module.signals.map((signal) => [signal.path.join('.'), signal]));
    this.checks = monitor.checks.map((check) => ({ check, slot: this.slotOf(check.name) }));
    this.finished = this.slotOf('FINISHED');
  }

  ofMonitor(name: string): Signal {
    return this.inside('contract', name);
  }

  /** For runs that stop at the end of each operation, and trap each cycle with an alarm. */
  paths(watch: readonly Signal[]): PathMap {
    const key = watch.map(({ name }) => name).join();
    const [until, trap] = [this.ofMonitor('FINISHED'), this.ofMonitor('ALARM')];
    const paths = this.pathMaps.get(key) ?? new PathMap(this.program, { watch, until, trap });
    this.pathMaps.set(key, paths);
    return paths;
  }

  /** A memory of the operands in `values`, for `judge`. */
  historyOf(values: Int32Array): OperandHistory {
    const due = this.ofMonitor('DUE');
    const state = this.program.circuit.flipFlops.find(({ visible }) => visible === due)?.stored;
    return new OperandHistory(values, (port) => this.slotOf(port), this.program.slot(state ?? due));
  }

  isBusy(values: Int32Array): boolean {
    this.program.settle(values);
    return values[this.slotOf('PENDING')] === 1;
  }

  /** Reports each check that fires in settled `values`, a cycle that begins at `timePs`. */
  judge(
    values: Int32Array,
    findings: Findings,
    timePs: number,
    periodPs: number,
    history: OperandHistory,
  ): Outcome {
    const read: Read = (expr) => computeAll(expr, ({ name }) => values[this.slotOf(name)] ?? 0);
    let outcome: Outcome = values[this.finished] ? 'finished' : 'goes on';
    for (const { check, slot } of this.checks) {
      if (values[slot] === 0) continue;
      const { rule, explain, since, givesUp, provided } = check;
      if (provided) {
        const { field, least, most, answer } = provided;
        if (history.hasHeld(field, read(least), read(most)) !== answer) continue;
      }
      if (givesUp && outcome !== 'hangs') outcome = rule ? 'hangs' : 'abandoned';
      if (!rule) continue;
      findings.report(rule, CONTRACT_RULES[rule].severity, timePs, () => {
        const interval = since ? { sincePs: timePs - read(since) * periodPs } : {};
        return { text: explain(read), signal: check.port, ...interval };
      });
    }
    return outcome;
  }

  /** A connected port is the outer module's own signal, and has no instance in its path. */
  protected inside(instance: string, path: string): Signal {
    return this.byPath.get(`${instance}.${path}`) ?? signalNamed(this.module, path);
  }

  private slotOf(name: string): number {
    return this.program.slot(this.ofMonitor(name));
  }
}

import { computeAll } from '../../rtl/analysis/compute.js';
import type { Module, Signal } from '../../rtl/index.js';
import { compileLoop, type Loop } from '../engine/loop.js';
import { signalNamed } from '../engine/probe.js';
import { Program } from '../engine/program.js';
import type { Findings } from '../findings.js';
import type { Check, MonitorOptions, Read } from './context.js';
import { buildMonitor, type Monitor } from './monitor.js';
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
  private readonly loops = new Map<string, Loop>();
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

  /** A loop that stops at the end of each operation, and before each cycle with an alarm. */
  loop(watch: readonly Signal[]): Loop {
    const key = watch.map(({ name }) => name).join();
    const [until, trap] = [this.ofMonitor('FINISHED'), this.ofMonitor('ALARM')];
    const loop = this.loops.get(key) ?? compileLoop(this.program, { watch, until, trap });
    this.loops.set(key, loop);
    return loop;
  }

  isBusy(values: Int32Array): boolean {
    this.program.settle(values);
    return values[this.slotOf('PENDING')] === 1;
  }

  /** Settles `values`, a cycle that begins at `timePs`, and reports each check that fires in it. */
  judge(values: Int32Array, findings: Findings, timePs: number, periodPs: number): Outcome {
    this.program.settle(values);
    const read: Read = (expr) => computeAll(expr, ({ name }) => values[this.slotOf(name)] ?? 0);
    let outcome: Outcome = values[this.finished] ? 'finished' : 'goes on';
    for (const { check, slot } of this.checks) {
      if (values[slot] === 0) continue;
      const { rule, since, givesUp } = check;
      if (givesUp && outcome !== 'hangs') outcome = rule ? 'hangs' : 'abandoned';
      if (!rule) continue;
      findings.report(rule, CONTRACT_RULES[rule].severity, timePs, () => {
        const interval = since ? { sincePs: timePs - read(since) * periodPs } : {};
        return { text: check.explain(read), signal: check.port, ...interval };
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

import { checkName, DesignError, Origin } from './design-error.js';
import { checkExpr, checkWidth, Signal, sized, type Expr, type Operand } from './expr.js';
import { readChart, type StateMachine, type StateSpec } from './fsm.js';
import { instantiate } from './instance.js';
import type { Connections, Module, Signals, Widths } from './module.js';
import { CLOCK_NAME, RESET_NAME } from './netlist.js';
import type { Assignment, PartKind, Statement } from './netlist.js';
import { any, asCondition } from './operators.js';
import { printExpr } from './print.js';

export interface RegisterSpec {
  /** The value while RESET_L is low, 0 by default. `'none'` makes a register that ignores reset. */
  readonly reset?: number | 'none';
  /** In order of priority. When no condition holds, the register keeps its value. */
  readonly updates: readonly { when?: Expr; value: Operand; action?: string }[];
  readonly part?: PartKind;
}

/** What a module's body describes its hardware with. */
export class ModuleBuilder {
  /** RESET_L. Registers follow it by themselves; read it only for logic of your own. */
  readonly reset = new Signal([RESET_NAME], 1);
  private readonly names = new Set<string>();

  constructor(
    private readonly signals: Signal[],
    private readonly statements: Statement[],
  ) {
    signals.push(this.reset);
  }

  /** Declares a signal. Something must then drive it. */
  wire(name: string, width: number = 1): Signal {
    checkName(name, 'signal');
    checkWidth(width, name);
    if (name === CLOCK_NAME || name === RESET_NAME) {
      throw new DesignError(`Every module has ${name} already. Leave it out.`);
    }
    this.claim(name);
    const signal = new Signal([name], width);
    this.signals.push(signal);
    return signal;
  }

  wires<Names extends Widths>(widths: Names): Signals<Names> {
    const entries = Object.entries(widths).map(([name, width]) => [name, this.wire(name, width)]);
    return Object.fromEntries(entries) as Signals<Names>;
  }

  assign(target: Signal, value: Operand, part?: Assignment['part']): Signal {
    checkTarget(target);
    const checked = sized(value, target.width, () => target.name);
    this.statements.push({ kind: 'assignment', target, value: checked, part, ...here() });
    return target;
  }

  /** Declares a wire and assigns it, so that the value has a name in traces and in HDL. */
  define(name: string, value: Expr): Signal {
    checkExpr(value, () => `the value of ${name}`);
    return this.assign(this.wire(name, value.width), value);
  }

  /** Makes `target` a register. */
  register(target: Signal, { reset = 0, updates, part = 'register' }: RegisterSpec): Signal {
    checkTarget(target);
    const fit = (value: Operand): Expr => sized(value, target.width, () => target.name);
    if (updates.length === 0 || updates.slice(0, -1).some((update) => !('when' in update))) {
      throw new DesignError(
        `${target.name} needs at least one update, and only the last may be without a condition.`,
      );
    }
    this.statements.push({
      kind: 'register',
      target,
      part,
      resetValue: reset === 'none' ? undefined : fit(reset).param,
      updates: updates.map((update) => ({
        when: 'when' in update ? asCondition(update.when as Expr) : undefined,
        value: fit(update.value),
        action: update.action,
      })),
      ...here(),
    });
    return target;
  }

  /** A Moore machine, written like its chart. Reset leads to the first state. */
  fsm<Name extends string>(
    name: string,
    chart: Readonly<Record<Name, StateSpec<NoInfer<Name>>>>,
  ): StateMachine<Name> {
    const { states, outputs } = readChart(name, chart);
    const labels = states.map((state) => state.name);
    const state = this.wire(name, Math.max(1, Math.ceil(Math.log2(states.length))));
    state.labels = labels;
    this.statements.push({ kind: 'fsm', target: state, states, outputs, ...here() });
    const isIn = (label: string): Expr => {
      if (labels.includes(label)) return state.eq(labels.indexOf(label));
      throw new DesignError(`${name} has no state ${label}. It has ${labels.join(', ')}.`);
    };
    return { state, is: (...names) => any(...names.map(isIn)) };
  }

  /**
   * Places a module inside this one and gives its outputs. Ports are connected by name, other
   * entries of `connections` are ignored, and outputs may be left open.
   */
  instance<In extends Widths, Out extends Widths>(
    name: string,
    module: Module<In, Out>,
    connections: NoInfer<Connections<In, Out>>,
  ): Signals<Out> {
    checkName(name, 'instance');
    this.claim(`the instance ${name}`);
    const copy = instantiate(name, module, connections, this.reset);
    this.signals.push(...copy.signals);
    this.statements.push(...copy.statements);
    return copy.outputs as Signals<Out>;
  }

  private claim(name: string): void {
    if (this.names.has(name)) throw new DesignError(`${name} is declared twice. Rename one.`);
    this.names.add(name);
  }
}

function here(): Pick<Statement, 'scope' | 'origin'> {
  return { scope: [], origin: new Origin() };
}

function checkTarget(target: unknown): void {
  checkExpr(target, () => 'the target');
  if (!(target instanceof Signal)) {
    throw new DesignError(`${printExpr(target)} is an expression. Only a signal can be driven.`);
  }
}

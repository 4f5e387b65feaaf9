import { checkName, DesignError, Origin } from './design-error.js';
import { checkExpr, Signal, type Expr } from './expr.js';
import type { Fsm, State, Transition } from './netlist.js';
import { asCondition } from './operators.js';
import { printExpr } from './print.js';

const MAX_STATES = 1024;

export interface ActiveLow {
  readonly low: Signal;
}

export interface StateSpec<Name extends string> {
  /** Signals that are high in this state, or `low(signal)`. Elsewhere they have the other level. */
  readonly asserts?: readonly (Signal | ActiveLow)[];
  /** One state, or `when(…)` transitions in order of priority and a last `otherwise(…)`. */
  readonly next: Name | readonly Transition<Name>[];
}

export interface StateMachine<Name extends string> {
  readonly state: Signal;
  /** High in any of the named states. */
  is(...names: readonly Name[]): Expr;
}

const origins = new WeakMap<Transition, Origin>();

export function when<const Name extends string>(condition: Expr, to: Name): Transition<Name> {
  return remembered({ when: asCondition(condition), to });
}

export function otherwise<const Name extends string>(to: Name): Transition<Name> {
  return remembered({ to });
}

/** Marks an active-low signal among those that a state asserts. */
export function low(signal: Signal): ActiveLow {
  return { low: signal };
}

function remembered<Name extends string>(transition: Transition<Name>): Transition<Name> {
  origins.set(transition, new Origin());
  return transition;
}

/** Checks a chart and turns it into a machine's states and outputs. */
export function readChart(
  machine: string,
  chart: Readonly<Record<string, StateSpec<string>>>,
): Pick<Fsm, 'states' | 'outputs'> {
  const names = Object.keys(chart);
  if (names.length === 0 || names.length > MAX_STATES) {
    throw new DesignError(`${machine} has ${names.length} states. It needs 1 to ${MAX_STATES}.`);
  }
  const levels = new Map<Signal, 0 | 1>();
  const states = Object.entries(chart).map(([name, spec]): State => {
    checkName(name, 'state');
    const stray = Object.keys(spec).find((key) => key !== 'asserts' && key !== 'next');
    if (stray) throw new DesignError(`State ${name} has "${stray}". A state has asserts and next.`);
    const asserts = (spec.asserts ?? []).map((entry) => readAsserted(name, entry, levels));
    return { name, asserts, transitions: readTransitions(name, spec.next, names) };
  });
  checkReachable(machine, states);
  return { states, outputs: [...levels].map(([signal, active]) => ({ signal, active })) };
}

function readAsserted(state: string, entry: unknown, levels: Map<Signal, 0 | 1>): Signal {
  const isLow = typeof entry === 'object' && entry !== null && 'low' in entry;
  const signal = isLow ? entry.low : entry;
  checkExpr(signal, () => `something that ${state} asserts`);
  if (!(signal instanceof Signal) || signal.width !== 1) {
    throw new DesignError(
      `${state} asserts ${printExpr(signal)}, but a state can assert only signals of 1 bit, as SIGNAL or low(SIGNAL).`,
    );
  }
  const active = isLow ? 0 : 1;
  if ((levels.get(signal) ?? active) !== active) {
    throw new DesignError(
      `${state} and another state assert ${signal.name} at different levels. Write ${signal.name} or low(${signal.name}) in all of them.`,
    );
  }
  levels.set(signal, active);
  return signal;
}

function readTransitions(
  state: string,
  next: StateSpec<string>['next'] | undefined,
  names: readonly string[],
): readonly Transition[] {
  const transitions = typeof next === 'string' ? [{ to: next }] : (next ?? []);
  if (transitions.length === 0) {
    throw new DesignError(`State ${state} has no next state. To stay, write next: '${state}'.`);
  }
  transitions.forEach((transition, index) => {
    const origin = origins.get(transition);
    if (!names.includes(transition.to)) {
      throw new DesignError(
        `State ${state} leads to the unknown state ${transition.to}. The states are ${names.join(', ')}.`,
        origin,
      );
    }
    if ((transition.when === undefined) !== (index === transitions.length - 1)) {
      throw new DesignError(
        `The transitions of ${state} must end with one otherwise(…), so that every case is handled.`,
        origin,
      );
    }
  });
  return transitions;
}

function checkReachable(machine: string, states: readonly State[]): void {
  const byName = new Map(states.map((state) => [state.name, state]));
  const reached = new Set(states.slice(0, 1));
  for (const state of reached) {
    for (const { to } of state.transitions) reached.add(byName.get(to) ?? state);
  }
  const lost = states.filter((state) => !reached.has(state)).map((state) => state.name);
  if (lost.length > 0) {
    throw new DesignError(
      `${machine} has the unreachable state${lost.length > 1 ? 's' : ''} ${lost.join(', ')}: no path leads there from ${states[0]?.name ?? ''}. Add a transition, or delete what is not needed.`,
    );
  }
}

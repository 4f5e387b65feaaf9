import { Signal, type Expr } from '../../rtl/language/expr.js';
import type { Module } from '../../rtl/language/module.js';
import { substitute, type Fsm, type State } from '../../rtl/language/netlist.js';
import { printExpr } from '../../rtl/language/print.js';
import { within, type Mutant, type Mutation } from './mutant.js';
import { mutateCondition } from './mutate-expr.js';

export function mutateFsm(fsm: Fsm): Mutation<Fsm>[] {
  return fsm.states.flatMap((state, at) =>
    within([...mutateTransitions(state, fsm), ...mutateAsserts(state, fsm)], (changed) => ({
      ...fsm,
      states: fsm.states.with(at, changed),
    })),
  );
}

/** Reset leads to the first state, so each other state in turn is put first. */
export function mutateResetState(design: Module, fsm: Fsm): Mutant[] {
  return fsm.states.slice(1).map((first) => {
    const states = [first, ...fsm.states.filter((state) => state !== first)];
    const target = new Signal(fsm.target.path, fsm.target.width, fsm.target.origin);
    target.labels = states.map(({ name }) => name);
    const relabel = (signal: Signal): Signal => (signal === fsm.target ? target : signal);
    const statements = design.statements.map((old) => (old === fsm ? { ...fsm, states } : old));
    return {
      kind: 'reset',
      name: `${target.name}: resets to ${first.name}`,
      mutated: {
        ...design,
        signals: design.signals.map(relabel),
        statements: substitute(statements, relabel),
      },
    };
  });
}

function mutateTransitions(state: State, { states }: Fsm): Mutation<State>[] {
  return state.transitions.flatMap(({ when, to }, at) => {
    const otherwise = at > 0 ? ' otherwise' : '';
    const place = state.name + (when ? ` when ${printExpr(when)}` : otherwise);
    const changed = (condition: Expr | undefined, target: string): State => ({
      ...state,
      transitions: state.transitions.with(at, { when: condition, to: target }),
    });
    const retargeted = states
      .filter(({ name }) => name !== to)
      .map(({ name }): Mutation<State> => ({
        kind: 'transition',
        name: `${place}: goes to ${name}, not ${to}`,
        mutated: changed(when, name),
      }));
    const conditions = when ? mutateCondition(when) : [];
    return [...retargeted, ...within(conditions, (condition) => changed(condition, to), place)];
  });
}

function mutateAsserts(state: State, { outputs }: Fsm): Mutation<State>[] {
  return outputs.map(({ signal }) => {
    const others = state.asserts.filter((other) => other !== signal);
    const drops = others.length < state.asserts.length;
    return {
      kind: drops ? 'signal dropped' : 'signal added',
      name: `${state.name}: ${drops ? 'drops' : 'adds'} ${signal.name}`,
      mutated: { ...state, asserts: drops ? others : [...others, signal] },
    };
  });
}

import type { Expr } from '../../rtl/language/expr.js';
import type { Module } from '../../rtl/language/module.js';
import type { Register, Statement } from '../../rtl/language/netlist.js';
import { within, type Mutant, type Mutation } from './mutant.js';
import { mutateCondition, mutateExpr, neighbours } from './mutate-expr.js';
import { mutateFsm, mutateResetState } from './mutate-fsm.js';

/**
 * Every design that differs from `design` by one small change. They are made from the netlist, past
 * the checks of construction, so a mutant may have unreachable states.
 */
export function mutantsOf(design: Module): Mutant[] {
  return design.statements.flatMap((statement, at) => [
    ...within(mutateStatement(statement), (changed) => ({
      ...design,
      statements: design.statements.with(at, changed),
    })),
    ...(statement.kind === 'fsm' ? mutateResetState(design, statement) : []),
  ]);
}

function mutateStatement(statement: Statement): Mutation<Statement>[] {
  const { name } = statement.target;
  switch (statement.kind) {
    case 'fsm':
      return mutateFsm(statement);
    case 'assignment':
      return within(mutateExpr(statement.value), (value) => ({ ...statement, value }), name);
    case 'register':
      return [
        ...mutateUpdates(statement),
        ...within([...mutateReset(statement), ...narrow(statement)], (same) => same, name),
      ];
  }
}

function mutateUpdates(register: Register): Mutation<Register>[] {
  return register.updates.flatMap((update, at) => {
    const place = `${register.target.name} ${update.action ?? 'input'}`;
    const changed = (fields: { when: Expr } | { value: Expr }): Register => ({
      ...register,
      updates: register.updates.with(at, { ...update, ...fields }),
    });
    const conditions = update.when ? mutateCondition(update.when) : [];
    return [
      ...within(conditions, (when) => changed({ when }), place),
      ...within(mutateExpr(update.value), (value) => changed({ value }), place),
    ];
  });
}

function mutateReset(register: Register): Mutation<Register>[] {
  if (register.resetValue === undefined) return [];
  return [...neighbours(register.resetValue, register.target.width), undefined].map((value) => ({
    kind: 'reset',
    name: value === undefined ? 'ignores reset' : `resets to ${value}`,
    mutated: { ...register, resetValue: value },
  }));
}

/** The top bit is never stored, which is how a narrower register looks to its readers. */
function narrow(register: Register): Mutation<Register>[] {
  const { width } = register.target;
  if (width === 1) return [];
  const updates = register.updates.map((update) => ({
    ...update,
    value: update.value.bits(width - 2, 0).zeroExtend(width),
  }));
  const name = `narrowed to ${width - 1} bits`;
  return [{ kind: 'width', name, mutated: { ...register, updates } }];
}

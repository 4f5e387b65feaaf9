import { describe, expect, it } from 'vitest';
import { machinesOf } from '../../../rtl/analysis/machines.js';
import { stateTable } from '../../../rtl/diagrams/state-table.js';
import { concat, constant, defineModule, ifElse, select } from '../../../rtl/index.js';
import { Origin } from '../../../rtl/language/design-error.js';
import { Signal } from '../../../rtl/language/expr.js';
import { toLabels } from '../../../rtl/language/labels.js';

/** Registers and wires with no `fsm`, as synthesis leaves them. */
function logic(width, names, describeLogic) {
  const ports = { inputs: { GO: 1, N: 2 }, outputs: {} };
  const base = defineModule('M', ports, () => {});
  const origin = Origin.at('m.vhd', 1);
  const S = Object.assign(new Signal(['S'], width), { labels: names && toLabels(names) });
  const [signals, statements] = [[...base.signals, S], []];
  const add = (name, bits, make) => {
    const target = new Signal([name], bits);
    signals.push(target);
    statements.push({ target, scope: [], origin, ...make(target) });
    return target;
  };
  const held = (value, resetValue) => ({
    kind: 'register',
    part: 'register',
    updates: [{ value }],
    resetValue,
  });
  const [GO, N] = base.inputs;
  const { next, resetValue } = describeLogic({
    S,
    GO,
    N,
    reset: base.reset,
    code: (value) => constant(value, width),
    wire: (name, value) => add(name, value.width, () => ({ kind: 'assignment', value })),
    register: (name, bits, make) => add(name, bits, (self) => held(make(self), 0)),
  });
  statements.push({ target: S, scope: [], origin, ...held(next, resetValue) });
  return { ...base, signals, statements };
}
const rows = (design) =>
  stateTable(design)
    .trim()
    .split('\n')
    .slice(2)
    .map((row) => row.replace(/ +/g, ' '));
const ABC = [
  [0, 'A'],
  [1, 'B'],
  [2, 'C'],
];

describe('state machines found in logic', () => {
  it('has the transitions in order, what states assert, and no state for `when others`', () => {
    const design = logic(2, ABC, ({ S, GO, N, code, wire, register }) => {
      wire('WR_N', S.ne(1));
      wire('ACK', S.eq(0).and(GO));
      register('BUSY', 1, (self) => select(S, [self, 1, 0, self]));
      const last = wire('LAST', N.eq(3));
      const fromA = ifElse(GO, code(1), ifElse(last, code(2), S));
      return {
        next: wire('NEXT', select(S, [fromA, select(N, [S, code(2), S, S]), 0, 1])),
        resetValue: 0,
      };
    });
    expect(rows(design)).toEqual([
      '| A (reset) | ACK = GO | if GO: B; else if LAST: C; else A |',
      '| B | WR_N = 0, BUSY ← 1 | if N = 1: C; else B |',
      '| C | BUSY ← 0 | A |',
    ]);
  });

  it('marks a state that nothing leads to, and drops a branch that an earlier one hides', () => {
    const design = logic(2, ABC, ({ S, GO, code }) => ({
      next: select(S, [ifElse(GO, code(2), ifElse(GO, code(1), S)), 2, 0, 0]),
      resetValue: 0,
    }));
    expect(rows(design)).toEqual([
      '| A (reset) | | if GO: C; else A |',
      '| B (unreachable) | | C |',
      '| C | | A |',
    ]);
  });

  it('reads one-hot gates', () => {
    const design = logic(
      2,
      [
        [1, 'IDLE'],
        [2, 'RUN'],
      ],
      ({ S, GO }) => ({
        next: concat(S.bit(0).and(GO), S.bit(1).or(GO.not())),
        resetValue: 1,
      }),
    );
    expect(rows(design)).toEqual([
      '| IDLE (reset) | | if GO: RUN; else IDLE |',
      '| RUN | | IDLE |',
    ]);
  });

  it('finds states with no names, and a synchronous reset', () => {
    const design = logic(2, undefined, ({ S, reset, code }) => ({
      next: ifElse(reset, select(S, [code(2), 0, 3, 0]), 2),
    }));
    expect(rows(design)).toEqual(['| 2 (reset) | | 3 |', '| 0 | | 2 |', '| 3 | | 0 |']);
  });

  it('returns to the states that another register can hold', () => {
    const design = logic(2, ABC, ({ S, code, register }) => {
      const back = register('BACK', 2, (self) => ifElse(S.eq(0), code(1), self));
      return { next: select(S, [code(2), 0, back, 0]), resetValue: 0 };
    });
    expect(rows(design)[2]).toBe('| C | | if BACK = 0: A; else B |');
  });

  it('takes no counter, flag or loaded register for a machine', () => {
    const kinds = [
      ({ S }) => S.add(1),
      ({ S, code }) => ifElse(S.eq(0), code(1), 0),
      ({ S, GO, N, code }) => ifElse(GO, select(N, [code(0), 1, 2, 3]), S),
    ];
    for (const next of kinds) {
      expect(machinesOf(logic(2, undefined, (io) => ({ next: next(io), resetValue: 0 })))).toEqual(
        [],
      );
    }
  });
});

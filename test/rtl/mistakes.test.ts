import { describe, expect, test } from 'vitest';
import * as rtl from '../../rtl/index.js';

const { concat, constant, counter, decoder, defineModule, low, mux, otherwise, register, when } =
  rtl;
const PORTS = { inputs: { A: 1, BYTE: 8 }, outputs: { Y: 1 } };
const inverter = defineModule('inverter', { inputs: { I: 1 }, outputs: { O: 1 } }, (m, io) => {
  m.assign(io.O, io.I.not());
});

/** A module whose output is driven already, so that `body` holds the only mistake. */
const build = (body) => () =>
  defineModule('top', PORTS, (m, io) => {
    m.assign(io.Y, io.A);
    body(m, io);
  });

describe('construction fails, naming the signal', () => {
  test.each([
    [
      (m, io) => m.assign(m.wire('W', 9), io.BYTE),
      'BYTE has 8 bits, but W has 9 bits. Use .zeroExtend(9)',
    ],
    [(m, io) => io.BYTE.add(io.A), 'A has 1 bit, but the other side of BYTE.add(…) has 8 bits'],
    [(m, io) => io.BYTE.eq(256), '256 does not fit the other side of BYTE.eq(…)'],
    [(m, io) => io.BYTE.bit(8), 'BYTE has bits 7 down to 0'],
    [(m, io) => io.BYTE.zeroExtend(7), 'BYTE has 8 bits and cannot be extended to 7'],
    [(m, io) => concat(io.BYTE.zeroExtend(32), io.A), 'cannot have 33 bits'],
    [(m, io) => when(io.BYTE, 'S'), 'BYTE has 8 bits, but a condition has 1'],
    [(m) => m.wire('W', 0), 'W cannot have 0 bits'],
    [(m) => m.wire('FLOATING'), 'FLOATING is undriven'],
    [(m, io) => m.assign(io.Y, 0), 'Y is driven twice'],
    [(m, io) => m.fsm('S', { ONLY: { asserts: [io.Y], next: 'ONLY' } }), 'Y is driven twice'],
    [(m, io) => m.assign(io.A, 0), 'A is an input'],
    [(m, io) => m.assign(io.BYTE.bit(0), 0), 'BYTE(0) is an expression'],
    [(m) => m.wire('A'), 'A is declared twice'],
    [(m) => m.wire('CLK'), 'Every module has CLK already'],
    [(m) => m.wire('x; drop'), '"x; drop" cannot name a signal'],
    [(m) => m.define('W', inverter.inputs[0]), 'I belongs to another module'],
    [(m, io) => m.define('W', io.MISSPELT), 'Is a name misspelt'],
    [(m) => m.instance('u', inverter, {}), 'The input I of u is not connected'],
    [(m, io) => m.instance('u', inverter, { I: io.BYTE }), 'the port I of u has 1 bit'],
    [(m, io) => m.instance('u', inverter, { I: io.A, O: io.Y }), 'Y is driven twice'],
    [(m, io) => mux(m, 'M', io.A, [io.BYTE]), 'needs as many inputs, got 1'],
    [(m, io) => mux(m, 'M', io.A, [io.BYTE, io.A]), 'input 1 of the selection by A has 8 bits'],
    [(m, io) => mux(m, 'M', io.A, [io.A, io.BYTE]), 'input 0 of the selection by A has 8 bits'],
    [
      (m, io) => mux(m, 'M', io.BYTE.bits(1, 0), [io.BYTE, io.A, io.A, 0]),
      'BYTE has 8 bits, but input 0 of the selection',
    ],
    [
      (m, io) => mux(m, 'M', io.BYTE.bits(1, 0), [io.A, io.BYTE, io.BYTE, io.BYTE]),
      'A has 1 bit, but input 0 of the selection',
    ],
    [(m, io) => mux(m, 'M', io.A, [1, 2]), 'has no width'],
    [(m, io) => decoder(m, 'DEC', io.A, ['D0']), 'DEC needs 2 outputs, got 1'],
    [(m, io) => register(m, 'R', { lod: io.A, data: io.A }), 'no option "lod"'],
    [(m, io) => register(m, 'R', { load: io.MISSPELT, data: io.A }), "the register's load"],
    [(m, io) => register(m, 'R', { data: io.A, reset: 2 }), '2 does not fit R'],
    [(m, io) => counter(m, 'C', { up: io.A }), 'C needs a width'],
    [(m, io) => counter(m, 'C', { width: 2, load: io.A }), 'C needs both load and data'],
    [(m) => m.fsm('S', { P: { next: 'Q' } }), 'State P leads to the unknown state Q'],
    [(m) => m.fsm('S', { P: { next: 'P' }, Q: { next: 'P' } }), 'S has the unreachable state Q'],
    [(m) => m.fsm('S', { P: {} }), 'State P has no next state'],
    [(m) => m.fsm('S', { P: { assert: [], next: 'P' } }), 'State P has "assert"'],
    [(m) => m.fsm('S', { P: { next: 'P' } }).is('Q'), 'S has no state Q'],
    [(m, io) => m.fsm('S', { P: { next: [when(io.A, 'P')] } }), 'must end with one otherwise'],
    [
      (m, io) => m.fsm('S', { P: { next: [otherwise('P'), when(io.A, 'P')] } }),
      'must end with one otherwise',
    ],
    [(m) => m.fsm('S', { P: { asserts: [m.wire('W', 2)], next: 'P' } }), 'P asserts W'],
  ])('case %#', (body, message) => {
    expect(build(body)).toThrow(rtl.DesignError);
    expect(build(body)).toThrow(message);
  });

  test('a signal asserted at both levels', () => {
    const body = (m) => {
      const W = m.wire('W');
      m.fsm('S', { P: { asserts: [W], next: 'Q' }, Q: { asserts: [low(W)], next: 'P' } });
    };
    expect(build(body)).toThrow('assert W at different levels');
  });

  test('a combinational loop is printed whole, also through a nested module', () => {
    const body = (m, io) => {
      const { P, Q, R } = m.wires({ P: 1, Q: 1, R: 1 });
      m.assign(P, R.and(io.A));
      m.instance('u', inverter, { I: P, O: Q });
      m.assign(R, Q);
    };
    expect(build(body)).toThrow('Combinational loop: P → Q → R → P.');
  });
});

test('what is just within the limits builds', () => {
  const design = build((m, io) => {
    m.define(
      'WIDEST',
      concat(io.BYTE.zeroExtend(31), io.BYTE.eq(255)).add(constant(2 ** 32 - 1, 32)),
    );
    m.define('TOP_BIT', io.BYTE.bit(7));
    const LOOPED = m.wire('LOOPED');
    register(m, LOOPED, { data: LOOPED.not() });
  })();
  expect(design.signals.find(({ name }) => name === 'WIDEST').width).toBe(32);
});

test("a mistake is placed in the designer's file, even when a part finds it", () => {
  expect(build((m, io) => counter(m, 'C', { width: 3, load: io.A, data: io.BYTE }))).toThrow(
    /^\S*mistakes\.test\.ts:\d+: Width mismatch/,
  );
});

test('two instances of one module get distinct names', () => {
  const design = build((m, io) => {
    const first = m.instance('first', inverter, { I: io.A });
    m.instance('second', inverter, { I: first.O });
  })();
  expect(design.signals.map(({ name }) => name)).toEqual([
    'RESET_L',
    'A',
    'BYTE',
    'Y',
    'O',
    'second_O',
  ]);
});

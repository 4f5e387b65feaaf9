import { expect, test } from 'vitest';
import { counter, defineModule, lcdCtrl, register, Simulator } from '../../../sim/core.js';

const swapper = defineModule('swapper', { inputs: {}, outputs: { A: 4, B: 4 } }, (m, { A, B }) => {
  register(m, A, { data: B, reset: 1 });
  register(m, B, { data: A, reset: 2 });
});

const counting = defineModule('counting', { inputs: { EN: 1 }, outputs: { Q: 32 } }, (m, io) => {
  counter(m, io.Q, { down: io.EN });
  counter(m, 'KEPT', { width: 8, up: io.EN, reset: 'none' });
});

test('all registers take their new values at once', () => {
  const simulator = new Simulator(swapper).step();
  expect([simulator.get('A'), simulator.get('B')]).toEqual([2, 1]);
});

test('32-bit values are unsigned, over more cycles than one burst', () => {
  expect(new Simulator(counting).set({ EN: 1 }).step(10_000).get('Q')).toBe(2 ** 32 - 10_000);
});

test('reset acts without a clock edge, and spares a register that has none', () => {
  const simulator = new Simulator(counting).set({ EN: 1 }).step(3).set({ RESET_L: 0 });
  expect([simulator.get('Q'), simulator.get('KEPT')]).toEqual([0, 3]);
  expect(simulator.step().set({ RESET_L: 1 }).get('Q')).toBe(0);
});

test('an inner signal is traced by its path, at the chosen clock', () => {
  const simulator = new Simulator(lcdCtrl, { trace: ['datapath.QDAT'], clock: '10MHz' });
  simulator.set({ LCD_Init_Done: 1, OP_DRAWCOLOUR: 1, NUM_PIX: 1 }).step(8);
  const [qdat] = simulator.trace().signals;
  expect([...qdat.times]).toEqual([0, 200_000, 600_000]);
  expect([...qdat.levels]).toEqual([0, 6, 7]);
});

test('mistakes in using it are named', () => {
  const simulator = new Simulator(lcdCtrl);
  expect(simulator.set({ XCOL: 255 }).get('XCOL')).toBe(255);
  expect(() => simulator.set({ XCOL: 256 })).toThrow('256 does not fit XCOL');
  expect(() => simulator.set({ LCD_RS: 0 })).toThrow('LCD_RS is not an input');
  expect(() => simulator.get('QDTA')).toThrow('Did you mean "QDAT"?');
  expect(() => simulator.state('QDAT')).toThrow('QDAT is not an FSM');
  expect(() => simulator.step(-1)).toThrow('Cannot step -1');
});

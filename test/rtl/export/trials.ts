import fc from 'fast-check';
import { concat, constant, counter, defineModule, ifElse, mux } from '../../../rtl/index.js';
import { otherwise, register, select, when } from '../../../rtl/index.js';
import { lcdCtrl } from '../../../rtl/lcd-ctrl/lcd-ctrl.js';
import { randomTrials } from '../../support/random-netlist.js';
import { record } from './benches.js';

const HOSTILE =
  `n$1 signal Signal SIGNAL in out end process wire reg logic module begin context force
  default unsigned std_logic rising_edge ieee work rtl true clk Clk reset_l _ __ _x x_ x x__y x_y X_Y
  _1 n1 STATE_type NEXT_STATE state_register O0_int signal_sig if_else is_met whole_sum top_1_of_2
  bit int class float set error time ns resize std bool mailbox R0_register S0 s1 a$b $x g[0].q a"b x--y
  shift_left to_integer`.split(/\s+/);

const stimuli = (design, count, input) =>
  fc.sample(
    fc.record({
      cycles: fc.constantFrom(1, 1, 2, 5, 12),
      inputs: fc.record({
        RESET_L: fc.nat(19).map((roll) => Number(roll !== 7)),
        ...Object.fromEntries(
          design.inputs.map(({ name, width }) => [
            name,
            input?.[name] ?? fc.integer({ min: 0, max: 2 ** width - 1 }),
          ]),
        ),
      }),
    }),
    { numRuns: count, unbiased: true },
  );

/** What random netlists seldom or never have. */
const corners = defineModule(
  'corners',
  {
    inputs: { A: 32, B: 8, C: 1 },
    outputs: { COUNT: 4, SUM: 8, HASH: 8, CODES: 8, FLAG: 1, WIDE: 32, TESTS: 5, PICK: 3 },
  },
  (m, io) => {
    const { A, B, C, COUNT, SUM, FLAG } = io;
    counter(m, COUNT, { up: C.and(FLAG), clear: COUNT.eq(11), reset: 9 });
    m.assign(SUM, B.add(COUNT.zeroExtend(8)));
    // Written out in full, this would have more than 2^40 terms.
    let hash = SUM;
    for (let round = 0; round < 40; round++) hash = hash.add(concat(hash.bits(6, 0), C)).xor(round);
    m.assign(io.HASH, hash);
    const { state } = m.fsm('THREE', {
      P: { asserts: [FLAG], next: [when(m.reset.and(C), 'Q'), otherwise('P')] },
      Q: { next: 'R' },
      R: { asserts: [FLAG], next: [when(constant(0, 1), 'Q'), otherwise('P')] },
    });
    const two = m.fsm('TWO', { P: { next: 'Q' }, Q: { next: 'P' } }).state;
    m.assign(io.CODES, concat(state.add(1), state, state.bit(1), two, state.eq(3), state.ge(1)));
    const data = ifElse(C, A.add(0xfffffffe), A.sub(0x80000000));
    register(m, io.WIDE, { data, reset: 0xffffffff });
    const tests = [A.lt(0x80000001), A.eq(0xffffffff), C.add(two), C.lt(two), B.sub(SUM).bit(7)];
    m.assign(io.TESTS, concat(...tests));
    const inner = select(concat(C, two), [1, 2, B.add(SUM).bits(6, 4), 7]);
    mux(m, io.PICK, state, [inner, inner.add(1), 5, 0]);
  },
);

/** Renames after the engine has run: the benches connect by position. */
function misname(design, offset) {
  const name = (at) => HOSTILE[(offset + at) % HOSTILE.length];
  design.signals.forEach((signal, at) => {
    if (signal !== design.reset && at < HOSTILE.length) signal.name = name(at);
  });
  for (const { states = [] } of design.statements) {
    const renamed = new Map(states.map((state, at) => [state.name, name(at * 3)]));
    for (const state of states) {
      state.name = renamed.get(state.name);
      state.transitions = state.transitions.map((t) => ({ ...t, to: renamed.get(t.to) }));
    }
  }
}

const RANDOM_DESIGNS = Number(process.env.RANDOM_DESIGNS ?? 60);
const randomOnes = fc.sample(randomTrials, { numRuns: RANDOM_DESIGNS, unbiased: true });

/** Designs with the engine's inputs and outputs for each cycle. Every other one has hostile names. */
export const RECORDINGS = [
  record({
    design: lcdCtrl,
    stretches: stimuli(lcdCtrl, 600, {
      NUM_PIX: fc.constantFrom(1, 2, 3, 4, 0x10001),
      LCD_Init_Done: fc.constantFrom(1, 1, 1, 0),
    }),
  }),
  record({ design: corners, stretches: stimuli(corners, 100) }),
  ...randomOnes.map(record).map((recording, at) => {
    if (at % 2 === 1) misname(recording.design, at * 5);
    recording.design.name = { 1: 'signal', 3: 'module', 5: '_x_' }[at] ?? `random${at}`;
    return recording;
  }),
];

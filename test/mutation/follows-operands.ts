import fc from 'fast-check';
import type { Module } from '../../rtl/index.js';
import { Simulator } from '../../sim/engine/simulator.js';

const LONGEST_OPERATION = 200;
const operands = fc.record({
  XCOL: fc.nat(0xff),
  YROW: fc.nat(0x1ff),
  RGB: fc.nat(0xffff),
  NUM_PIX: fc.integer({ min: 1, max: 40 }),
});
const changing = fc.array(operands, { minLength: 12, maxLength: 12 });

/**
 * Whether a design does no worse than take its operands at the wrong time. This shares nothing with
 * the contract's monitor, so that a hole in the monitor's excuse cannot vouch for itself.
 */
export function onlyFollowsOperands(design: Module): boolean {
  const simulator = new Simulator(design).set({ LCD_Init_Done: 1 });
  const trials = fc.sample(fc.tuple(fc.boolean(), changing), {
    numRuns: 300,
    seed: 1,
    unbiased: true,
  });
  return trials.every(([isDraw, values]) => {
    const words: number[] = [];
    simulator.set({ OP_SETCURSOR: Number(!isDraw), OP_DRAWCOLOUR: Number(isDraw) });
    let ended = false;
    for (let cycle = 0; !ended && cycle < LONGEST_OPERATION; cycle++) {
      simulator.set(values[cycle] ?? {});
      if (!simulator.get('LCD_WR_N')) words.push(simulator.get('LCD_DATA'));
      ended = simulator.get(isDraw ? 'DONE_COLOUR' : 'DONE_CURSOR') === 1;
      simulator.step();
    }
    const may = (pick) => values.map(pick);
    const allowed = isDraw
      ? [[0x2c], ...words.slice(1).map(() => may(({ RGB }) => RGB))]
      : [
          [0x2a],
          [0],
          may(({ XCOL }) => XCOL),
          [0x2b],
          may(({ YROW }) => YROW >> 8),
          may(({ YROW }) => YROW & 0xff),
        ];
    const lengths = isDraw ? may(({ NUM_PIX }) => NUM_PIX + 1) : [6];
    return (
      ended &&
      lengths.includes(words.length) &&
      words.every((word, at) => allowed[at].includes(word))
    );
  });
}

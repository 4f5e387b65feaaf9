import fc from 'fast-check';
import { WORD_CLOCKS } from '../../contract/index.js';
import type { Step } from '../../script/index.js';
import { MOVERS, moving, only } from './moving-operands.js';
import { colour, column, row, upTo, weighted } from './random-values.js';
import { CURSOR_WORDS, wait } from './stimulus.js';

const LONGEST_MOVED_DRAW = 2000;
const movedOperands = fc.record({
  XCOL: column,
  YROW: row,
  RGB: colour,
  NUM_PIX: weighted([12, upTo(8)], [3, upTo(300)], [1, upTo(LONGEST_MOVED_DRAW)]),
});

/** Operands that change at any point of an operation, for a moment or for good. */
export const restless = fc
  .record({
    kind: fc.constantFrom('cursor', 'draw'),
    from: movedOperands,
    values: movedOperands,
    ports: fc.constantFrom(...MOVERS),
    percent: fc.noBias(fc.nat(99)),
    lasts: fc.option(upTo(8), { nil: undefined, freq: 2 }),
    held: fc.boolean(),
  })
  .map(({ kind, from, values, ports, percent, lasts, held }): Step[] => {
    const words = kind === 'cursor' ? CURSOR_WORDS : from.NUM_PIX + 1;
    const at = 1 + Math.floor((words * WORD_CLOCKS * percent) / 100);
    const to = only(ports, values);
    const steps = moving(kind, from, { at, to, lasts, held });
    // A design that compares with the live count may miss a lowered one, and draw 131,072 pixels.
    const lowers = to.NUM_PIX !== undefined && (to.NUM_PIX < from.NUM_PIX || lasts !== undefined);
    return kind === 'draw' && lowers ? [...steps, wait(8), { kind: 'reset' }] : steps;
  });

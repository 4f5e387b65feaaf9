import type { Step } from '../script/steps.js';
import type { System } from './system.js';

const MOST_PIXELS = 2 ** 17 - 1;
const AFTERWARDS: readonly Step[] = [
  { kind: 'cursor', x: 0x55, y: 0x12a },
  { kind: 'draw', colour: 0x5aa5, count: 2 },
];

/**
 * Scripts made of the operands that stand in suspicious states. A fault at the end of a long draw
 * is too deep for the solver to unroll, but once it has named the values, simulation is quick.
 */
export function guessScripts(system: System, states: readonly Int32Array[]): Step[][] {
  const scripts = new Map<string, Step[]>();
  for (const state of states) {
    const read = (name: string): number => system.read(state, system.harness.ofMonitor(name));
    system.program.settle(state);
    const operations: Step[] = [
      ...[
        ['X_1', 'Y_1'],
        ['XCOL', 'YROW'],
      ].map(([x = '', y = '']): Step => ({ kind: 'cursor', x: read(x), y: read(y) })),
      ...[
        ['COLOUR_1', 'COUNT_1'],
        ['COLOUR_1', 'LEFT_1'],
        ['RGB', 'NUM_PIX'],
      ].map(([colour = '', count = '']): Step => ({
        kind: 'draw',
        colour: read(colour),
        count: read(count) || 1,
      })),
      { kind: 'draw', colour: read('COLOUR_1'), count: Math.min(read('LEFT_1') + 2, MOST_PIXELS) },
    ];
    for (const operation of operations)
      scripts.set(JSON.stringify(operation), [operation, ...AFTERWARDS]);
    const [cursor, , draw] = operations;
    if (cursor && draw)
      scripts.set(JSON.stringify([cursor, draw]), [cursor, draw, cursor, ...AFTERWARDS]);
  }
  return [...scripts.values()];
}

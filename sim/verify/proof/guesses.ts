import type { Signal } from '../../../rtl/index.js';
import type { Step } from '../../script/index.js';
import type { System } from './system.js';

const MOST_PIXELS = 2 ** 17 - 1;
const AFTERWARDS: readonly Step[] = [
  { kind: 'draw', colour: 0x5aa5, count: 2 },
  { kind: 'cursor', x: 0x55, y: 0x12a },
];

/**
 * Scripts made of the operands that stand in suspicious states. A fault at the end of a long draw
 * is too deep for the solver to unroll, but once it has named the values, simulation is quick.
 */
export function guessScripts(system: System, states: readonly Int32Array[]): Step[][] {
  const holders = [
    operandsOf(system, 'X_1', 'Y_1', 'COLOUR_1', 'COUNT_1'),
    operandsOf(system, 'XCOL', 'YROW', 'RGB', 'NUM_PIX'),
    ownRegisters(system),
  ];
  const scripts = new Map<string, Step[]>();
  const add = (...steps: Step[]): unknown =>
    scripts.set(JSON.stringify(steps), [...steps, ...AFTERWARDS]);
  for (const state of states) {
    system.program.settle(state);
    const left = system.read(state, system.harness.ofMonitor('LEFT_1'));
    for (const signals of holders) {
      const [x = 0, y = 0, colour = 0, count = 0] = signals.map(
        (signal) => signal && system.read(state, signal),
      );
      const cursor: Step = { kind: 'cursor', x, y };
      const draw: Step = { kind: 'draw', colour, count: count || 1 };
      add(cursor, draw, cursor);
      add(draw);
      add({ kind: 'draw', colour, count: Math.min(left + 2, MOST_PIXELS) });
    }
  }
  return [...scripts.values()];
}

function operandsOf({ harness }: System, ...names: string[]): Signal[] {
  return names.map((name) => harness.ofMonitor(name));
}

/** The design's first register of each operand's width, which may keep it into later operations. */
function ownRegisters(system: System): (Signal | undefined)[] {
  return [8, 9, 16, 17].map((width) =>
    system.stored.find((signal) => system.isOfDesign(signal) && signal.width === width),
  );
}

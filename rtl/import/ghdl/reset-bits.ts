import { textOf } from './design.js';
import type { Flat } from './flatten.js';

/**
 * Bits of a register that only its asynchronous reset assigns come from GHDL as a latch of a
 * constant. A flip-flop that keeps its value at each edge does just the same.
 */
export function recoverResetBits({ gates, marks }: Flat): void {
  const flops = gates.filter(({ type }) => /^i?adff$/.test(type));
  const registered = new Set(
    marks.flatMap(({ declared, outputs }) => (declared?.registered ? outputs.flat() : [])),
  );
  for (const [index, gate] of gates.entries()) {
    const [[a = [], b = [], c = []], [Q = []]] = [gate.inputs, gate.outputs];
    const holds = gate.type === 'mux2' && b.join() === Q.join();
    if (!holds && gate.type !== 'dlatch') continue;
    const [reset, value] = holds ? [a, c] : [b, a];
    if (textOf(value) === undefined || !Q.every((bit) => registered.has(bit))) continue;
    const edge = flops.find(({ inputs }) => inputs[2]?.join() === reset.join())?.inputs[0];
    if (edge) gates[index] = { ...gate, type: 'adff', inputs: [edge, Q, reset, value] };
  }
}

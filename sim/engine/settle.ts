import type { Expr, Signal } from '../../rtl/language/expr.js';
import { nodesOf } from '../../rtl/language/netlist.js';
import { compileFunction, Emitter } from './javascript.js';

export type Phase = (values: Int32Array) => void;

/** JavaScript engines do not optimise a much longer function, and a huge one overflows the stack. */
const STEPS_IN_A_PIECE = 1000;

/** Code that computes terms, and stores each in some slots. Long code comes in pieces. */
export function compileStores(
  slotsOf: ReadonlyMap<Expr, readonly number[]>,
  slot: (signal: Signal) => number,
): Phase {
  const nodes = nodesOf(slotsOf.keys());
  const pieces = inPieces(nodes);
  const home = new Map(pieces.flatMap((piece) => piece.map((node) => [node, piece] as const)));
  const handedOn = new Map<Expr, number>();
  const needs = pieces.map((piece) => {
    const used = piece.flatMap(({ args }) => args);
    const earlier = used.filter((arg) => arg.args.length > 0 && home.get(arg) !== piece);
    for (const node of earlier) if (!handedOn.has(node)) handedOn.set(node, handedOn.size);
    return earlier;
  });
  const scratch = new Int32Array(handedOn.size);
  const code = pieces.map((piece, at) => {
    const emitter = new Emitter((signal) => `v[${slot(signal)}]`, slot);
    const kept = (node: Expr): string => `${emitter.table(scratch)}[${handedOn.get(node)}]`;
    for (const node of needs[at] ?? []) emitter.assume(node, kept(node));
    const stores = piece.flatMap((node) => {
      const cells = (slotsOf.get(node) ?? []).map((index) => `v[${index}]`);
      if (handedOn.has(node)) cells.push(kept(node));
      return cells.map((cell) => `${cell} = ${emitter.value(node)};`);
    });
    return compileFunction(['v'], [...emitter.lines, ...stores], emitter.tables) as Phase;
  });
  return inTurn(code);
}

export function compileSteps(lines: readonly string[]): Phase {
  return inTurn(inPieces(lines).map((piece) => compileFunction(['v'], piece) as Phase));
}

function inPieces<Step>(steps: readonly Step[]): Step[][] {
  return Array.from({ length: Math.ceil(steps.length / STEPS_IN_A_PIECE) }, (_, at) =>
    steps.slice(at * STEPS_IN_A_PIECE, (at + 1) * STEPS_IN_A_PIECE),
  );
}

function inTurn(phases: readonly Phase[]): Phase {
  if (phases.length === 1 && phases[0]) return phases[0];
  return (values) => {
    for (const phase of phases) phase(values);
  };
}

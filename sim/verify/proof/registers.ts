import type { Circuit } from '../../../rtl/analysis/circuit.js';
import type { Expr, Signal } from '../../../rtl/index.js';
import { isSignal } from '../../../rtl/language/print.js';

/** What the wiring says about a flip-flop. It only guides the search, so it may be wrong. */
export interface Register {
  readonly stored: Signal;
  /** The flip-flops that its next value depends on. */
  readonly reads: ReadonlySet<Expr>;
  /** Its own value comes back to it through an adder or an inverter. */
  readonly counts: boolean;
  /** It holds an operand or part of one, or counts towards one. */
  readonly carriesOperand: boolean;
  /** The constants that it is loaded or compared with. */
  readonly constants: readonly number[];
}

const ARITHMETIC = ['add', 'sub', 'not', 'xor'];

/** The flip-flops that can ever affect `roots`. */
export function registersBehind(circuit: Circuit, roots: readonly Expr[]): Register[] {
  const nextOf = new Map<Expr, Expr>(circuit.flipFlops.map(({ stored, next }) => [stored, next]));
  const inputsOf = (node: Expr): readonly Expr[] => {
    const wire = isSignal(node) && circuit.wires.get(node);
    return wire ? [wire] : node.args;
  };
  /** The inputs whose value passes through a node, rather than steering it. */
  const valuesOf = (node: Expr): readonly Expr[] => {
    if (node.op === 'select') return node.args.slice(1);
    if (node.op === 'read') return [];
    const isGate = node.width === 1 && (node.op === 'and' || node.op === 'or');
    return isGate || isComparison(node) ? [] : inputsOf(node);
  };
  const acrossClocks =
    (step: Step): Step =>
    (node) => {
      const next = nextOf.get(node);
      return next ? [next] : step(node);
    };
  const fromOperand = (expr: Expr): boolean => {
    const sources = reach([expr], acrossClocks(valuesOf));
    return circuit.inputs.some((input) => input.width > 1 && sources.has(input));
  };

  const relevant = reach(roots, acrossClocks(inputsOf));
  const comparisons = [...relevant].filter(isComparison).map((node) => ({
    sides: reach([...node.args], valuesOf),
    withOperand: node.args.some(fromOperand),
  }));
  return circuit.flipFlops
    .filter(({ stored }) => relevant.has(stored))
    .map(({ stored, next }) => {
      const loaded = [...reach([next], valuesOf)];
      const compared = comparisons.filter(({ sides }) => sides.has(stored));
      const sums = loaded.filter(({ op }) => ARITHMETIC.includes(op));
      const counts = reach(sums, valuesOf).has(stored);
      const meetsOperand = compared.some(({ withOperand }) => withOperand);
      return {
        stored,
        reads: reach([next], inputsOf),
        counts,
        carriesOperand: fromOperand(next) || (counts && meetsOperand),
        constants: [...loaded, ...compared.flatMap(({ sides }) => [...sides])]
          .filter(({ op }) => op === 'constant')
          .map(({ param }) => param),
      };
    });
}

type Step = (node: Expr) => readonly Expr[];

function reach(roots: readonly Expr[], step: Step): Set<Expr> {
  const seen = new Set(roots);
  for (const node of seen) for (const input of step(node)) seen.add(input);
  return seen;
}

function isComparison({ op }: Expr): boolean {
  return op === 'eq' || op === 'lt';
}

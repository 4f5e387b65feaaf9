import type { Expr, Signal } from '../language/expr.js';
import type { Fsm } from '../language/netlist.js';
import { isSignal } from '../language/print.js';
import type { Logic } from './logic.js';
import { ownSignals } from './source-lines.js';

/** What a state does to a bit that the state alone does not decide. */
export interface Action {
  readonly signal: Signal;
  readonly value: Expr;
  /** It is a register, which has the value from the next clock on. */
  readonly clocked: boolean;
}

interface Outputs {
  readonly outputs: Fsm['outputs'];
  readonly byState: readonly { asserts: Signal[]; actions: Action[] }[];
}

/** The one-bit signals that differ between states. Each of `states` simplifies logic for one. */
export function outputsOf(logic: Logic, states: readonly ((expr: Expr) => Expr)[]): Outputs {
  const outputs: Fsm['outputs'][number][] = [];
  const byState: Outputs['byState'] = states.map(() => ({ asserts: [], actions: [] }));
  const ports = new Set<Expr>(logic.design.outputs);
  for (const signal of ownSignals(logic.design)) {
    const [wire, register] = [logic.wires.get(signal), logic.registers.get(signal)];
    const source = wire?.value ?? register?.next;
    const isAlias = wire && isSignal(wire.value) && !ports.has(signal);
    if (!source || signal.width > 1 || signal.labels || isAlias) continue;
    const values = states.map((simplify) => simplify(source));
    if (new Set(values).size === 1) continue;

    const isLevel = (value: Expr, level: number): boolean =>
      value.op === 'constant' && value.param === level;
    const count = (level: number): number => values.filter((v) => isLevel(v, level)).length;
    const active = /_[nl]$/i.test(signal.name) || count(1) > 2 * count(0) + 1 ? 0 : 1;
    const isMoore = wire && values.every(({ op }) => op === 'constant');
    if (isMoore) outputs.push({ signal, active });
    // A register that some state leaves alone has no resting level to leave unsaid.
    const holds = register && values.includes(signal);
    values.forEach((value, at) => {
      if (value === signal || (!holds && isLevel(value, 1 - active))) return;
      if (wire && value.op === 'constant') {
        if (isMoore || active === 1) return void byState[at]?.asserts.push(signal);
      }
      byState[at]?.actions.push({ signal, value, clocked: !wire });
    });
  }
  return { outputs, byState };
}

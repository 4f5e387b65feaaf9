import { constant, type Expr, type Signal } from '../language/expr.js';
import { labelled } from '../language/labels.js';
import type { Fsm, Netlist, Register, State, Transition } from '../language/netlist.js';
import { all } from '../language/operators.js';
import { printExpr } from '../language/print.js';
import { branchesOf } from './branches.js';
import { Logic } from './logic.js';
import type { Line } from './source-lines.js';
import { outputsOf, type Action } from './state-outputs.js';

export interface MachineState extends State {
  readonly code: number;
  /** No chain of transitions leads here from the first state. */
  readonly unreachable?: boolean;
  readonly actions?: readonly Action[];
  readonly transitions: readonly (Transition & { readonly line?: Line })[];
}

/** A state machine, declared or found in the logic. It starts in the first of its states. */
export interface Machine extends Pick<Fsm, 'target' | 'outputs'> {
  readonly states: readonly MachineState[];
  /** Reset does not lead to its first state. */
  readonly ignoresReset?: boolean;
}

const MOST_STATES = 1024;
/** A register with no state names and fewer values than this is a flag. */
const FEWEST_UNNAMED_STATES = 3;

const found = new WeakMap<Netlist, readonly Machine[]>();

/** A design's `fsm` statements or, if it has none, the registers that behave like one. */
export function machinesOf(design: Netlist): readonly Machine[] {
  const machines = found.get(design) ?? find(design);
  found.set(design, machines);
  return machines;
}

export function nameOfState({ labels, width }: Signal, code: number): string {
  return labels?.[code] ?? printExpr(constant(code, width));
}

function find(design: Netlist): Machine[] {
  const declared = design.statements.filter((statement) => statement.kind === 'fsm');
  if (declared.length > 0) {
    return declared.map((fsm) => ({
      ...fsm,
      states: fsm.states.map((state, code) => ({ ...state, code })),
    }));
  }
  const logic = new Logic(design);
  return [...logic.registers.values()].flatMap((register) =>
    isStateRegister(logic, register) ? (recover(logic, register) ?? []) : [],
  );
}

function isStateRegister(logic: Logic, { target, next }: Register & { next: Expr }): boolean {
  if (!target.labels && (logic.constantsOf(target)?.length ?? 0) < FEWEST_UNNAMED_STATES) {
    return false;
  }
  const { leaves, conditions } = logic.muxTree(next);
  return logic.cone([...conditions, ...leaves.filter((leaf) => leaf !== target)]).has(target);
}

function recover(logic: Logic, register: Register & { next: Expr }): Machine | undefined {
  const { target, next, resetValue, initial } = register;
  const { reset } = logic.design;
  const inReset = logic.given(new Map([[reset, 0]]))(next);
  const afterReset = resetValue ?? (inReset.op === 'constant' ? inReset.param : undefined);
  const named = labelled(target.labels).map(([code]) => code);
  const first = afterReset ?? (typeof initial === 'number' ? initial : (named[0] ?? 0));

  const explored = new Map<number, Omit<MachineState, 'asserts'>>();
  const views = new Map<number, (expr: Expr) => Expr>();
  const explore = (codes: Set<number>, unreachable: boolean): boolean => {
    for (const code of codes) {
      if (explored.has(code)) continue;
      const simplify = logic.given(new Map([[reset, 1]]).set(target, code));
      const branches = branchesOf(logic, next, simplify);
      if (!branches || explored.size === MOST_STATES) return false;
      for (const { to } of branches) codes.add(to);
      const transitions = branches.map(({ when, to, line }) => ({
        when: when.length > 0 ? all(...when) : undefined,
        to: nameOfState(target, to),
        line,
      }));
      explored.set(code, { name: nameOfState(target, code), code, unreachable, transitions });
      views.set(code, simplify);
    }
    return true;
  };
  if (!explore(new Set([first]), false) || !explore(new Set(named), true)) return undefined;

  const rank = ({ code }: { code: number }): number => (code === first ? -1 : code);
  const states = [...explored.values()].sort((a, b) => rank(a) - rank(b));
  const inStates = states.flatMap(({ code }) => views.get(code) ?? []);
  const { outputs, byState } = outputsOf(logic, inStates);
  return {
    target,
    outputs,
    states: states.map((state, at) => ({ asserts: [], ...state, ...byState[at] })),
    ignoresReset: afterReset === undefined,
  };
}

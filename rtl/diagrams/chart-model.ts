import { machinesOf, type Machine, type MachineState } from '../analysis/machines.js';
import type { Action } from '../analysis/state-outputs.js';
import type { Expr } from '../language/expr.js';
import type { Netlist } from '../language/netlist.js';
import { formula } from './formula.js';

/** Longer logic is the datapath's business, and would swamp a state's box. */
const LONGEST_ACTION = 60;

/** Every `id` here is also that of an element in the SVG, and depends only on names and order. */
export interface ChartTransition {
  /** `transition-STATE-E4-2` is the second of state E4. In the SVG it is the label, if any. */
  readonly id: string;
  /** `arrow-STATE-E4-E11`, which all transitions between those two states share. */
  readonly arrow: string;
  /** The id of the state it leads to, and that state's name. */
  readonly to: string;
  readonly toName: string;
  readonly when?: Expr;
  /** `2: D5`, or `otherwise`, or nothing for a state's only transition. */
  readonly label: string;
}

export interface ChartState {
  /** `state-STATE-E4` */
  readonly id: string;
  readonly name: string;
  readonly unreachable?: boolean;
  /** `LD_DRAW`, or `LCD_CS_N = 0` for an active-low signal. */
  readonly asserts: readonly string[];
  /** In order of priority. */
  readonly transitions: readonly ChartTransition[];
}

export interface ChartMachine {
  /** `machine-STATE` */
  readonly id: string;
  /** The signal that holds the state. It starts in the first of `states`. */
  readonly name: string;
  readonly ignoresReset?: boolean;
  readonly states: readonly ChartState[];
}

export interface ChartModel {
  readonly name: string;
  readonly machines: readonly ChartMachine[];
}

/** What a state chart shows, with no layout. */
export function chartModel(design: Netlist): ChartModel {
  return { name: design.name, machines: machinesOf(design).map(machineOf) };
}

function machineOf({
  target: { name: machine },
  states,
  outputs,
  ignoresReset,
}: Machine): ChartMachine {
  const activeLow = new Set(outputs.flatMap(({ signal, active }) => (active ? [] : signal)));
  const stateId = (name: string): string => `state-${machine}-${name}`;
  const stateOf = ({
    name,
    asserts,
    actions = [],
    transitions,
    unreachable,
  }: MachineState): ChartState => ({
    id: stateId(name),
    name,
    unreachable,
    asserts: [
      ...asserts.map((signal) => `${signal.name}${activeLow.has(signal) ? ' = 0' : ''}`),
      ...actions.map(actionText),
    ],
    transitions: transitions.map(({ when, to }, index) => ({
      id: `transition-${machine}-${name}-${index + 1}`,
      arrow: `arrow-${machine}-${name}-${to}`,
      to: stateId(to),
      toName: to,
      when,
      label: labelOf(when, index, transitions.length - 1),
    })),
  });
  return { id: `machine-${machine}`, name: machine, ignoresReset, states: states.map(stateOf) };
}

function actionText({ signal, value, clocked }: Action): string {
  const text = formula(value);
  const isBrief = text.length <= LONGEST_ACTION && !text.includes('select(');
  const shown = !isBrief ? '…' : text.includes(' ') ? `(${text})` : text;
  return `${signal.name} ${clocked ? '←' : '='} ${shown}`;
}

/** Only several conditions have an order to show. */
function labelOf(when: Expr | undefined, index: number, conditions: number): string {
  if (when === undefined) return conditions > 0 ? 'otherwise' : '';
  return `${conditions > 1 ? `${index + 1}: ` : ''}${formula(when)}`;
}

export function noMachineNote({ name }: ChartModel): string {
  return `${name} has no state machine.`;
}

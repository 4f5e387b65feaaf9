import { LCD_CTRL_PORTS, type Expr, type ModuleBuilder, type Signals } from '../../rtl/index.js';
import type { Question } from './operand-history.js';
import type { RuleId } from './rules.js';

/** The monitor sees every port. A simulator with X and Z also tells it which outputs have them. */
export const MONITOR_INPUTS = {
  ...LCD_CTRL_PORTS.inputs,
  ...LCD_CTRL_PORTS.outputs,
  CONTROL_UNDEFINED: 1,
  RS_UNDEFINED: 1,
  DATA_UNDEFINED: 1,
} as const;

/** Gives the value that a signal of the monitor has in the cycle in which a check fires. */
export type Read = (signal: Expr) => number;

/** One way of breaking a rule. */
export interface Check {
  /** The name of the monitor's wire that is high when it happens. */
  readonly name: string;
  /** Absent where the bench must act although no rule is broken. */
  readonly rule?: RuleId;
  /** The port on which it shows. */
  readonly port: string;
  readonly when: Expr;
  /** "got …, expected …", and the likely fix. */
  readonly explain: (read: Read) => string;
  /** The clocks since the interval that it measures began. */
  readonly since?: Expr;
  /**
   * It counts only if the operands' history gives this answer. A proof has no history, and so must
   * show that the check never fires at all.
   */
  readonly provided?: Question & { readonly answer: boolean };
  /** The operation will never end, so nobody should go on waiting for it. */
  readonly givesUp?: boolean;
}

export interface MonitorOptions {
  readonly periodPs: number;
  readonly patience: number;
}

/** What each piece of the monitor is built with. */
export interface Context extends MonitorOptions {
  readonly m: ModuleBuilder;
  readonly io: Signals<typeof MONITOR_INPUTS>;
  readonly check: (check: Check) => void;
}

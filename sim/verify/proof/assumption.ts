import { all, any, not, type Expr } from '../../../rtl/index.js';
import type { Harness } from '../../run/index.js';
import { ASSUMPTION, WAKING_CLOCKS } from '../../contract/index.js';

/** A restriction on the inputs. */
export interface Assumption {
  readonly sentence: string;
  /** Whether a cycle keeps to it. */
  readonly condition: (harness: Harness) => Expr;
}

export const USUAL: Assumption = {
  sentence: `The proof assumes that ${ASSUMPTION}.`,
  condition: (harness) => harness.ofMonitor('ASSUMED'),
};

/** A design that wakes late takes its first request late, so its client has to wait for it. */
const PATIENT_CLIENT: Assumption = {
  sentence: `The proof assumes that ${ASSUMPTION}, and that a request in its first ${WAKING_CLOCKS} high clocks is held unchanged, with its operands, until the first word.`,
  condition(harness) {
    const signal = (name: string): Expr => harness.ofMonitor(name);
    const ports = { XCOL: 'X_1', YROW: 'Y_1', RGB: 'COLOUR_1', NUM_PIX: 'COUNT_1' };
    const steady = Object.entries(ports).map(([port, kept]) => signal(port).eq(signal(kept)));
    const held = all(
      signal('OP_SETCURSOR').ne(signal('DRAWING')),
      any(signal('OP_DRAWCOLOUR'), not(signal('DRAWING'))),
      any(signal('CYCLE_1'), all(...steady)),
    );
    return all(USUAL.condition(harness), any(not(signal('WAS_WAKING')), held));
  },
};

/** What is said besides, of a design with registers that are unknown at power-up. */
export const POWER_UP_SENTENCE =
  'It covers every value of the registers that have no initial value, given that RESET_L is low for the first 2 clocks after power-up, with the other inputs at 0.';

/** The least that must be assumed of the clients of a design that breaks these rules. */
export function assumptionFor(broken: readonly string[]): Assumption {
  return broken.includes('contract/init-done') ? PATIENT_CLIENT : USUAL;
}

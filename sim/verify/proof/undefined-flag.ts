import { all, any, constant, type Expr } from '../../../rtl/index.js';
import { Signal } from '../../../rtl/language/expr.js';
import type { Register } from '../../../rtl/language/netlist.js';
import type { ImportedDesign } from '../../run/index.js';

/**
 * An import reads an X as 0. This output tells the contract when, so that no proof rests on that. It
 * stays high, since an X may be stored while nothing is judged, as in a draw of 0 pixels.
 */
export function withUndefinedFlag(design: ImportedDesign): ImportedDesign {
  const { assumptions } = design.imported;
  if (assumptions.length === 0) return design;
  const flag = new Signal(['CONTROL_UNDEFINED'], 1);
  const earlier = new Signal(['lcdsim_was_undefined'], 1);
  // Until the first edge in reset, a register may hold anything.
  const clocked = new Signal(['lcdsim_was_clocked'], 1);
  const value = any(earlier, ...assumptions.map(({ selected }) => selected));
  return {
    ...design,
    outputs: [...design.outputs, flag],
    signals: [...design.signals, flag, earlier, clocked],
    statements: [
      ...design.statements,
      { kind: 'assignment', target: flag, value, scope: [], origin: flag.origin },
      beyondReset(earlier, all(clocked, flag)),
      beyondReset(clocked, constant(1, 1)),
    ],
  };
}

function beyondReset(target: Signal, value: Expr): Register {
  const { origin } = target;
  return { kind: 'register', part: 'register', target, updates: [{ value }], scope: [], origin };
}

import { any } from '../../../rtl/index.js';
import { Signal } from '../../../rtl/language/expr.js';
import { formatPlace } from '../../input-error.js';
import { HDL_DIFFERS, type HdlDesign, type ImportedDesign } from '../../run/index.js';
import type { Counterexample } from '../tests/counterexample.js';
import { confirm } from '../tests/cross-check.js';
import { prove, type ProofOptions, type ProofResult } from './prove.js';

const UNDEFINED = 'contract/undefined';
const DIFFERS = 'simulation and synthesis differ';

/** Proves the netlist, and gives a `doubt` where that would not hold for the user's own design. */
export async function proveImported(
  design: HdlDesign,
  netlist: ImportedDesign,
  options: ProofOptions,
): Promise<{ proof?: ProofResult; doubt?: string }> {
  const { midCycle, assumptions } = netlist.imported;
  const lags = design.warnings.some(({ rule }) => rule === 'hdl/outside-edge');
  if (lags || options.refuted?.includes(HDL_DIFFERS)) return { doubt: DIFFERS };
  const moving = midCycle.map(({ name }) => name).join(', ');
  if (moving) return { doubt: `${moving} can change in mid-cycle, which a proof does not see` };

  const counterexamples: Counterexample[] = [];
  const proof = await prove(withUndefinedFlag(netlist), {
    ...options,
    onCounterexample(found) {
      // An X may be chosen and yet do no harm, so that is a fault only if the simulator shows one.
      const isX = found.finding.rule === UNDEFINED;
      for (const confirmed of isX && !design.hasSimulator ? [] : confirm(design, netlist, found)) {
        if (isX && confirmed.run === found.run && confirmed !== found) continue;
        counterexamples.push(confirmed);
        options.onCounterexample?.(confirmed);
      }
    },
  });
  const places = assumptions.map(({ name, source }) => (source ? formatPlace(source) : name));
  let doubt: string | undefined;
  if (counterexamples.some(({ finding }) => finding.rule === HDL_DIFFERS)) doubt = DIFFERS;
  else if (proof.counterexamples.some(({ finding }) => finding.rule === UNDEFINED))
    doubt = `an X, a Z or an undriven bit can be chosen, at ${[...new Set(places)].slice(0, 3).join(' or ')}`;
  // Every other rule was proved with each X read as 0.
  const holds = !doubt && (assumptions.length === 0 || proof.proved.has(UNDEFINED));
  return { proof: { ...proof, counterexamples, proved: holds ? proof.proved : new Set() }, doubt };
}

/** An import reads an X as 0. This output tells the contract when, so that no proof rests on that. */
function withUndefinedFlag(design: ImportedDesign): ImportedDesign {
  const { assumptions } = design.imported;
  if (assumptions.length === 0) return design;
  const target = new Signal(['CONTROL_UNDEFINED'], 1);
  const value = any(...assumptions.map(({ selected }) => selected));
  return {
    ...design,
    outputs: [...design.outputs, target],
    signals: [...design.signals, target],
    statements: [
      ...design.statements,
      { kind: 'assignment', target, value, scope: [], origin: target.origin },
    ],
  };
}

import { hasErrors } from '../../findings.js';
import { formatPlace } from '../../input-error.js';
import { HDL_DIFFERS, type HdlDesign, type ImportedDesign } from '../../run/index.js';
import type { Counterexample } from '../tests/counterexample.js';
import { confirm, simulated } from '../tests/cross-check.js';
import { prove, type ProofOptions, type ProofResult } from './prove.js';
import { withUndefinedFlag } from './undefined-flag.js';

const UNDEFINED = 'contract/undefined';
const DIFFERS = 'simulation and synthesis differ';

/** Proves the netlist, and gives a `doubt` where that would not hold for the user's own design. */
export async function proveImported(
  design: HdlDesign,
  netlist: ImportedDesign,
  options: ProofOptions,
): Promise<{ proof?: ProofResult; doubt?: string }> {
  const { midCycle, assumptions } = netlist.imported;
  const counterexamples: Counterexample[] = [];
  const known = new Set(options.refuted);
  const show = (found: Counterexample): void => {
    if (known.has(found.finding.rule)) return;
    known.add(found.finding.rule);
    counterexamples.push(found);
    options.onCounterexample?.(found);
  };
  const attempt = (module: ImportedDesign): Promise<ProofResult> =>
    prove(module, {
      ...options,
      onCounterexample(found) {
        // An X may be chosen and yet do no harm, so that is a fault only if the simulator shows one.
        const isX = found.finding.rule === UNDEFINED;
        (isX ? simulated(design, found).shown : confirm(design, netlist, found)).forEach(show);
      },
    });

  const lags = design.warnings.some(({ rule }) => rule === 'hdl/outside-edge');
  const moving = midCycle.map(({ name }) => name).join(', ');
  let doubt: string | undefined;
  if (lags || known.has(HDL_DIFFERS)) doubt = DIFFERS;
  else if (moving) doubt = `${moving} can change in mid-cycle, which a proof does not see`;
  // What cannot be proved can still be refuted.
  if (doubt) {
    const proof = await attempt(netlist);
    const refutation = { ...proof, counterexamples, proved: new Set<string>() };
    return { proof: counterexamples.length > 0 ? refutation : undefined, doubt };
  }

  const proof = await attempt(withUndefinedFlag(netlist));
  if (proof.counterexamples.some(({ finding }) => finding.rule === UNDEFINED)) {
    const places = assumptions.map(({ name, source }) => (source ? formatPlace(source) : name));
    doubt = `an X, a Z or an undriven bit can be chosen, at ${[...new Set(places)].slice(0, 3).join(' or ')}`;
    // The search ended at that X, and a real fault may lie beyond it.
    if (!hasErrors(counterexamples.map(({ finding }) => finding))) await attempt(netlist);
  }
  if (known.has(HDL_DIFFERS)) doubt = DIFFERS;
  // Every other rule was proved with each X read as 0.
  const holds = !doubt && (assumptions.length === 0 || proof.proved.has(UNDEFINED));
  return { proof: { ...proof, counterexamples, proved: holds ? proof.proved : new Set() }, doubt };
}

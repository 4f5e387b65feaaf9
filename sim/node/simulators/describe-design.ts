import { ImportError, type Synthesised } from '../../../rtl/import/index.js';
import { Signal } from '../../../rtl/language/expr.js';
import type { Design, Engine, HdlDesign, ImportedDesign } from '../../run/index.js';
import type { Finding } from '../../findings.js';
import {
  describeBinding,
  HdlRig,
  hdlWarning,
  importDesign,
  NO_DIAGNOSIS,
  PORT_WIDTHS,
  SimulatorFailure,
  type Diagnosis,
} from '../../cosim/index.js';
import { formatPlace, InputError } from '../../input-error.js';
import { examine } from './diagnose.js';
import type { SimulatorProcess } from './simulator-process.js';
import { asRefusal } from './synthesise.js';
import type { Compiled } from './toolchain.js';
import { howToInstall } from './workspace.js';

interface Means {
  readonly simulator: SimulatorProcess | undefined;
  readonly synthesised: Synthesised | ImportError | undefined;
  readonly engine: Engine;
  readonly hidesCode: boolean;
  readonly close: () => void;
}

/** Joins a design's simulator and its netlist, of which one may be missing, and says what was decided. */
export function describeDesign(compiled: Compiled, means: Means): HdlDesign {
  const { simulator, synthesised, engine, hidesCode, close } = means;
  const { binding, language, cycleBudget } = compiled;
  const { unit, ports } = binding;
  const source = { decisions: [] as string[], warnings: [] as Finding[], hidesCode };
  const imported = (isActiveHigh: boolean): ImportedDesign | ImportError | undefined => {
    if (!synthesised || synthesised instanceof ImportError) return synthesised;
    try {
      return importDesign(synthesised, binding, isActiveHigh, source);
    } catch (error) {
      return asRefusal(error);
    }
  };
  const needed = (netlist: ImportedDesign | ImportError | undefined): ImportedDesign => {
    if (netlist && !(netlist instanceof ImportError)) return netlist;
    const advice = simulator ? '' : ` Icarus could still test it: ${howToInstall('iverilog')}`;
    throw new InputError(
      `the design has no netlist: ${sentence(netlist?.message ?? '')}${advice}`,
      netlist?.source ?? unit,
    );
  };
  const design = (
    isActiveHigh: boolean,
    diagnosis: Diagnosis = NO_DIAGNOSIS,
    netlist?: ImportedDesign,
  ): HdlDesign => ({
    name: unit.name,
    ...source,
    engine: simulator ? engine : 'netlist',
    netlist,
    hasSimulator: simulator !== undefined,
    signals: Object.entries(PORT_WIDTHS).flatMap(([name, width]) =>
      name === 'CLK' ? [] : new Signal([name], width),
    ),
    cycleBudget,
    isStuck: () => simulator?.isStuck ?? false,
    openRig(options) {
      if (!simulator) throw new Error('this design has no simulator');
      return new HdlRig(() => simulator.open(isActiveHigh), options, diagnosis, netlist);
    },
    close,
  });
  try {
    simulator?.start();
  } catch (error) {
    // A design that fails at time 0 fails again in its first case, where that is a finding.
    if (!(error instanceof SimulatorFailure)) throw error;
  }

  const withReset = (high: boolean): Design => (simulator ? design(high) : needed(imported(high)));
  const { isActiveHigh, decision, warnings, diagnosis } = examine(compiled, withReset);
  const netlist = imported(isActiveHigh);
  if (engine === 'netlist') needed(netlist);
  const refusal = netlist instanceof ImportError ? netlist : undefined;
  const widths = new Map([...ports.keys()].map((name, at) => [name, simulator?.widths[at] ?? 0]));
  source.decisions.push(
    `The design is ${unit.name} (${unit.file}:${unit.line}), ${language}.`,
    ...describeBinding(binding, widths),
    decision,
    describeEngine(means, refusal),
  );
  const latches = (refusal?.kind === 'latch' ? [refusal, ...refusal.others] : []).map((latch) =>
    hdlWarning('hdl/latch', latch.source ?? unit, latch.message),
  );
  source.warnings.push(...countRepeats([...warnings, ...latches, ...compiled.warnings]));
  return design(
    isActiveHigh,
    diagnosis,
    refusal || engine === 'simulator' ? undefined : needed(netlist),
  );
}

function describeEngine({ simulator, engine }: Means, refusal: ImportError | undefined): string {
  if (engine === 'simulator') return 'It runs under its simulator, as asked.';
  if (refusal) {
    const place = refusal.source ? `${formatPlace(refusal.source)}: ` : '';
    return `It runs under its simulator, slowly, since it has no netlist. ${place}${sentence(refusal.message)}`;
  }
  return simulator
    ? 'It was imported as a netlist.'
    : `It was imported as a netlist, which was NOT compared with a simulator: Icarus is not installed. To install it: ${howToInstall('iverilog')}`;
}

const sentence = (text: string): string => text.replace(/\.?$/, '.');

/** One finding for each rule. Each place is a mistake of its own, so the message has them all. */
function countRepeats(findings: readonly Finding[]): Finding[] {
  const distinct = [...new Map(findings.map((finding) => [finding.message, finding])).values()];
  return distinct.flatMap((finding) => {
    const [first, ...others] = distinct.filter(({ rule }) => rule === finding.rule);
    if (finding !== first) return [];
    const briefly = others.map(({ message }) => message.replace(/, (?:because|which) .*/, ''));
    const also = others.length > 0 ? ` Also ${briefly.join('; ')}.` : '';
    return { ...first, message: first.message + also, count: 1 + others.length };
  });
}

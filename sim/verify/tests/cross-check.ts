import { causeOfDifference, explainDifference } from '../../cosim/index.js';
import { PATIENCE_CLOCKS } from '../../contract/index.js';
import { hasErrors } from '../../findings.js';
import { plural } from '../../format.js';
import { HDL_DIFFERS, type HdlDesign, type ImportedDesign } from '../../run/index.js';
import { withoutConsequences } from './consequences.js';
import { minimiseTrial, type Counterexample } from './counterexample.js';
import { Examiner } from './examiner.js';
import { runCampaign, type TestOptions, type TestResult } from './run-campaign.js';

/** The random sequences that the simulator gets beside the directed cases. */
const SIMULATOR_RUNS = 40;

/** Tests HDL as its netlist, and then, more briefly, under its simulator with the netlist beside it. */
export function testImported(
  design: HdlDesign,
  netlist: ImportedDesign,
  options: TestOptions,
): TestResult {
  if (!design.hasSimulator) return runCampaign(netlist, options);
  const known: Counterexample[] = [];
  const fast = runCampaign(netlist, {
    ...options,
    onProgress: (done, total) => options.onProgress?.(done, 2 * total),
    onCounterexample(found) {
      for (const confirmed of confirm(design, netlist, found)) {
        if (known.some(({ finding }) => finding.rule === confirmed.finding.rule)) continue;
        known.push(confirmed);
        options.onCounterexample?.(confirmed);
      }
    },
  });
  const simulated = { ...design, engine: 'simulator' } as const;
  const slowly = (earlier: readonly Counterexample[], limits: TestOptions): TestResult =>
    runCampaign(
      simulated,
      {
        ...options,
        ...limits,
        seed: fast.seed,
        onProgress: (done, total) => options.onProgress?.(total + done, 2 * total),
      },
      earlier,
    );
  const brief = slowly(known, {
    runs: Math.min(options.runs ?? Infinity, SIMULATOR_RUNS),
    cycleBudget: 0,
  });
  const { counterexamples, runs, cycles } = brief;
  const findings = counterexamples.map(({ finding }) => finding);
  const agrees = !findings.some(({ rule }) => rule === HDL_DIFFERS);
  // Nothing that the netlist showed can be trusted, so the simulator gets all that it has time for.
  const result =
    agrees || hasErrors(findings) ? { ...fast, counterexamples } : slowly(counterexamples, {});
  return { ...result, crossCheck: { runs, cycles, agrees } };
}

/** What the simulator makes of a case that fails on the netlist. */
export function confirm(
  design: HdlDesign,
  netlist: ImportedDesign,
  found: Counterexample,
): Counterexample[] {
  if (!design.hasSimulator) return [found];
  const { steps, finding } = found;
  const examiner = new Examiner({ ...design, engine: 'simulator' });
  const trial = examiner.try(steps, (finding.cycle ?? 0) + PATIENCE_CLOCKS);
  const { findings, run } = trial;
  const differs = findings.find(({ rule }) => rule === HDL_DIFFERS);
  const parted = differs ? [{ finding: differs, steps, run }] : [];
  if (findings.some(({ rule }) => rule === finding.rule)) return [found, ...parted];
  if (finding.severity === 'warning') return parted;
  const other = [...withoutConsequences(findings), ...findings].find(
    ({ severity }) => severity === 'error',
  );
  if (other)
    return [
      minimiseTrial(examiner.design, trial, other.rule) ?? { finding: other, steps, run },
      ...parted,
    ];

  // With a known cause for the difference, it is the hardware that counts.
  const message = `${finding.message} That is in what synthesis makes: the simulator does not show it. ${explainDifference(netlist)}`;
  const doubt = { ...finding, rule: HDL_DIFFERS, severity: 'warning', message } as const;
  const kept = causeOfDifference(netlist) ? [{ ...found, finding: { ...finding, message } }] : [];
  return [...kept, { ...found, finding: doubt }];
}

export function describeCrossCheck(done: TestResult['crossCheck']): string[] {
  if (!done) return [];
  const outcome = done.agrees ? 'with the same ports in every cycle' : 'and its ports differ';
  return [
    `The simulator ran ${plural(done.runs, 'case')} beside the netlist, ${plural(done.cycles, 'cycle')}, ${outcome}.`,
  ];
}

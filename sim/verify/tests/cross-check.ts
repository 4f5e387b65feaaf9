import { CRASH_ON_ZERO, explainDifference, mayDiffer } from '../../cosim/index.js';
import { PATIENCE_CLOCKS } from '../../contract/index.js';
import { hasErrors, type Finding } from '../../findings.js';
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
  const slow = { ...design, engine: 'simulator' } as const;
  const slowly = (earlier: readonly Counterexample[], limits: TestOptions): TestResult =>
    runCampaign(
      slow,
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

/** Replays a case of the netlist's. `shown` has its fault, or else another error, and any difference. */
export function simulated(
  design: HdlDesign,
  found: Counterexample,
): { shown: Counterexample[]; findings: readonly Finding[] } {
  if (!design.hasSimulator) return { shown: [], findings: [] };
  const { steps, finding } = found;
  const examiner = new Examiner({ ...design, engine: 'simulator' });
  const trial = examiner.try(steps, (finding.cycle ?? 0) + PATIENCE_CLOCKS);
  const { findings, run } = trial;
  const differs = findings.find(({ rule }) => rule === HDL_DIFFERS);
  const parted = differs ? [{ finding: differs, steps, run }] : [];
  if (findings.some(({ rule }) => rule === finding.rule))
    return { shown: [found, ...parted], findings };
  const other = [...withoutConsequences(findings), ...findings].find(
    ({ severity }) => severity === 'error',
  );
  if (!other) return { shown: parted, findings };
  const least = minimiseTrial(examiner.design, trial, other.rule);
  return { shown: [least ?? { finding: other, steps, run }, ...parted], findings };
}

/** What is to be reported of a case that fails on the netlist. */
export function confirm(
  design: HdlDesign,
  netlist: ImportedDesign,
  found: Counterexample,
): Counterexample[] {
  // A simulator cannot be given the values at power-up.
  if (!design.hasSimulator || found.powerUp) return [found];
  const { finding } = found;
  const { shown, findings } = simulated(design, found);
  if (finding.severity === 'warning' || shown.some((each) => each.finding.rule !== HDL_DIFFERS))
    return shown;

  const stopped = findings.some(({ rule }) => rule === CRASH_ON_ZERO);
  const why = stopped ? 'It stops at the draw of 0 pixels.' : explainDifference(netlist);
  const message = `${finding.message} That is in what synthesis makes: the simulator does not show it. ${why}`;
  // It is the hardware that counts. But with no cause in sight, synthesis itself is the suspect.
  if (stopped || mayDiffer(netlist))
    return [{ ...found, finding: { ...finding, message } }, ...shown];
  return [{ ...found, finding: { ...finding, rule: HDL_DIFFERS, severity: 'warning', message } }];
}

export function describeCrossCheck(done: TestResult['crossCheck']): string[] {
  if (!done) return [];
  const outcome = done.agrees ? 'with the same ports in every cycle' : 'and its ports differ';
  return [
    `The simulator ran ${plural(done.runs, 'case')} beside the netlist, ${plural(done.cycles, 'cycle')}, ${outcome}.`,
  ];
}

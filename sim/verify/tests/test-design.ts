import { allowing, hasErrors } from '../../findings.js';
import { isHdl, isImported, netlistOf, type Design } from '../../run/index.js';
import { testImported } from './cross-check.js';
import { runCampaign, type TestOptions, type TestResult } from './run-campaign.js';

export type { TestOptions, TestResult };

/** Tests a design with directed cases and then random ones, and shrinks each fault that shows. */
export function testDesign(design: Design, options: TestOptions = {}): TestResult {
  const netlist = netlistOf(design);
  const isBoth = isHdl(design) && netlist && isImported(netlist);
  return isBoth ? testImported(design, netlist, options) : runCampaign(design, options);
}

/**
 * An error ends the long cases and hides what follows from it. So where every error is `allowed`,
 * the design is tested again with those rules out of sight.
 */
export function testAllowing(
  design: Design,
  options: TestOptions,
  allowed: readonly string[],
): TestResult {
  const first = testDesign(design, options);
  const findings = first.counterexamples.map(({ finding }) => finding);
  if (!hasErrors(findings) || hasErrors(allowing(findings, allowed))) return first;
  const second = testDesign(design, { ...options, seed: first.seed, overlooked: allowed });
  // A rule that was only a warning at first may be an error now.
  const earlier = first.counterexamples.filter(
    ({ finding }) => !second.counterexamples.some((found) => found.finding.rule === finding.rule),
  );
  const { crossCheck } = first.crossCheck?.agrees === false ? first : second;
  return { ...second, crossCheck, counterexamples: [...second.counterexamples, ...earlier] };
}

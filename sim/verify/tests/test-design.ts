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

import { join, relative, resolve } from 'node:path';
import { toSvg } from '../../../waves/svg.js';
import type { Design } from '../../run/index.js';
import { verifyReport } from '../../report/index.js';
import { formatSteps } from '../../script/index.js';
import { counterexampleDiagram } from '../../verify/index.js';
import { nameOf, REPORT_FILE, reportFile } from '../save/report.js';
import { DEFAULT_OUT, type SaveOptions } from '../save/save-run.js';
import type { Verification } from './verify.js';
import { writeOutputs, type Content } from '../files/write-outputs.js';

export interface SaveVerificationOptions extends Omit<SaveOptions, 'vcd'> {
  /** What was verified. With it, the report has a run to step through even if nothing failed. */
  readonly verified?: Design;
}

/** Where a rule's counterexample is saved. */
export function counterexampleFiles(
  rule: string,
  out: string,
): { script: string; diagram: string } {
  const stem = join(out, `counterexample-${rule.replace('contract/', '').replace('/', '-')}`);
  return { script: `${stem}.lcd`, diagram: `${stem}.svg` };
}

/** Writes what `lcdsim verify` writes, and gives the paths. */
export async function saveVerification(
  verification: Verification,
  { out = DEFAULT_OUT, sources = [], design, verified }: SaveVerificationOptions = {},
): Promise<string[]> {
  const { counterexamples, seed } = verification;
  const files = new Map<string, Content>();
  const fromOut = (file: string): string =>
    relative(resolve(out), resolve(file)).replaceAll('\\', '/');
  for (const counterexample of counterexamples) {
    const { finding, steps } = counterexample;
    const { script, diagram } = counterexampleFiles(finding.rule, out);
    const heading = [
      `A case that breaks ${finding.rule}, from lcdsim verify --seed ${seed}.`,
      finding.message,
    ];
    files.set(
      script,
      formatSteps(steps, heading, design && { ...design, files: design.files.map(fromOut) }),
    );
    files.set(diagram, toSvg(counterexampleDiagram(counterexample)));
  }
  const subject = verified ?? counterexamples[0]?.run.scenario.design;
  const report = verifyReport(verification, subject, nameOf(subject, design?.files));
  files.set(join(out, REPORT_FILE), await reportFile(report));
  return writeOutputs(files, sources);
}

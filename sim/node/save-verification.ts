import { join, relative, resolve } from 'node:path';
import { toSvg } from '../../waves/svg.js';
import { formatSteps } from '../script/format.js';
import type { ScriptDesign } from '../script/script.js';
import { counterexampleDiagram } from '../verify/counterexample-diagram.js';
import { DEFAULT_OUT, type SaveOptions } from './save-run.js';
import type { Verification } from './verify.js';
import { writeOutputs, type Content } from './write-outputs.js';

export interface SaveVerificationOptions extends Omit<SaveOptions, 'vcd'> {
  /** The design's files, which each script then names so that it replays by itself. */
  readonly design?: ScriptDesign;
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
export function saveVerification(
  { counterexamples, seed }: Verification,
  { out = DEFAULT_OUT, sources = [], design }: SaveVerificationOptions = {},
): Promise<string[]> {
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
  return Promise.resolve(writeOutputs(files, sources));
}

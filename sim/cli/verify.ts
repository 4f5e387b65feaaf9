import { counterexampleFiles, saveVerification } from '../node/save-verification.js';
import { verify, type VerifyOptions } from '../node/verify.js';
import type { Counterexample } from '../verify/counterexample.js';
import { describeDesign, openDesign, type DesignFlags } from './open-design.js';
import { ProgressBar } from './progress-bar.js';
import { EXIT, inert, print, printJson, verdict } from './terminal.js';
import {
  describeCounterexample,
  describeCoverage,
  describeProofs,
  describeRest,
} from './verify-text.js';

export interface VerifyFlags
  extends DesignFlags, Pick<VerifyOptions, 'seed' | 'runs' | 'timeLimit' | 'prove'> {
  readonly out: string;
  readonly json?: boolean;
}

export async function verifyCommand(designFiles: string[], flags: VerifyFlags): Promise<number> {
  const { out, json, runs, timeLimit, prove } = flags;
  const opened = await openDesign({ files: designFiles }, flags);
  const { design, sources, named } = opened;
  const described = describeDesign(opened);
  const seed = flags.seed ?? Math.floor(Math.random() * 2 ** 31);
  const bar = new ProgressBar();
  const say = (...blocks: string[]): void => {
    bar.clear();
    if (!json) print(...blocks);
  };

  say(
    inert(
      [
        `Verifying ${described.files.join(', ') || 'the built-in LCD_CTRL'} with --seed ${seed}`,
        ...described.decisions,
      ].join('\n'),
    ),
  );
  let phase = '';
  let previous: Counterexample | undefined;
  const result = await verify(design, {
    ...{ seed, runs, timeLimit, prove },
    onProgress(now, fraction) {
      if (now !== phase) say(now === 'testing' ? 'Testing…' : 'Proving…');
      phase = now;
      bar.update(fraction, now);
    },
    onCounterexample(found) {
      say(`\n${describeCounterexample(found, previous)}`);
      previous = found;
    },
  }).finally(() => bar.clear());

  const files = await saveVerification(result, {
    out,
    sources,
    design: named,
    verified: design,
  });
  const counterexamples = result.counterexamples.map(({ finding: { rule }, foundBy, steps }) => {
    return { rule, foundBy, steps, ...counterexampleFiles(rule, out) };
  });
  if (json) printJson({ ...result, counterexamples, design: described, files });
  say(
    `\n${describeCoverage(result)}`,
    describeProofs(result),
    ...describeRest(result, counterexamples),
    `${inert(`Wrote ${files.join(', ')}`)}\n${verdict(result.findings)}`,
  );
  return result.ok ? EXIT.ok : EXIT.ruleBroken;
}

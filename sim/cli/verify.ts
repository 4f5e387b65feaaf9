import { lcdCtrl } from '../../rtl/lcd-ctrl/lcd-ctrl.js';
import { loadDesignFiles } from '../node/load-design.js';
import { counterexampleFiles, saveVerification } from '../node/save-verification.js';
import { verify, type VerifyOptions } from '../node/verify.js';
import type { Counterexample } from '../verify/counterexample.js';
import { ProgressBar } from './progress-bar.js';
import { EXIT, inert, print, printJson, verdict } from './terminal.js';
import {
  describeCounterexample,
  describeCoverage,
  describeProofs,
  describeRest,
} from './verify-text.js';

export interface VerifyFlags extends Pick<VerifyOptions, 'seed' | 'runs' | 'timeLimit' | 'prove'> {
  readonly out: string;
  readonly json?: boolean;
}

export async function verifyCommand(designFiles: string[], flags: VerifyFlags): Promise<number> {
  const { out, json, runs, timeLimit, prove } = flags;
  const isOwn = designFiles.length > 0;
  const { design, sources } = isOwn
    ? await loadDesignFiles(designFiles)
    : { design: lcdCtrl, sources: [] };
  const seed = flags.seed ?? Math.floor(Math.random() * 2 ** 31);
  const bar = new ProgressBar();
  const say = (...blocks: string[]): void => {
    bar.clear();
    if (!json) print(...blocks);
  };

  say(
    inert(
      `Verifying ${isOwn ? designFiles.join(', ') : 'the built-in LCD_CTRL'} with --seed ${seed}`,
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
    design: isOwn ? { files: designFiles } : undefined,
  });
  const counterexamples = result.counterexamples.map(({ finding: { rule }, foundBy, steps }) => {
    return { rule, foundBy, steps, ...counterexampleFiles(rule, out) };
  });
  if (json) printJson({ ...result, counterexamples, files });
  say(
    `\n${describeCoverage(result)}`,
    describeProofs(result),
    ...describeRest(result, counterexamples),
    [
      ...(files.length > 0 ? [inert(`Wrote ${files.join(', ')}`)] : []),
      verdict(result.findings),
    ].join('\n'),
  );
  return result.ok ? EXIT.ok : EXIT.ruleBroken;
}

import { InputError } from '../input-error.js';
import {
  counterexampleFiles,
  saveVerification,
  verify,
  type VerifyOptions,
} from '../node/index.js';
import { allowedRules } from '../run/index.js';
import type { Counterexample } from '../verify/index.js';
import { describeDesign, openDesign, type DesignFlags } from './open-design.js';
import { ProgressBar } from './progress-bar.js';
import { EXIT, inert, print, printJson } from './terminal.js';
import { describeCounterexample, describeOtherFindings } from './verify-findings.js';
import { describeCoverage, describeFiles, describeProofs, describeVerdict } from './verify-text.js';

export interface VerifyFlags
  extends DesignFlags, Pick<VerifyOptions, 'seed' | 'runs' | 'timeLimit' | 'prove' | 'allow'> {
  readonly out: string;
  readonly json?: boolean;
  readonly requireProof?: boolean;
}

export async function verifyCommand(designFiles: string[], flags: VerifyFlags): Promise<number> {
  const { out, json, runs, timeLimit, prove, requireProof = false } = flags;
  if (requireProof && prove === false) {
    throw new InputError('--require-proof cannot be met with --no-prove. Leave one out.');
  }
  const allow = allowedRules(flags.allow);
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
  // Only one fault is drawn: the first error as soon as it is found, or else the first warning.
  let drawn: Counterexample | undefined;
  const draw = (found: Counterexample | undefined): void => {
    if (drawn || !found || json || allow.includes(found.finding.rule)) return;
    drawn = found;
    say(`\n${describeCounterexample(found)}`);
  };
  const result = await verify(design, {
    ...{ seed, runs, timeLimit, prove, allow },
    onProgress(now, fraction) {
      if (now !== phase) say(now === 'testing' ? 'Testing…' : 'Proving…');
      phase = now;
      bar.update(fraction, now);
    },
    onCounterexample(found) {
      if (found.finding.severity === 'error') draw(found);
    },
  }).finally(() => bar.clear());
  if (result.ok) draw(result.counterexamples[0]);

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
  const rule = drawn?.finding.rule;
  const others = result.findings.filter((other) => other.rule !== rule);
  const script = rule && counterexampleFiles(rule, out).script;
  const blocks = [
    describeOtherFindings(others),
    describeCoverage(result),
    describeProofs(result),
    `${describeFiles(files, script)}\n${describeVerdict(result, requireProof)}`,
  ];
  say(`\n${blocks.filter((block) => block !== '').join('\n\n')}`);
  const accepted = requireProof ? result.verdict === 'proved' : result.ok;
  return accepted ? EXIT.ok : EXIT.ruleBroken;
}

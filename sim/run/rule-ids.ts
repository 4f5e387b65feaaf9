import { CHIPS, optionsOf } from '../chips/index.js';
import { CONTRACT_RULES } from '../contract/index.js';
import { Findings } from '../findings.js';
import { InputError } from '../input-error.js';
import { didYouMean } from '../suggest.js';

// prettier-ignore
const OTHER_RULES: Readonly<Record<string, readonly string[]>> = {
  board: ['undriven', 'backlight-off', 'reset-on-key', 'memory-file'],
  check: ['backlight-off', 'data-lines', 'lost-pulses', 'never-initialised', 'no-command',
    'no-time-scale', 'nothing-drawn', 'other-chip', 'too-coarse', 'undriven', 'unfinished'],
  contract: ['strobe-polarity'],
  hdl: ['assertion', 'crash', 'crash-on-zero', 'differs', 'drivers', 'latch', 'outside-edge', 'reset-polarity',
    'sensitivity', 'stuck', 'undriven'],
  proof: ['unknown', 'unreachable'],
  screen: ['mismatch'],
  script: ['clipped'],
  trap: ['off-screen', 'overdraw', 'row-wrap', 'screen-wrap', 'zero-count'],
};
/** With one of these there is no result, so there is nothing that could pass. */
// prettier-ignore
const NEVER_ALLOWED = ['run/nothing-checked', 'check/nothing-checked', 'board/nothing-drawn',
  'board/never-initialised', 'board/display-off'];

/** The id of every rule. */
export function ruleIds(): string[] {
  const ofChips = CHIPS.flatMap((chip) => [
    ...[chip, ...Object.values(chip.buses ?? {})]
      .flatMap((strapped) => strapped.create(new Findings(), optionsOf(chip, {})).timing())
      .map(({ rule }) => rule),
    ...[...chip.rules, 'undefined', 'read-mismatch'].map((id) => `${chip.name}/${id}`),
  ]);
  const others = Object.entries(OTHER_RULES).flatMap(([kind, ids]) =>
    ids.map((id) => `${kind}/${id}`),
  );
  return [...new Set([...ofChips, ...Object.keys(CONTRACT_RULES), ...others, ...NEVER_ALLOWED])];
}

/** Reads the values of `--allow` into ids. `twc` is short for every rule that ends so. */
export function allowedRules(given: readonly string[] = []): string[] {
  const words = given.flatMap((list) => list.split(',')).map((word) => word.trim().toLowerCase());
  const known = words.length > 0 ? ruleIds() : [];
  return words.flatMap((word) => {
    const ids = known.filter((id) => id === word || id.endsWith(`/${word}`));
    if (ids.length === 0) {
      const alike = word.includes('/') ? known : known.map((id) => id.replace(/.*\//, ''));
      throw new InputError(
        `--allow names "${word}", which is not a rule.${didYouMean(word, alike)} Give it as a finding does, such as ili9341/twc.`,
      );
    }
    const allowed = ids.filter((id) => !NEVER_ALLOWED.includes(id));
    if (allowed.length > 0) return allowed;
    throw new InputError(`${word} cannot be allowed: a run that shows nothing is never a pass.`);
  });
}

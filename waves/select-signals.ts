import type { SignalTrace, Trace } from './trace.js';
import { WaveError } from './wave-error.js';
import { printable } from './wording.js';

export const MAX_SIGNALS = 100;
const MAX_LISTED = 60;

/** The signals called `names`, in that order, or else all. Naming the clock adds nothing. */
export function selectSignals(trace: Trace, names?: readonly string[]): SignalTrace[] {
  const known = [...(trace.clock ? [trace.clock] : []), ...trace.signals];
  const chosen = names?.length ? new Set(names.map((name) => findNamed(known, name))) : known;
  const signals = [...chosen].filter((signal) => 'times' in signal);
  if (known.length === 0) throw new WaveError('The trace has no signals to draw.');
  if (signals.length > MAX_SIGNALS) {
    throw new WaveError(
      `A diagram holds at most ${MAX_SIGNALS} signals, and this one has ${signals.length}. ` +
        'Choose some with --signals.',
    );
  }
  return signals;
}

/** By its exact name, else in any letter case, else by the end of a dotted name. */
function findNamed<T extends { readonly name: string }>(known: readonly T[], wanted: string): T {
  const lowered = wanted.trim().toLowerCase();
  const tests: ((name: string) => boolean)[] = [
    (name) => name === wanted,
    (name) => name.toLowerCase() === lowered,
    (name) => name.toLowerCase().endsWith(`.${lowered}`),
  ];
  for (const test of tests) {
    const matches = known.filter(({ name }) => test(name));
    if (matches.length > 1 && matches[0]?.name !== wanted) {
      throw new WaveError(`"${printable(wanted)}" could be any of ${list(matches)}.`);
    }
    if (matches[0]) return matches[0];
  }
  throw new WaveError(`There is no signal "${printable(wanted)}". The signals are ${list(known)}.`);
}

function list(signals: readonly { readonly name: string }[]): string {
  const names = signals.slice(0, MAX_LISTED).map(({ name }) => printable(name));
  const rest = signals.length - names.length;
  return names.join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

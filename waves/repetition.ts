import { countUpTo } from './levels.js';
import type { SignalTrace } from './trace.js';

/**
 * Until when, at most `limitPs`, all `signals` do again and again what they did in the period
 * from `startPs`. A bus that changes once a period by an even step, a counter, counts as repeating.
 */
export function repeatsUntil(
  signals: readonly SignalTrace[],
  startPs: number,
  periodPs: number,
  limitPs: number,
): number {
  // The horizon grows by stages, so that a signal which repeats for ever is not followed to its
  // end only for the next one to differ at once.
  for (let periods = 4; ; periods *= 16) {
    const horizonPs = Math.min(limitPs, startPs + periods * periodPs);
    let endPs = horizonPs;
    for (const signal of signals) {
      endPs = signalRepeatsUntil(signal, startPs, periodPs, endPs);
      if (endPs < startPs + 2 * periodPs) return endPs;
    }
    if (endPs < horizonPs || endPs === limitPs) return endPs;
  }
}

function signalRepeatsUntil(
  signal: SignalTrace,
  startPs: number,
  periodPs: number,
  limitPs: number,
): number {
  const { times, levels } = signal;
  const first = countUpTo(times, startPs);
  const nextPs = times[first] ?? Infinity;
  if (nextPs > startPs + periodPs) return Math.min(nextPs, limitPs);

  const second = countUpTo(times, startPs + periodPs);
  const stride = second - first;
  const [before, after] = [levels[first - 1], levels[second - 1]];
  let step = 0;
  if (before !== after) {
    const counts = stride === 1 && signal.width > 1 && !signal.labels;
    if (!counts || typeof before !== 'number' || typeof after !== 'number') {
      return Math.min(startPs + periodPs, limitPs);
    }
    step = after - before;
  }
  for (let index = second; ; index++) {
    const duePs = (times[index - stride] ?? Infinity) + periodPs;
    const actualPs = times[index] ?? Infinity;
    const earlier = levels[index - stride];
    const expected = step === 0 ? earlier : Number(earlier) + step;
    if (duePs >= limitPs || actualPs !== duePs || levels[index] !== expected) {
      return Math.min(duePs, actualPs, limitPs);
    }
  }
}

import type { TimingResult } from '../chips/index.js';
import { WORD_PS } from '../contract/index.js';
import { formatFrequency } from '../clock.js';

export interface FastestClock {
  /** What the 80 ns rule allows. Absent when fewer than two words were sent. */
  readonly ruleHz?: number;
  /** What the chip's own limits allow. Absent when no word was sent. */
  readonly chipHz?: number;
  /** The symbol of the limit that sets `chipHz`. */
  readonly chipLimit?: string;
}

/** The 80 ns rule as one more timing limit. It measures the same interval as the chip's twc. */
export function wordTiming(chipTiming: readonly TimingResult[], words: number): TimingResult {
  const worstPs =
    words < 2 ? undefined : chipTiming.find(({ symbol }) => symbol === 'twc')?.worstPs;
  return {
    rule: 'contract/word-80ns',
    symbol: 'word',
    description: 'the 80 ns rule',
    bound: 'min',
    limitPs: WORD_PS,
    ...(worstPs === undefined ? {} : { worstPs, marginPs: worstPs - WORD_PS }),
    count: Math.max(words - 1, 0),
  };
}

/** Every interval is a whole number of clocks, so each minimum scales to a highest frequency. */
export function fastestClock(
  word: TimingResult,
  chipTiming: readonly TimingResult[],
  periodPs: number,
): FastestClock {
  const allowedHz = ({ bound, limitPs, worstPs }: TimingResult): number =>
    bound === 'min' && limitPs > 0 && worstPs !== undefined
      ? Math.floor((1e12 * (worstPs / periodPs)) / limitPs)
      : Infinity;
  const chipHz = Math.min(...chipTiming.map(allowedHz));
  const chipLimit = chipTiming.find((limit) => allowedHz(limit) === chipHz)?.symbol;
  return {
    ...(allowedHz(word) < Infinity ? { ruleHz: allowedHz(word) } : {}),
    ...(chipHz < Infinity ? { chipHz, chipLimit } : {}),
  };
}

export function describeFastest({ ruleHz, chipHz, chipLimit = '' }: FastestClock): string {
  const limits = [
    ...(ruleHz === undefined ? [] : [`${formatFrequency(ruleHz)} by the 80 ns rule`]),
    ...(chipHz === undefined ? [] : [`${formatFrequency(chipHz)} by the ILI9341 (${chipLimit})`]),
  ];
  return limits.length > 0 ? `Fastest clock: ${limits.join(', ')}.` : '';
}

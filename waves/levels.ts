import type { Level, SignalInfo, SignalTrace } from './trace.js';

/** How many of the rising `times` lie before `timePs`. */
export function countBefore(times: ArrayLike<number>, timePs: number): number {
  let low = 0;
  let high = times.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((times[middle] ?? Infinity) < timePs) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of the strictly rising `times` lie at or before `timePs`. */
export function countUpTo(times: ArrayLike<number>, timePs: number): number {
  const before = countBefore(times, timePs);
  return times[before] === timePs ? before + 1 : before;
}

/** The level at `timePs`, a change at that very time included. None before the first change. */
export function levelAt(signal: SignalTrace, timePs: number): Level | undefined {
  return signal.levels[countUpTo(signal.times, timePs) - 1];
}

/** Tells bits from the value of a string or real signal. */
export function isBits(level: string, width: number): boolean {
  return level.length === width && /^[01xz]+$/.test(level);
}

/** A level as people read it: its name, or its digits with `X` and `Z` for those not known. */
export function formatLevel({ width, labels, radix }: SignalInfo, level: Level): string {
  if (typeof level === 'number') {
    if (labels) return labels[level] ?? String(level);
    if (radix === 'decimal') return String(level);
    return level
      .toString(16)
      .toUpperCase()
      .padStart(Math.ceil(width / 4), '0');
  }
  if (!isBits(level, width)) return level;
  if (radix === 'decimal') return /[xz]/.test(level) ? 'X' : BigInt(`0b${level}`).toString();
  let digits = '';
  for (let end = width; end > 0; end -= 4) {
    digits = hexDigit(level.slice(Math.max(0, end - 4), end)) + digits;
  }
  return digits;
}

function hexDigit(bits: string): string {
  if (/^z+$/.test(bits)) return 'Z';
  return /[xz]/.test(bits) ? 'X' : parseInt(bits, 2).toString(16).toUpperCase();
}

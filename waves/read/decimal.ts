const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
const [PLUS, COMMA, MINUS, POINT, ZERO, LETTER_E] = [43, 44, 45, 46, 48, 101];

/** Powers of ten from picoseconds. */
const UNIT_EXPONENTS: readonly (readonly [RegExp, number])[] = [
  [/^(?:s|secs?|seconds?)$/, 12],
  [/^(?:ms|msecs?|milliseconds?)$/, 9],
  [/^(?:[uµμ]s|[uµμ]secs?|microseconds?)$/, 6],
  [/^(?:ns|nsecs?|nanoseconds?)$/, 3],
  [/^(?:ps|psecs?|picoseconds?)$/, 0],
  [/^(?:fs|femtoseconds?)$/, -3],
];

export function unitExponent(unit: string): number | undefined {
  return UNIT_EXPONENTS.find(([pattern]) => pattern.test(unit.toLowerCase()))?.[1];
}

/**
 * A number such as `-1.25e-6` or `0,5`, times ten to the `exponent`, rounded to a whole number; NaN
 * if it is none. Digits below the result's units never enter the sum, so it is exact up to 2^53.
 */
export function scaledDecimal(
  bytes: Uint8Array,
  start: number,
  end: number,
  exponent: number,
): number {
  const sign = bytes[start];
  const first = sign === MINUS || sign === PLUS ? start + 1 : start;
  let point = -1;
  let last = first;
  for (; last < end; last++) {
    const byte = bytes[last] ?? 0;
    if (byte >= ZERO && byte <= ZERO + 9) continue;
    if (point >= 0 || (byte !== POINT && byte !== COMMA)) break;
    point = last;
  }
  if (last - first <= (point < 0 ? 0 : 1)) return NaN;
  let wanted = (point < 0 ? last : point) - first + exponent;
  if (last < end) wanted += writtenExponent(bytes, last, end);
  if (Number.isNaN(wanted)) return NaN;

  let value = 0;
  let at = first;
  for (; at < last && wanted > 0; at++) {
    if (at === point) continue;
    value = value * 10 + ((bytes[at] ?? ZERO) - ZERO);
    wanted--;
  }
  if (at === point) at++;
  if (wanted > 0 && value > 0) value *= POWERS[wanted] ?? Infinity;
  else if (wanted === 0 && at < last && (bytes[at] ?? 0) >= ZERO + 5) value++;
  return sign === MINUS ? 0 - value : value;
}

function writtenExponent(bytes: Uint8Array, start: number, end: number): number {
  const sign = bytes[start + 1];
  let at = start + (sign === MINUS || sign === PLUS ? 2 : 1);
  if (((bytes[start] ?? 0) | 32) !== LETTER_E || at >= end || end - at > 4) return NaN;
  let value = 0;
  for (; at < end; at++) {
    const digit = (bytes[at] ?? 0) - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    value = value * 10 + digit;
  }
  return sign === MINUS ? -value : value;
}

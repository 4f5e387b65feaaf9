const UNITS: readonly (readonly [name: string, picoseconds: number])[] = [
  ['s', 1e12],
  ['ms', 1e9],
  ['µs', 1e6],
  ['ns', 1e3],
];

/** A time for people to read, such as `80 ns` or `6.144 ms`, to three decimals. */
export function formatTime(picoseconds: number): string {
  const [name, size] = UNITS.find(([, unit]) => Math.abs(picoseconds) >= unit) ?? ['ns', 1e3];
  return `${Number((picoseconds / size).toFixed(3))} ${name}`;
}

const EXPONENTS: Readonly<Record<string, number>> = { '': 12, m: 9, u: 6, n: 3, p: 0 };

/** Whole picoseconds from text such as `80ns`, `1.5 us` or `2µs`. The unit is required. */
export function parseTime(text: string): number | undefined {
  const plain = text.trim().toLowerCase().replace(/[µμ]/, 'u');
  const [, digits, prefix = ''] = /^(\d+(?:\.\d*)?|\.\d+)\s*([munp]?)s$/.exec(plain) ?? [];
  if (digits === undefined) return undefined;
  const picoseconds = Math.round(Number(`${digits}e${EXPONENTS[prefix] ?? 0}`));
  return Number.isSafeInteger(picoseconds) ? picoseconds : undefined;
}

const UNITS: readonly (readonly [name: string, picoseconds: number])[] = [
  ['s', 1e12],
  ['ms', 1e9],
  ['µs', 1e6],
  ['ns', 1e3],
];

/** A time for people to read, such as `80 ns` or `6.144 ms`, to three decimals. */
export function formatTime(picoseconds: number): string {
  const [name, size] = unitOf(picoseconds);
  return `${Number((picoseconds / size).toFixed(3))} ${name}`;
}

/** A moment, with every digit that it needs: `parseTime` gives the same picosecond back. */
export function formatInstant(picoseconds: number): string {
  const [name, size] = unitOf(picoseconds);
  const whole = Math.round(Math.abs(picoseconds));
  const rest = whole % size;
  const decimals = `.${String(size + rest).slice(1)}`.replace(/\.?0*$/, '');
  return `${picoseconds < 0 ? '-' : ''}${(whole - rest) / size}${decimals} ${name}`;
}

function unitOf(picoseconds: number): (typeof UNITS)[number] {
  return UNITS.find(([, unit]) => Math.abs(picoseconds) >= unit) ?? ['ns', 1e3];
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
